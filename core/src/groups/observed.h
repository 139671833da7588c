#pragma once

#include <numeric>

#include "inference/shares.h"
#include "model/model.h"

namespace arosm {

// What a series counts as at the steps between its visits.
enum class Between { kUnseen, kNearestVisit };

// What some series did at each step after their origins. Lists go by step, from step 1. The frame and the model must
// outlive it.
class ObservedCourse {
 public:
  ObservedCourse(const Frame& frame, const Model& model, Rows origins, int horizon, Between between);

  int seriesCount() const { return sizeOf(origins_); }
  // The series that are seen or absorbed.
  const std::vector<int>& seen() const { return seen_; }
  // [step][level]; kNone where no series is seen.
  const NumberTable& shares() const { return shares_; }
  double visitsAt(int step) const {
    return std::accumulate(sightings_.counts[step].begin(), sightings_.counts[step].end(), 0.0);
  }
  // Whether half of the series that have not been absorbed are seen.
  bool isWellSeen(int step) const { return isWellSeen_[step]; }

  // Of each number that `measure` makes of the shares, by the jackknife over the series, or over 100 groups of them
  // where they are more (Kott 2001). None for a single series.
  std::vector<Variance> variancesOf(const std::function<Numbers(const NumberTable&)>& measure) const;
  // The same numbers, where each is a share.
  std::vector<Share> sharesOf(const std::function<Numbers(const NumberTable&)>& measure) const;

 private:
  // By step, from 0 at the origin.
  struct Sightings {
    // [step][level]. An absorbing level counts only where it is reached.
    NumberTable counts;
    // The series that are seen for the last time, or absorbed, at that step.
    Numbers ending;
  };

  void count(int origin, double weight, Sightings& sightings) const;
  // It leaves the steps at which no series is seen as they are.
  void fillShares(const Sightings& sightings, NumberTable& shares) const;

  const Frame& frame_;
  const Model& model_;
  Rows origins_;
  Between between_;
  Sightings sightings_;
  NumberTable shares_;
  std::vector<int> seen_;
  std::vector<bool> isWellSeen_;
};

}  // namespace arosm
