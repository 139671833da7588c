#include "inference/intervals.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace arosm {
namespace {

// How many errors lie between an estimate, `size` errors above 0, and its lower end. The root of the deviance rises
// by 1 per error at the estimate and is `root` at 0; the end is where a smooth curve between them reaches `critical`.
// With both at twice that or more, it is Wald's end.
double errorsTowardsZero(double size, double root, double critical, double doubt = 0) {
  // Past 0, unsure scores can turn to suit the other sign, and the deviance then rises as if from a maximum at 0.
  if (root <= critical) return size + std::lerp(critical - root, std::sqrt(critical * critical - root * root), doubt);
  if (root <= size) return critical * (1 + (size / root - 1) * std::max(0.0, 2 * critical / root - 1));
  const auto excessAt = [&](double share) {
    return share * size + (root - size) * std::pow(std::max(0.0, 2 * share - 1), 2) - critical;
  };
  return size * crossing(excessAt, 1);
}

// The root of a deviance that has this p-value, on the scale of the critical value.
double rootOf(double p, const Diagnosis& diagnosis) {
  return normalDeviate(p) * diagnosis.criticalValue() / kNormal95;
}

}  // namespace

Estimate openInterval(double value, const Precision& precision, const Diagnosis& diagnosis) {
  const double reach = diagnosis.criticalValue() * precision.openSe;
  const double middle =
      value + std::clamp(precision.shift, -tuning::kLongestShift * reach, tuning::kLongestShift * reach);
  return {value, precision.se, middle - reach, middle + reach};
}

TestedEstimate intervalAtMaximum(int at, const Estimation& estimation, const Diagnosis& diagnosis, const Tests& tests) {
  const double value = estimation.layout().userValues(estimation.theta())[at];
  Precision precision =
      at < estimation.layout().gapCount() ? tests.precisionOfIntercept(at) : diagnosis.precisionOf(at);
  Test test;
  for (const Slope& slope : estimation.layout().slopes()) {
    if (slope.at == at) test = tests.ofSlopes({slope});
  }
  const double unwidened = precision.openSe;
  precision.openSe *= tests.fewSeries().widening(at);
  if (test.isWald) {
    const Estimate wald = openInterval(value, precision, diagnosis);
    return {wald, tests.fewSeries().tail({at}, std::pow(std::midpoint(wald.lower, wald.upper) / unwidened, 2), 1)};
  }

  const double critical = diagnosis.criticalValue();
  const double root = rootOf(test.p, diagnosis);
  const double inwards =
      precision.openSe * errorsTowardsZero(std::abs(value) / precision.openSe, root, critical, test.doubt);
  const double outwards = precision.openSe * critical;
  return {{value, precision.se, value - (value > 0 ? inwards : outwards), value + (value > 0 ? outwards : inwards)},
          test.p};
}

TestedEstimate intervalOf(int at, const Estimation& estimation, const Diagnosis& diagnosis, const Tests& tests) {
  TestedEstimate tested = intervalAtMaximum(at, estimation, diagnosis, tests);
  const OtherHalfLives* others = tests.otherHalfLives();
  if (others == nullptr || std::isnan(tested.lower)) return tested;
  const Layout& layout = estimation.layout();
  const bool isIntercept = at < layout.gapCount();
  const double factor = isIntercept ? tuning::kHiddenMemoryFactor : 1;
  for (const double side : {-1, 1}) {
    if (isIntercept && side == -sideOfHiddenMemory(layout)) continue;
    double& end = side > 0 ? tested.upper : tested.lower;
    end = others->furthest(at, side, factor * diagnosis.criticalRoot(at), end);
    if (side * tested.estimate > 0) continue;
    const double statistic = others->devianceOfZero(at, side) / (factor * factor * diagnosis.designEffect({at}));
    tested.p = std::max(tested.p, diagnosis.tail(statistic, 1));
  }
  return tested;
}

// A distance is a ratio whose denominator is the size of the slopes, hence Fieller's factor.
RulerDoubt doubtOf(int group, const Estimation& estimation, const Diagnosis& diagnosis, const Tests& tests) {
  const Layout& layout = estimation.layout();
  if (!layout.groups[group].hasFreeScores()) return {};
  const double p = tests.ofNoEffect(group);
  if (std::isnan(p)) return {};
  if (!(p < kSignificance)) return {p, std::numeric_limits<double>::infinity()};
  double squares = 0;
  Combination gradient;
  for (const Slope& slope : layout.slopes()) {
    if (slope.group != group) continue;
    squares += std::pow(estimation.theta()[slope.at], 2);
    gradient.emplace_back(slope.at, estimation.theta()[slope.at] * layout.predictors[slope.column].scale);
  }
  const double size = squares / diagnosis.precisionOf(gradient).openSe;
  const double critical = diagnosis.criticalValue();
  const double root = rootOf(p, diagnosis);
  const double share = std::fmax(critical / root, errorsTowardsZero(size, root, critical) / size);
  return {p, tests.inflation(group) / std::sqrt(1 - share * share)};
}

Estimate distanceInterval(double value, const Precision& precision, const Diagnosis& diagnosis,
                          const RulerDoubt& doubt) {
  if (std::isnan(precision.openSe)) return {value, precision.se};
  const double reach = diagnosis.criticalValue() * precision.openSe * doubt.factor;
  // Chance ties take from a wide gap, and swell the denominator too.
  const double regained = precision.shift > 0 ? (value + precision.shift) * doubt.factor * doubt.factor : value;
  return {value, precision.se, std::max(0.0, value - reach), std::min(1.0, regained + reach)};
}

Estimate productInterval(const Estimate& distance, const Estimate& slope, const Precision& precision,
                         const Diagnosis& diagnosis) {
  const double value = distance.estimate * slope.estimate;
  if (distance.estimate == 1 && std::isnan(distance.lower)) return {value, precision.se, slope.lower, slope.upper};
  if (std::isnan(precision.openSe)) return {value, precision.se};
  // Where both are unsure, the product of their errors exceeds the first-order one.
  const double reach = std::fmax(diagnosis.criticalValue() * precision.openSe,
                                 (distance.upper - distance.lower) * (slope.upper - slope.lower) / 2);
  // It lies between 0 and the slope, and its sign is no surer than the slope's.
  const double lower = std::min(value - reach, slope.lower > 0 ? value : distance.estimate * slope.lower);
  const double upper = std::max(value + reach, slope.upper < 0 ? value : distance.estimate * slope.upper);
  return {value, precision.se, std::max(lower, std::min(slope.lower, 0.0)),
          std::min(upper, std::max(slope.upper, 0.0))};
}

}  // namespace arosm
