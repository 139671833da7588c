#include "simulation/targets.h"

#include "model/model.h"
#include "support/lists.h"
#include "support/text.h"

namespace arosm {

// Without the lowest or the highest level, every parameter is on another scale than the truth.
int Target::positionIn(const Layout& layout) const {
  if (!layout.occurs(0) || !layout.occurs(layout.levelCount() - 1) || !layout.occurs(level)) return -1;
  if (kind == Kind::kSlope) return layout.slopeOf(predictor);
  if (kind == Kind::kHalfLife) return layout.halfLife ? layout.halfLife->at : -1;
  if (kind == Kind::kAlpha) return layout.slots[level] - 1;
  const int position = layout.scoredGroup(group);
  return position < 0 ? -1 : layout.gapsOf(layout.groups[position], knot) + layout.slots[level] - 1;
}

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
  const Model model = modelFromParameters(parameters);
  const Predictors& predictors = model.layout.predictors;
  const Numbers values = model.layout.userValues(model.theta);
  int number = 0;
  for (const Slope& slope : model.layout.slopes()) {
    const Predictor& predictor = predictors[slope.column];
    const Term& term = *predictor.term;
    number = slope.column > 0 && predictors[slope.column - 1].term == &term ? number + 1 : 1;
    const bool isOneOfMany = term.kind == CoefficientKind::kLag || predictor.hasCovariate() || predictor.level >= 0;
    targets.push_back({.name = isOneOfMany ? text({term.symbol, number}) : term.symbol,
                       .truth = values[slope.at],
                       .kind = Kind::kSlope,
                       .predictor = predictor});
    if (predictor.group > 0) {
      addScores(parameters.covariates[predictor.factors[0].covariate].phi, predictor.group, 0,
                " for " + predictor.name);
    }
  }
  if (model.layout.recall.weighted) targets.push_back({"halfLife", parameters.halfLife, Kind::kHalfLife});
  return targets;
}

}  // namespace arosm
