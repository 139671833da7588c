#include "inference/rulers.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "inference/profile.h"
#include "support/lists.h"
#include "support/statistics.h"

namespace arosm {
namespace {

Ruler rulerOf(const Estimation& estimation, const Diagnosis& diagnosis, int position, int knot) {
  const Layout& layout = estimation.layout();
  const Group& group = layout.groups[position];
  const Numbers scores = estimation.model.scores(group, knot);
  // Ties can pin a difference at 0 or 1, and then it has no error.
  const auto errorOf = [&](int low, int high) {
    const double difference = scores[high] - scores[low];
    if (difference == 0 || difference == 1) return kNone;
    return diagnosis.precisionOf(scoreDifference(layout, group, knot, low, high)).se;
  };

  Ruler ruler;
  ruler.group = group.id;
  ruler.fixed = !group.hasFreeScores();
  for (const int column : group.columns) ruler.predictors.push_back(layout.predictors[column].name);
  if (group.knots > 1) ruler.time = std::lerp(layout.times.first, layout.times.last, knot / (group.knots - 1.0));
  ruler.scores.resize(layout.levelCount());
  for (const int level : layout.levels) ruler.scores[level] = {scores[level], errorOf(layout.levels[0], level)};
  for (int gap = 0; gap < layout.gapCount(); ++gap) {
    const int low = layout.levels[gap];
    const int high = layout.levels[gap + 1];
    Estimate width = waldEstimate(scores[high] - scores[low], errorOf(low, high));
    width.lower = std::clamp(width.lower, 0.0, 1.0);
    width.upper = std::clamp(width.upper, 0.0, 1.0);
    ruler.distances.push_back({width, low + 1, high + 1, scores[high] == scores[low]});
  }
  return ruler;
}

// Under a tie the estimate falls on the bound half the time (Self and Liang 1987).
double tieP(const Estimation& estimation, const Sample& sample, ModelSpec spec, const Distance& distance) {
  if (distance.tied) return 1;
  spec.ties.push_back(distance.from);
  const Estimation tied = estimate(sample, spec);
  const double statistic = 2 * (estimation.logLik - tied.logLik);
  if (!tied.reachedPeak()) return kNone;
  return statistic > 1e-9 ? chiSquareTail(statistic, 1) / 2 : 1;
}

}  // namespace

Estimate waldEstimate(double value, double se) {
  return {value, se, value - kNormal95 * se, value + kNormal95 * se};
}

Combination scoreDifference(const Layout& layout, const Group& group, int knot, int low, int high, double weight) {
  Combination combination;
  for (const auto& [level, sign] : {std::pair{high, 1.0}, std::pair{low, -1.0}}) {
    const int slot = layout.slots[level];
    if (group.hasFreeScores() && slot > 0)
      combination.emplace_back(layout.gapsOf(group, knot) + slot - 1, sign * weight);
  }
  return combination;
}

std::vector<Ruler> rulersOf(const Estimation& estimation, const Diagnosis& diagnosis) {
  std::vector<Ruler> rulers;
  for (int position = 0;
       position < sizeOf(estimation.layout().groups) && estimation.layout().groups[position].shape == nullptr;
       ++position) {
    for (int knot = 0; knot < estimation.layout().groups[position].knots; ++knot) {
      rulers.push_back(rulerOf(estimation, diagnosis, position, knot));
    }
  }
  return rulers;
}

void profileRulers(const Estimation& estimation, const Diagnosis& diagnosis, const Sample& sample,
                   const ModelSpec& spec, const Progress& progress, std::vector<Ruler>& rulers) {
  const Layout& layout = estimation.layout();
  int done = 0;
  for (int position = 0; position < sizeOf(layout.groups) && layout.groups[position].shape == nullptr; ++position) {
    const Group& group = layout.groups[position];
    const bool testsTies =
        group.id == 0 && group.knots == 1 && std::count(group.tied.begin(), group.tied.end(), false) > 1;
    for (int knot = 0; knot < group.knots; ++knot, ++done) {
      Ruler& ruler = rulers[done];
      for (int gap = 0; gap < layout.gapCount() && !ruler.fixed; ++gap) {
        report(progress, done * layout.gapCount() + gap, sizeOf(rulers) * layout.gapCount());
        if (testsTies && !group.tied[gap])
          ruler.distances[gap].tieP = tieP(estimation, sample, spec, ruler.distances[gap]);
        if (gap == 0 || diagnosis.precisionOf(layout.gapsOf(group, knot) + gap - 1).diverges) continue;
        Estimate& score = ruler.scores[layout.levels[gap]];
        std::tie(score.lower, score.upper) = profileInterval(estimation, {position, knot, gap}, score.se);
      }
    }
  }
}

}  // namespace arosm
