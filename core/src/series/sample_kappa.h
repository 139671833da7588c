#pragma once

#include "series/frame.h"

namespace arosm {

inline constexpr int kMaxLag = 1000;

struct SampleKappa {
  // From lag 1; kNone without pairs, and throughout for a constant series.
  Numbers kappa;
  std::vector<int> pairs;
  // f_i = P(Y <= i) for i < q, and D = sum of f_i (1 - f_i).
  Numbers cumulative;
  double dispersion = 0;
};

// kappa(h) = 1 - mean |Y_t - Y_{t-h}| / (2 D), over the observed pairs h steps apart in one series.
SampleKappa sampleKappa(const Frame& frame, const Levels& levels, int maxLag);

}  // namespace arosm
