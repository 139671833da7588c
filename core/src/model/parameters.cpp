#include <cmath>

#include "model/model.h"
#include "model/spec_rules.h"
#include "support/lists.h"
#include "support/text.h"

namespace arosm {
namespace {

void requireModerate(const char* name, double value) {
  requireBetween(name, value, -1e9, 1e9);
}

void checkParameters(const Parameters& parameters) {
  const int levelCount = sizeOf(parameters.alpha);
  requireBetween("The number of values in alpha, one per level,", levelCount, 2, kMaxLevels);
  if (parameters.alpha[0] != 0) {
    refuse({"The first alpha is ", parameters.alpha[0], ". The lowest level is the baseline: make it 0."});
  }
  checkScores("The scores phi", parameters.phi, levelCount);
  for (const Numbers& scores : parameters.earlierPhi) checkScores("The scores at an earlier knot", scores, levelCount);
  for (const double alpha : parameters.alpha) requireModerate("A value of alpha", alpha);
  for (const double beta : parameters.beta) requireModerate("A value of beta", beta);
  if (!std::isnan(parameters.delta)) requireModerate("The persistence delta", parameters.delta);
  if (parameters.lags == LagCoding::kFactor && sizeOf(parameters.beta) % (levelCount - 1) != 0) {
    refuse({"Beta holds ", counted(sizeOf(parameters.beta), "value"), ". For factor lags give ", levelCount - 1,
            " per lag, one for each level but the lowest."});
  }
  Names names;
  for (const Parameters::Covariate& covariate : parameters.covariates) {
    if (contains(names, covariate.name))
      refuse({"The covariate ", quote(covariate.name), " is given twice. Rename one."});
    names.push_back(covariate.name);
    requireModerate("A value of gamma", covariate.gamma);
    if (!covariate.phi.empty()) checkScores("The scores of " + quote(covariate.name), covariate.phi, levelCount);
  }
}

}  // namespace

Names rankLabels(int levelCount) {
  Names labels;
  for (int rank = 1; rank <= levelCount; ++rank) labels.push_back(numberText(rank));
  return labels;
}

ModelSpec specOf(const Parameters& parameters) {
  checkParameters(parameters);
  const int levelCount = sizeOf(parameters.alpha);
  ModelSpec spec{.order = sizeOf(parameters.beta) / (parameters.lags == LagCoding::kFactor ? levelCount - 1 : 1),
                 .persistence = !std::isnan(parameters.delta),
                 .lags = parameters.lags,
                 .scoreKnots = sizeOf(parameters.earlierPhi) + 1};
  for (const Parameters::Covariate& covariate : parameters.covariates) {
    spec.covariates.push_back(covariate.name);
    if (!covariate.phi.empty()) spec.ownScores.push_back({covariate.name});
  }
  checkSpec(spec, levelCount);
  return spec;
}

Model modelFromParameters(const Parameters& parameters, int length) {
  const ModelSpec spec = specOf(parameters);
  Model model;
  model.order = spec.order;
  model.occurs.assign(parameters.alpha.size(), true);
  model.alpha = parameters.alpha;
  model.delta = spec.persistence ? parameters.delta : 0;
  model.times = {1, static_cast<double>(length)};
  model.predictors = lagPredictors(spec, rankLabels(model.levelCount()));

  const std::size_t width = parameters.beta.size() + parameters.covariates.size();
  model.terms.push_back({0, parameters.earlierPhi, parameters.beta});
  model.terms[0].scores.push_back(parameters.phi);
  model.terms[0].slopes.resize(width);
  for (int source = 0; source < sizeOf(parameters.covariates); ++source) {
    const Parameters::Covariate& covariate = parameters.covariates[source];
    const int group = groupOf(spec, covariate.name);
    if (group > 0) model.terms.push_back({group, {covariate.phi}, Numbers(width)});
    model.terms[group].slopes[model.predictors.size()] = covariate.gamma;
    model.predictors.push_back(
        {.kind = Predictor::Kind::kNumber, .name = covariate.name, .source = source, .group = group});
  }
  return model;
}

}  // namespace arosm
