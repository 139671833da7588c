#include <cmath>

#include "model/model.h"
#include "model/spec_rules.h"
#include "support/lists.h"
#include "support/text.h"

namespace arosm {
namespace {

void requireModerate(const char* symbol, const Numbers& values) {
  for (const double value : values) requireBetween(text({"A value of ", symbol}), value, -1e9, 1e9);
}

void checkLevelValues(const Parameters& parameters) {
  const int levelCount = sizeOf(parameters.alpha);
  requireBetween("The number of values in alpha, one per level,", levelCount, 2, kMaxLevels);
  if (parameters.alpha[0] != 0) {
    refuse({"The first alpha is ", parameters.alpha[0], ". The lowest level is the baseline: make it 0."});
  }
  requireModerate("alpha", parameters.alpha);
  checkScores("The scores phi", parameters.phi, levelCount);
  for (const Numbers& scores : parameters.earlierPhi) checkScores("The scores at an earlier knot", scores, levelCount);
  for (const Parameters::Covariate& covariate : parameters.covariates) {
    if (!covariate.phi.empty()) checkScores("The scores of " + quote(covariate.name), covariate.phi, levelCount);
  }
}

// The slopes of all terms, in the order of their predictors.
Numbers givenSlopes(const Parameters& parameters, ModelSpec& spec) {
  checkLevelValues(parameters);
  spec.scoreKnots = sizeOf(parameters.earlierPhi) + 1;
  Numbers slopes;
  for (const Term* term : allTerms()) {
    if (term->given == nullptr) continue;
    const Numbers given = term->given(parameters, spec);
    requireModerate(term->symbol, given);
    append(slopes, given);
  }
  if (!std::isnan(parameters.halfLife)) spec.halfLife = parameters.halfLife;
  checkSpec(spec, sizeOf(parameters.alpha));
  if (recallOf(spec).weighted && !spec.halfLife)
    refuse({"Memory and recurrence weight the past by a half-life. Give that too."});
  requireBetween("The longest stay", parameters.longestStay, 1, kMaxRows);
  return slopes;
}

// [group][knot][level]
std::vector<NumberTable> givenScores(const Parameters& parameters) {
  std::vector<NumberTable> scores{parameters.earlierPhi};
  scores[0].push_back(parameters.phi);
  for (const Parameters::Covariate& covariate : parameters.covariates) {
    if (!covariate.phi.empty()) scores.push_back({covariate.phi});
  }
  return scores;
}

}  // namespace

Data emptyDataFor(const Parameters& parameters) {
  Data data;
  for (int rank = 1; rank <= sizeOf(parameters.alpha); ++rank) data.levels.push_back(numberText(rank));
  for (const Parameters::Covariate& covariate : parameters.covariates) data.covariates.push_back({covariate.name});
  return data;
}

ModelSpec specOf(const Parameters& parameters) {
  ModelSpec spec;
  givenSlopes(parameters, spec);
  spec.halfLife.reset();
  return spec;
}

Model modelFromParameters(const Parameters& parameters, int length) {
  ModelSpec spec;
  const Numbers slopes = givenSlopes(parameters, spec);
  Recall recall = recallOf(spec);
  recall.longestStay = parameters.longestStay;
  Model model;
  model.layout = makeLayout(spec, recall, std::vector<int>(parameters.alpha.size(), 1),
                            listPredictors(spec, emptyDataFor(parameters)), {1, static_cast<double>(length)});
  const Layout& layout = model.layout;

  Numbers values(layout.size);
  std::copy(parameters.alpha.begin() + 1, parameters.alpha.end(), values.begin());
  for (const Slope& slope : layout.slopes()) values[slope.at] = slopes[slope.column];
  const std::vector<NumberTable> scores = givenScores(parameters);
  for (const Group& group : layout.groups) {
    for (int knot = 0; knot < group.knots && group.hasFreeScores(); ++knot) {
      const Numbers& given = scores[group.id][knot];
      std::copy(given.begin() + 1, given.end(), values.begin() + layout.gapsOf(group, knot));
    }
  }
  model.theta = layout.thetaOf(values);
  return model;
}

}  // namespace arosm
