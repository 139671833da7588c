#include "simulation/targets.h"

#include "model/model.h"
#include "model/spec_rules.h"
#include "support/lists.h"
#include "support/text.h"

namespace arosm {

std::vector<Target> targetsOf(const Parameters& parameters) {
  using Kind = Target::Kind;
  const ModelSpec spec = specOf(parameters);
  const int levelCount = sizeOf(parameters.alpha);
  std::vector<Target> targets;
  const auto addScores = [&](const Numbers& scores, int group, int knot, const std::string& suffix) {
    for (int level = 1; level + 1 < levelCount; ++level) {
      targets.push_back({text({"phi", level + 1, suffix}), scores[level], Kind::kScore, level, group, knot});
    }
  };
  for (int level = 1; level < levelCount; ++level) {
    targets.push_back({text({"alpha", level + 1}), parameters.alpha[level], Kind::kAlpha, level});
  }
  for (int knot = 0; knot < spec.scoreKnots; ++knot) {
    addScores(knot < sizeOf(parameters.earlierPhi) ? parameters.earlierPhi[knot] : parameters.phi, 0, knot,
              spec.scoreKnots > 1 ? text({" at knot ", knot + 1}) : "");
  }
  for (int j = 0; j < sizeOf(parameters.beta); ++j) {
    targets.push_back({text({"beta", j + 1}), parameters.beta[j], Kind::kBeta, j});
  }
  for (int j = 0; j < sizeOf(parameters.covariates); ++j) {
    const Parameters::Covariate& covariate = parameters.covariates[j];
    targets.push_back({text({"gamma", j + 1}), covariate.gamma, Kind::kGamma, j});
    if (!covariate.phi.empty()) addScores(covariate.phi, groupOf(spec, covariate.name), 0, " for " + covariate.name);
  }
  if (spec.persistence) targets.push_back({"delta", parameters.delta, Kind::kDelta});
  return targets;
}

}  // namespace arosm
