#include "model/model.h"

#include <algorithm>

namespace arosm {

bool Model::dependsOnLastLevelsAlone() const {
  const Predictors& predictors = layout.predictors;
  return isFinite() && !layout.drifts() && !layout.effect &&
         std::none_of(predictors.begin(), predictors.end(), [](const Predictor& each) { return each.hasCovariate(); });
}

int Model::burnIn() const {
  constexpr int kLeast = 200;
  constexpr double kHalfLives = 5;
  if (!layout.recall.weighted) return kLeast;
  return std::max(kLeast, static_cast<int>(kHalfLives * std::min(layout.recall.halfLife, kLongestHalfLife)));
}

Numbers Model::scores(const Group& group, int knot) const {
  if (!group.hasFreeScores()) return group.fixedScores;
  const Numbers values = layout.userValues(theta);
  Numbers result;
  for (const int slot : layout.slots) result.push_back(slot == 0 ? 0 : values[layout.gapsOf(group, knot) + slot - 1]);
  return result;
}

void Model::readConditions(const Frame& frame, int row, Conditions& conditions) const {
  const auto valueOf = [&](int position) { return frame.covariateValue(position, row); };
  setConditions(frame.time(row), valueOf, conditions);
}

Levels lastLevels(const Past& past, int order) {
  Levels levels(order);
  for (int lag = 1; lag <= order; ++lag) levels[lag - 1] = past.atLag(lag);
  return levels;
}

}  // namespace arosm
