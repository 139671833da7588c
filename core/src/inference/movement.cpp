#include "inference/movement.h"

#include "model/gap_crossing.h"
#include "support/statistics.h"

namespace arosm {

int shortestStayOf(int stayClass) {
  return stayClass == 0 ? 1 : (1 << (stayClass - 1)) + 1;
}

int classOfStay(int length) {
  int stayClass = 0;
  while (shortestStayOf(stayClass + 1) <= length) ++stayClass;
  return stayClass;
}

void MovementTally::add(const Past& past, Level level, std::span<const double> distribution) {
  const Level previous = past.atLag(1);
  const int stayClass = classOfStay(past.stay());
  if (stayClass >= sizeOf(leaving_[previous])) leaving_[previous].resize(stayClass + 1);
  leaving_[previous][stayClass].add(level != previous, 1 - distribution[previous]);
  ++observedSteps_[std::abs(level - previous)];
  for (int k = 0; k < sizeOf(distribution); ++k) fittedSteps_[std::abs(k - previous)] += distribution[k];
  longestStay_ = std::max(longestStay_, past.stayAfter(level));
}

Movement MovementTally::movement() const {
  int classCount = 0;
  for (const std::vector<Tally>& classes : leaving_) classCount = std::max(classCount, sizeOf(classes));
  Movement result;
  for (int stayClass = 0; stayClass < classCount; ++stayClass) result.stayClasses.push_back(shortestStayOf(stayClass));
  result.stays = filledTable(sizeOf(leaving_), classCount);
  result.leaveObserved = result.leaveFitted = filledTable(sizeOf(leaving_), classCount, kNone);
  for (int level = 0; level < sizeOf(leaving_); ++level) {
    for (int stayClass = 0; stayClass < sizeOf(leaving_[level]); ++stayClass) {
      const Tally& tally = leaving_[level][stayClass];
      result.stays[level][stayClass] = tally.rows;
      result.leaveObserved[level][stayClass] = tally.observed / tally.rows;
      result.leaveFitted[level][stayClass] = tally.expected / tally.rows;
    }
  }
  const double rows = std::accumulate(observedSteps_.begin(), observedSteps_.end(), 0.0);
  for (const double count : observedSteps_) result.stepObserved.push_back(count / rows);
  for (const double count : fittedSteps_) result.stepFitted.push_back(count / rows);
  result.longestStay = longestStay_;
  return result;
}

Movement movementOf(const Model& model, const Sample& sample) {
  MovementTally tally(model.levelCount());
  forEachDistribution(model, sample, [&](int row, const Past& past, std::span<const double> distribution) {
    tally.add(past, sample.levels[row], distribution);
  });
  return tally.movement();
}

}  // namespace arosm
