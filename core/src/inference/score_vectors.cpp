#include "inference/score_vectors.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "estimation/optimiser.h"
#include "inference/intervals.h"
#include "inference/profile.h"
#include "support/lists.h"
#include "support/tasks.h"

namespace arosm {
namespace {

ScoreVector rulerOf(const Estimation& estimation, const Diagnosis& diagnosis, int position, int knot,
                    const RulerDoubt& doubt) {
  const Layout& layout = estimation.layout();
  const Group& group = layout.groups[position];
  const Numbers scores = estimation.model.scores(group, knot);
  const auto precisionOf = [&](int low, int high) {
    Precision precision = diagnosis.precisionOf(scoreDifference(layout, group, knot, low, high));
    // Given the ties, a difference that they pin at 0 or 1 has no error.
    const double difference = scores[high] - scores[low];
    if (difference == 0 || difference == 1) precision.se = kNone;
    return precision;
  };

  ScoreVector ruler;
  ruler.group = group.id;
  ruler.noEffectP = doubt.noEffectP;
  ruler.fixed = !group.hasFreeScores();
  for (const int column : group.columns) ruler.predictors.push_back(layout.predictors[column].name);
  if (group.knots > 1) ruler.time = std::lerp(layout.times.first, layout.times.last, knot / (group.knots - 1.0));
  ruler.scores.resize(layout.levelCount());
  for (const int level : layout.levels) ruler.scores[level] = {scores[level], precisionOf(layout.levels[0], level).se};
  for (int gap = 0; gap < layout.gapCount(); ++gap) {
    const int low = layout.levels[gap];
    const int high = layout.levels[gap + 1];
    const Estimate width = distanceInterval(scores[high] - scores[low], precisionOf(low, high), diagnosis, doubt);
    ruler.distances.push_back({width, low + 1, high + 1, scores[high] == scores[low]});
  }
  return ruler;
}

// One optimise from the maximum, for where the scores are settled.
LocalMaximum climbToTie(const Estimation& estimation, const Diagnosis& diagnosis, const Constraints& tied, int gap) {
  const Layout& layout = estimation.layout();
  const Group& group = layout.groups[0];
  const int at = layout.gapsOf(group, 0) + gap;
  const Numbers drift =
      diagnosis.driftWith(scoreDifference(layout, group, 0, layout.levels[gap], layout.levels[gap + 1]));
  if (drift.empty()) return {};
  Numbers theta = drifted(layout, estimation.theta(), drift, -estimation.theta()[at]);
  theta[at] = 0;
  tied.groups[0].simplices[0].normalise(theta);
  const OptimiserOptions options{.tolerance = tuning::kStationaryBelow, .maxSteps = tuning::kWarmSteps};
  return optimiseByNewton(*makeLikelihood(layout, estimation.design), tied, theta, options).stepped();
}

// Under a tie the estimate falls on the bound half the time (Self and Liang 1987). Other ties would make the
// likelihood ratio too cautious, and weak slopes too bold; the score test then takes its place.
double tieP(const Estimation& estimation, const Diagnosis& diagnosis, bool isWeak, const Sample& sample, ModelSpec spec,
            int gap) {
  const Layout& layout = estimation.layout();
  const int at = layout.gapsOf(layout.groups[0], 0) + gap;
  if (estimation.theta()[at] == 0) return 1;
  Constraints constraints = constraintsOf(layout);
  Positions& gaps = constraints.groups[0].simplices[0].gaps;
  std::erase(gaps, at);
  LocalMaximum tied = isWeak ? LocalMaximum{} : climbToTie(estimation, diagnosis, constraints, gap);
  std::optional<Estimation> searched;
  if (!tied.isStationary()) {
    spec.ties.push_back(layout.levels[gap] + 1);
    if (!searched.emplace(estimate(sample, spec)).reachedMaximum()) return kNone;
    tied = searched->maxima.best();
  }
  const auto isChanceTie = [&](int each) { return estimation.theta()[each] == 0 || tied.theta[each] == 0; };
  const bool isByScore =
      diagnosis.isSettled() && !layout.effect && (isWeak || std::any_of(gaps.begin(), gaps.end(), isChanceTie));
  const double root = isByScore ? deviateOfTie(searched ? *searched : estimation, tied.theta, constraints, at)
                                : std::sqrt(2 * (estimation.logLik - tied.logLik));
  constexpr double kRounding = 3e-5;
  return root > kRounding ? diagnosis.tail(root * root / diagnosis.designEffect({at}), 1) / 2 : 1;
}

}  // namespace

Combination scoreDifference(const Layout& layout, const Group& group, int knot, int low, int high, double weight) {
  Combination combination;
  for (const auto& [level, sign] : {std::pair{high, 1.0}, std::pair{low, -1.0}}) {
    const int slot = layout.slots[level];
    if (group.hasFreeScores() && slot > 0)
      combination.emplace_back(layout.gapsOf(group, knot) + slot - 1, sign * weight);
  }
  return combination;
}

std::vector<ScoreVector> rulersOf(const Estimation& estimation, const Diagnosis& diagnosis, const Tests& tests) {
  const std::vector<Group>& groups = estimation.layout().groups;
  std::vector<ScoreVector> rulers;
  for (int position = 0; position < sizeOf(groups) && groups[position].shape == nullptr; ++position) {
    const RulerDoubt doubt = doubtOf(position, estimation, diagnosis, tests);
    for (int knot = 0; knot < groups[position].knots; ++knot) {
      rulers.push_back(rulerOf(estimation, diagnosis, position, knot, doubt));
    }
    rulers.back().equalP = tests.ofEqualSpacing(position);
  }
  return rulers;
}

void profileRulers(const Estimation& estimation, const Diagnosis& diagnosis, const Tests& tests, const Sample& sample,
                   const ModelSpec& spec, const Progress& progress, std::vector<ScoreVector>& rulers) {
  const Layout& layout = estimation.layout();
  // A gap and the score below it, on a score vector.
  std::vector<std::pair<ScorePosition, ScoreVector*>> places;
  ScoreVector* ruler = rulers.data();
  for (int position = 0; position < sizeOf(layout.groups) && layout.groups[position].shape == nullptr; ++position) {
    for (int knot = 0; knot < layout.groups[position].knots; ++knot, ++ruler) {
      for (int gap = 0; gap < layout.gapCount() && !ruler->fixed; ++gap)
        places.push_back({{position, knot, gap}, ruler});
    }
  }
  const bool isWeak = tests.isWeak();
  const auto profile = [&](int i) {
    const auto [position, knot, gap] = places[i].first;
    const Group& group = layout.groups[position];
    const bool testsTie = group.id == 0 && group.knots == 1 && !group.tied[gap] &&
                          std::count(group.tied.begin(), group.tied.end(), false) > 1;
    Numbers found{testsTie ? tieP(estimation, diagnosis, isWeak, sample, spec, gap) : kNone, kNone, kNone};
    const int at = layout.gapsOf(group, knot) + gap - 1;
    if (gap > 0 && !diagnosis.precisionOf(at).diverges) {
      const double se = places[i].second->scores[layout.levels[gap]].se;
      const double critical = diagnosis.criticalRoot(at) * tests.inflation(position);
      const Numbers drift = isWeak ? Numbers{} : diagnosis.driftWith({{at, 1}});
      std::tie(found[1], found[2]) = profileInterval(estimation, places[i].first, se, critical, drift);
    }
    return NumberTable{found};
  };
  shareTasks(sizeOf(places), progress, profile, [&](int i, const NumberTable& found) {
    const int gap = places[i].first.slot;
    places[i].second->distances[gap].tieP = found[0][0];
    Estimate& score = places[i].second->scores[layout.levels[gap]];
    score.lower = found[0][1];
    score.upper = found[0][2];
  });
}

}  // namespace arosm
