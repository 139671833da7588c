#pragma once

#include <algorithm>
#include <cmath>
#include <span>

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

// Writes exp(weights) scaled to sum to 1, and returns the log of the sum. The two spans may be the same.
inline double softmax(std::span<const double> weights, std::span<double> law) {
  const double highest = *std::max_element(weights.begin(), weights.end());
  double sum = 0;
  for (std::size_t k = 0; k < law.size(); ++k) {
    law[k] = std::exp(weights[k] - highest);
    sum += law[k];
  }
  const double inverse = 1 / sum;
  for (double& probability : law) probability *= inverse;
  return highest + std::log(sum);
}

}  // namespace arosm
