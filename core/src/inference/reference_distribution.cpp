#include "inference/reference_distribution.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "model/past.h"

namespace arosm {

// For one sign the maximum is chi-bar-square: it has l dimensions where an isotonic regression on gaps + 1 equally
// weighted levels takes l + 1 values (Bartholomew 1959). That number is a sum of independent coins with the chances
// 1/2, 1/3, ..., 1/(gaps + 1) (Miles 1959).
ReferenceDistribution ReferenceDistribution::overScores(int gaps, int knots) {
  ReferenceDistribution reference;
  Numbers& weights = reference.weights_ = {2};
  for (int coin = 0; coin < gaps * knots; ++coin) {
    const double chance = 1.0 / (coin % gaps + 2);
    weights.push_back(0);
    for (int l = sizeOf(weights) - 1; l > 0; --l) weights[l] = std::lerp(weights[l], weights[l - 1], chance);
    weights[0] *= 1 - chance;
  }
  weights[0] = 0;
  return reference;
}

// Along a curve of length L, the tail grows by at most L / pi times that with one more dimension (Davies 1987).
// Weighted means with the half-lives H and H' correlate by 2 sqrt(H H') / (H + H'), so L is half the range of log H.
ReferenceDistribution ReferenceDistribution::overHalfLives() const {
  const double length = std::log(kLongestHalfLife / kShortestHalfLife) / 2;
  ReferenceDistribution reference;
  reference.weights_ = weights_;
  reference.weights_.push_back(0);
  for (int l = 1; l < sizeOf(weights_); ++l) reference.weights_[l + 1] += length / std::numbers::pi * weights_[l];
  return reference;
}

// With d = variance.dimension, the mean square over the variance is F with d and d df degrees of freedom (Thomas and
// Rao 1987). For one value that is Student's t, squared.
double ReferenceDistribution::tail(double squares, int count, const Variance& variance) const {
  if (!(variance.value > 0)) return 0;
  const double statistic = squares / count / variance.value * variance.dimension;
  double sum = 0;
  for (int l = 1; l < sizeOf(weights_); ++l) {
    sum += weights_[l] * fTail(statistic, l * variance.dimension, variance.dimension * variance.df);
  }
  return sum > 1 ? 1 : sum;
}

// The secant method, on log tail against log |t|, which is concave and nearly straight.
double ReferenceDistribution::criticalValue(double df) const {
  constexpr int kMostSteps = 50;
  const auto [known, isNew] = criticalValues_.try_emplace(df);
  if (!isNew) return known->second;
  const auto excess = [&](double logT) {
    double sum = 0;
    for (int l = 1; l < sizeOf(weights_); ++l) sum += weights_[l] * fTail(std::exp(2 * logT), l, df);
    return std::log(sum / kSignificance);
  };
  double before = std::log(kNormal95 * std::sqrt(sizeOf(weights_) - 1));
  double excessBefore = excess(before);
  double logT = before + 0.1;
  for (int step = 0; step < kMostSteps && std::abs(logT - before) > 1e-9; ++step) {
    const double now = excess(logT);
    const double slope = (now - std::exchange(excessBefore, now)) / (logT - before);
    before = logT;
    logT -= std::clamp(now / slope, -0.5, 0.5);
  }
  return known->second = std::exp(logT);
}

// The estimates weigh slopes by the model, so the evidence counts in units of the variance at hand.
double Reference::conditionalFactor(const Variance& variance) const {
  const double evidence = evidence_.statistic / variance.value - (evidence_.slopes - 1);
  return evidence_.slopes > 0 && evidence > evidence_.freedom ? 1 - evidence_.freedom / evidence : 0;
}

double Reference::tail(double squares, int count, const Variance& variance) const {
  if (overScores_ == nullptr) return givenScores_->tail(squares, count, variance);
  return std::min(overScores_->tail(squares, count, variance),
                  givenScores_->tail(squares * conditionalFactor(variance), count, variance));
}

double Reference::criticalValue(const Variance& variance) const {
  const double givenScores = givenScores_->criticalValue(variance.df);
  if (overScores_ == nullptr) return givenScores;
  return std::min(overScores_->criticalValue(variance.df), givenScores / std::sqrt(conditionalFactor(variance)));
}

Uncertainty::Uncertainty(std::vector<Variance> variances, const Reference& reference, double unit)
    : variances_(std::move(variances)), reference_(reference), unit_(unit) {
  for (const Variance& variance : variances_) {
    if (!(variance.value > 0)) continue;
    const double se = unit * std::sqrt(variance.value);
    const double margin = se * reference.criticalValue(variance);
    if (margin <= margin_) continue;
    se_ = se;
    margin_ = margin;
  }
}

double Uncertainty::p(double distance) const {
  if (std::isnan(margin_)) return kNone;
  double p = 0;
  for (const Variance& variance : variances_)
    p = std::max(p, reference_->tail(std::pow(distance / unit_, 2), 1, variance));
  return p;
}

Uncertainty Uncertainty::plus(double error) const {
  if (std::isnan(margin_)) return {};
  std::vector<Variance> variances = variances_;
  for (Variance& variance : variances) variance.value += std::pow(error / unit_, 2);
  return {variances, *reference_, unit_};
}

}  // namespace arosm
