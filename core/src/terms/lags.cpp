// phi_k (beta_1 Y_{t-1} + ... + beta_p Y_{t-p}), with each past level as its rank, its score or indicators.

#include "support/lists.h"
#include "support/text.h"
#include "terms/terms.h"

namespace arosm {
namespace {

Predictors allLags(const TermInput& input) {
  Predictors predictors;
  for (int lag = 1; lag <= input.spec.order; ++lag) {
    for (Predictor& predictor : lagPredictors(lag, input)) {
      predictor.kind = lag == 1 ? EffectKind::kLastLevel : EffectKind::kEarlierLevel;
      predictors.push_back(predictor);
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

Predictors lagPredictors(int lag, const TermInput& input) {
  const ModelSpec& spec = input.spec;
  const std::string name = text({"lag ", lag});
  if (spec.lags == LagCoding::kScore && !spec.scores.empty()) {
    return {{.name = name, .source = name, .ofPast = [lag, scores = spec.scores](const Past& past) {
               return scores[past.atLag(lag)];
             }}};
  }
  if (spec.lags != LagCoding::kFactor) {
    return {{.name = name,
             .source = name,
             .ofPast = [=](const Past& past) { return past.atLag(lag) + 1.0; },
             .isScoreLag = spec.lags == LagCoding::kScore}};
  }
  Predictors indicators;
  for (int level = 0; level < sizeOf(input.data.levels); ++level) {
    if (contains(spec.absorbing, level + 1)) continue;
    indicators.push_back({.name = text({name, " = ", input.data.levels[level]}),
                          .source = name,
                          .ofPast = [=](const Past& past) { return past.atLag(lag) == level ? 1.0 : 0.0; },
                          .isIndicator = true});
  }
  // The lowest level that can be left is the reference.
  if (!indicators.empty()) indicators.erase(indicators.begin());
  return indicators;
}

const Term kLags{.name = "order",
                 .symbol = "beta",
                 .kind = CoefficientKind::kLag,
                 .isIn = [](const ModelSpec& spec) { return spec.order > 0; },
                 .predictors = allLags,
                 .given = givenLags};

}  // namespace arosm
