#pragma once

#include <algorithm>
#include <cmath>

#include "arosm/common.h"

namespace arosm {

// Where a climb ended.
struct Peak {
  Numbers theta{};
  double logLik = kNone;
  // g' H^-1 g over the directions that the bounds leave open: 0 exactly where the KKT conditions hold.
  double slack = kNone;
  // The likelihood still rises, ever more slowly, as the estimates grow without limit.
  bool runsAway = false;

  bool isStationary() const { return slack < 1e-6; }

  // The largest parameter, in logits per standard deviation.
  double size() const {
    double largest = 0;
    for (const double value : theta) largest = std::max(largest, std::abs(value));
    return largest;
  }
};

}  // namespace arosm
