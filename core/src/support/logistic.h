#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

#include "support/lanes.h"

namespace arosm {

inline double logistic(double x) {
  return 1 / (1 + std::exp(-x));
}

inline double logLogistic(double x) {
  return std::min(x, 0.0) - std::log1p(std::exp(-std::abs(x)));
}

// log(F(upper) - F(lower)) without cancellation: the difference is F(upper) F(-lower) (1 - e^(lower - upper)).
inline double logLogisticInterval(double lower, double upper) {
  return logLogistic(upper) + logLogistic(-lower) + std::log(-std::expm1(lower - upper));
}

// Replaces log-weights by their exponentials, scaled to sum to 1.
inline void softmax(std::span<double> distribution) {
  const double highest = *std::max_element(distribution.begin(), distribution.end());
  for (double& weight : distribution) weight -= highest;
  exponentiate(distribution.data(), static_cast<int>(distribution.size()));
  const double inverse = 1 / std::accumulate(distribution.begin(), distribution.end(), 0.0);
  for (double& probability : distribution) probability *= inverse;
}

}  // namespace arosm
