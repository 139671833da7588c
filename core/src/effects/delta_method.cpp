#include "effects/delta_method.h"

#include <algorithm>
#include <cmath>

#include "inference/intervals.h"

namespace arosm {

DeltaMethod::DeltaMethod(const FittedData& fitted, bool cluster, Notices& notices)
    : estimation_(fitted.estimation), model_(fitted.estimation.model) {
  if (fitted.estimation.isClosedForm()) return;
  diagnosis_.emplace(fitted.estimation);
  if (cluster) append(notices, diagnosis_->clusterBySeries(fitted.sample()));
  tests_.emplace(estimation_, *diagnosis_);
  deviations_ = diagnosis_->deviations();
  criticalValue_ = diagnosis_->criticalValue();
  if (!cluster) criticalValue_ *= std::sqrt(estimation_.n / std::max(1.0, 1.0 * estimation_.n - estimation_.df));
}

Numbers DeltaMethod::variances(const std::function<Numbers(const Model&)>& measure, const Progress& progress) const {
  // In standard errors: curvature and rounding both stay under a thousandth of a derivative.
  constexpr double kStep = 1e-6;
  const Numbers centre = measure(model_);
  Numbers sums(centre.size());
  Model nudged = model_;
  for (int i = 0; i < directionCount(); ++i) {
    report(progress, i, directionCount());
    for (int at = 0; at < sizeOf(model_.theta); ++at) nudged.theta[at] = model_.theta[at] + kStep * deviations_[i][at];
    if (const auto& halfLife = model_.layout.halfLife) {
      nudged.layout.recall.halfLife = model_.layout.recall.halfLife * std::exp(kStep * deviations_[i][halfLife->at]);
    }
    const Numbers moved = measure(nudged);
    for (int j = 0; j < sizeOf(sums); ++j) sums[j] += std::pow((moved[j] - centre[j]) / kStep, 2);
  }
  return sums;
}

// Where one level is ruled out somewhere, as death is from home, its score parts from the others and every slope grows
// to keep those apart. Their chances stay as well known as they were.
bool DeltaMethod::onlyRescales(const Group& group) const {
  for (int j = 0; j < sizeOf(group.columns); ++j) {
    if (!diagnosis_->precisionOf(group.slopesAt + j).diverges) return false;
  }
  return group.hasFreeScores() && model_.layout.slotCount() > 2;
}

double DeltaMethod::inflationFor(const std::vector<int>& columns) const {
  if (!diagnosis_) return 1;
  double most = 1;
  for (const Slope& slope : model_.layout.slopes()) {
    if (!contains(columns, slope.column)) continue;
    const Precision precision = diagnosis_->precisionOf(slope.at);
    if (precision.diverges && onlyRescales(model_.layout.groups[slope.group])) continue;
    if (precision.diverges || precision.unidentified) return kNone;
    const Estimate own = intervalAtMaximum(slope.at, estimation_, *diagnosis_, *tests_);
    const double reach = std::max(own.estimate - own.lower, own.upper - own.estimate);
    const double widening = reach / (diagnosis_->criticalValue() * precision.openSe);
    if (widening > most) most = widening;
  }
  return most * most;
}

Estimate DeltaMethod::difference(double value, double variance, double most) const {
  const Estimate shifted = part(value + most, variance, 2 * most);
  return {value, shifted.se, shifted.lower - most, shifted.upper - most};
}

Estimate DeltaMethod::part(double value, double variance, double whole) const {
  constexpr double kWidestLogit = 30;
  value = std::clamp(value, 0.0, whole);
  const double rest = whole - value;
  // What is certain but for rounding has no logit.
  if (!(variance > 0) || std::min(value, rest) < 1e-9 * whole) return {value};
  const double se = std::sqrt(variance);
  const double factor = std::exp(std::min(kWidestLogit, criticalValue_ * se * whole / (value * rest)));
  return {value, se, whole * value / (value + rest * factor), whole * value / (value + rest / factor)};
}

}  // namespace arosm
