#include "inference/shares.h"

#include <algorithm>
#include <cmath>

namespace arosm {

// The roots in p of (value - p)^2 = k p (1 - p), where k is the squared critical value over the trials.
Estimate Share::interval(double simultaneous) const {
  constexpr double kRounding = 1e-12;
  if (std::isnan(value) || variances.empty()) return {value};
  const ReferenceDistribution reference(simultaneous);
  const Uncertainty uncertainty(variances, reference);
  const double binomial = std::max(0.0, value * (1 - value));
  const bool varies = binomial > kRounding && uncertainty.margin() > kRounding;
  const double k =
      varies ? std::pow(uncertainty.margin(), 2) / binomial : std::pow(reference.criticalValue(kInfinity), 2) / trials;
  const double root = std::sqrt(k * binomial + k * k / 4);
  return {value, varies ? uncertainty.se() : kNone, std::clamp((value + k / 2 - root) / (1 + k), 0.0, value),
          std::max(value, std::min(1.0, (value + k / 2 + root) / (1 + k)))};
}

bool Share::excludes(double other, double simultaneous) const {
  constexpr double kRounding = 1e-6;
  const Estimate range = interval(simultaneous);
  return other < range.lower - kRounding || other > range.upper + kRounding;
}

Estimate differenceOfShares(const Estimate& a, const Estimate& b) {
  const double difference = a.estimate - b.estimate;
  return {difference, std::hypot(a.se, b.se), difference - std::hypot(a.estimate - a.lower, b.upper - b.estimate),
          difference + std::hypot(a.upper - a.estimate, b.estimate - b.lower)};
}

}  // namespace arosm
