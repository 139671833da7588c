#pragma once

#include <algorithm>
#include <cmath>

#include "arosm/fit.h"
#include "estimation/tuning.h"

namespace arosm {

// The largest parameter, in logits per standard deviation.
inline double largestOf(const Numbers& theta) {
  double largest = 0;
  for (const double value : theta) largest = std::max(largest, std::abs(value));
  return largest;
}

// Where a climb ended.
struct Peak {
  Numbers theta{};
  double logLik = kNone;
  // Newton's decrement g' H^-1 g over the directions that the bounds leave open: 0 exactly where the KKT conditions
  // hold.
  double decrement = kNone;
  // The way there.
  std::vector<TracedStep> steps{};
  // The likelihood still rises, ever more slowly, as the estimates grow without limit.
  bool runsAway = false;

  bool isStationary() const { return decrement < tuning::kStationaryBelow; }
  double size() const { return largestOf(theta); }

  // Puts the way to an earlier point before this one's.
  Peak after(const Peak& earlier) && {
    steps.insert(steps.begin(), earlier.steps.begin(), earlier.steps.end());
    return std::move(*this);
  }
};

}  // namespace arosm
