// phi_k (beta_1 Y_{t-1} + ... + beta_p Y_{t-p}), with each past level as its rank, its score or indicators.

#include "support/lists.h"
#include "support/text.h"
#include "terms/terms.h"

namespace arosm {
namespace {

Predictors lagPredictors(const TermInput& input) {
  const ModelSpec& spec = input.spec;
  const Names& labels = input.data.levels;
  Predictors predictors;
  for (int lag = 1; lag <= spec.order; ++lag) {
    const std::string name = text({"lag ", lag});
    if (spec.lags == LagCoding::kFactor) {
      for (int level = 1; level < sizeOf(labels); ++level) {
        predictors.push_back({.name = text({name, " = ", labels[level]}),
                              .ofPast = [=](const Past& past) { return past.atLag(lag) == level ? 1.0 : 0.0; },
                              .isIndicator = true});
      }
    } else if (spec.lags == LagCoding::kScore && !spec.scores.empty()) {
      predictors.push_back(
          {.name = name, .ofPast = [lag, scores = spec.scores](const Past& past) { return scores[past.atLag(lag)]; }});
    } else {
      predictors.push_back({.name = name,
                            .ofPast = [=](const Past& past) { return past.atLag(lag) + 1.0; },
                            .isScoreLag = spec.lags == LagCoding::kScore});
    }
  }
  return predictors;
}

Numbers givenLags(const Parameters& parameters, ModelSpec& spec) {
  const int perLag = parameters.lags == LagCoding::kFactor ? sizeOf(parameters.alpha) - 1 : 1;
  if (sizeOf(parameters.beta) % perLag != 0) {
    refuse({"Beta holds ", counted(sizeOf(parameters.beta), "value"), ". For factor lags give ", perLag,
            " per lag, one for each level but the lowest."});
  }
  spec.order = sizeOf(parameters.beta) / perLag;
  spec.lags = parameters.lags;
  return parameters.beta;
}

}  // namespace

const Term kLags{.name = "order",
                 .symbol = "beta",
                 .kind = CoefficientKind::kLag,
                 .isIn = [](const ModelSpec& spec) { return spec.order > 0; },
                 .predictors = lagPredictors,
                 .given = givenLags};

}  // namespace arosm
