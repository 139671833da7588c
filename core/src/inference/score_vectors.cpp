#include "inference/score_vectors.h"

#include <cmath>

#include "inference/intervals.h"
#include "inference/profile.h"
#include "inference/spacing.h"
#include "support/tasks.h"

namespace arosm {
namespace {

ScoreVector scoreVectorOf(const Inference& inference, int position, int knot, double noEffectP) {
  const Layout& layout = inference.layout();
  const Group& group = layout.groups[position];
  const Numbers scores = inference.estimation().model.scores(group, knot);
  ScoreVector result;
  result.group = group.id;
  result.noEffectP = noEffectP;
  result.fixed = !group.hasFreeScores();
  for (const int column : group.columns) result.predictors.push_back(layout.predictors[column].name);
  if (group.knots > 1) result.time = std::lerp(layout.times.first, layout.times.last, knot / (group.knots - 1.0));
  result.scores.resize(layout.levelCount());
  for (const int level : layout.levels) {
    result.scores[level] = static_cast<ParameterEstimate>(
        distanceInterval({position, knot, layout.levels[0], level}, noEffectP, inference));
    result.scores[level].estimate = scores[level];
  }
  for (int gap = 0; gap < layout.gapCount(); ++gap) {
    const int low = layout.levels[gap];
    const int high = layout.levels[gap + 1];
    const TestedEstimate distance = distanceInterval({position, knot, low, high}, noEffectP, inference);
    result.distances.push_back(
        {static_cast<const ParameterEstimate&>(distance), low + 1, high + 1, scores[high] == scores[low], distance.p});
  }
  return result;
}

// Each gap, and the score above it. The first and the last gap are a score and 1 less a score.
void addProfiles(const Diagnosis& diagnosis, const Progress& progress, std::vector<ScoreVector>& vectors) {
  const Layout& layout = diagnosis.estimation().layout();
  const std::vector<int>& levels = layout.levels;
  const int gaps = layout.gapCount();
  std::vector<std::pair<ScoreSpan, ScoreVector*>> places;
  ScoreVector* next = vectors.data();
  for (int group = 0; group < sizeOf(layout.groups) && layout.groups[group].shape == nullptr; ++group) {
    for (int knot = 0; knot < layout.groups[group].knots; ++knot, ++next) {
      for (int gap = 0; gap < gaps && !next->fixed; ++gap)
        places.push_back({{group, knot, levels[gap], levels[gap + 1]}, next});
    }
  }
  const auto profile = [&](int i) {
    const ScoreSpan& span = places[i].first;
    const bool isInner = span.low != levels[0] && span.high != levels.back();
    NumberTable table;
    for (const ProfiledDistance& each : {profileDistance(diagnosis, {span.group, span.knot, levels[0], span.high}),
                                         isInner ? profileDistance(diagnosis, span) : ProfiledDistance{}}) {
      table.push_back({each.lower, each.upper, each.devianceAtZero, each.devianceAtOne});
    }
    return table;
  };
  Numbers fromBelowToTop;
  shareTasks(sizeOf(places), progress, profile, [&](int i, const NumberTable& table) {
    const auto& [span, vector] = places[i];
    const Numbers& score = table[0];
    const int gap = layout.slots[span.low];
    const Numbers own = gap == 0 ? score : gap + 1 == gaps ? fromBelowToTop : table[1];
    fromBelowToTop = {1 - score[1], 1 - score[0], score[3]};
    vector->scores[span.high].lower = score[0];
    vector->scores[span.high].upper = score[1];
    Distance& distance = vector->distances[gap];
    distance.lower = own[0];
    distance.upper = own[1];
    distance.tieP = fTail(own[2], 1, kInfinity);
  });
}

}  // namespace

std::vector<ScoreVector> scoreVectorsOf(const Inference& inference, const Sample& sample, const ModelSpec& spec,
                                        const FitOptions& options) {
  const std::vector<Group>& groups = inference.layout().groups;
  std::vector<ScoreVector> vectors;
  for (int group = 0; group < sizeOf(groups) && groups[group].shape == nullptr; ++group) {
    const double noEffectP = groups[group].hasFreeScores() ? inference.pOfSlopes(inference.slopesOf(group)) : kNone;
    for (int knot = 0; knot < groups[group].knots; ++knot)
      vectors.push_back(scoreVectorOf(inference, group, knot, noEffectP));
    const SpacingTest spacing = testEqualSpacing(inference, sample, spec, group);
    vectors.back().equalP = spacing.p;
    vectors.back().stayingExplains = spacing.stayingExplains;
  }
  if (options.profile && inference.isTextbook()) addProfiles(inference.diagnosis(), options.onProgress, vectors);
  return vectors;
}

}  // namespace arosm
