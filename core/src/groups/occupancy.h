#pragma once

#include "groups/grouping.h"
#include "groups/measures.h"
#include "prediction/predictive.h"

namespace arosm {

inline void addWeighted(std::span<const double> distribution, double weight, Numbers& sums) {
  for (int level = 0; level < sizeOf(distribution); ++level) sums[level] += weight * distribution[level];
}

// The row that a series is run forward from, and the share of all series that it stands for.
struct SharedStart {
  int origin = 0;
  double share = 0;
  // See Outlook.
  Numbers lastLevels{};
};

// Runs series forward from their starts, as members of each group in turn. Its arguments must outlive it.
class Projection {
 public:
  Projection(const Frame& frame, const Grouping& grouping, CovariateCourse& course, int horizon, Nodes effects)
      : frame_(frame), grouping_(grouping), course_(course), horizon_(horizon), effects_(std::move(effects)) {}

  int effectCount() const { return sizeOf(effects_); }

  // One that leaves the other groups at 0.
  Projection keptTo(int group) const {
    Projection kept = *this;
    kept.onlyGroup_ = group;
    return kept;
  }

  // One start for all the series that the model cannot tell apart.
  std::vector<SharedStart> merged(const Model& model, const Rows& origins);

  // For a finite chain.
  Occupancy exact(const Model& model, const std::vector<SharedStart>& starts);

  // The mean of the one-step distributions along a path from each origin. The paths are drawn from `drawn` and weighted
  // by their likelihood ratio, so the result is smooth in `model`. The groups share their random numbers.
  Occupancy simulated(const Model& drawn, const Model& model, const Rows& origins, Seed seed, int batch);

 private:
  Past pastAt(const Model& model, int origin) const;
  void setSteps(const Model& model, int origin, int group, std::vector<Conditions>& steps);
  Occupancy emptyOccupancy() const;
  bool skips(int group) const { return onlyGroup_ >= 0 && group != onlyGroup_; }

  const Frame& frame_;
  const Grouping& grouping_;
  CovariateCourse& course_;
  int horizon_;
  int onlyGroup_ = -1;
  // Every series is averaged over these values of its own effect.
  Nodes effects_;
};

}  // namespace arosm
