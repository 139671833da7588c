#include "effects/delta_method.h"

#include <algorithm>
#include <cmath>

namespace arosm {

Matrix DeltaMethod::gradients(const std::function<Numbers(const Model&)>& measure, const Progress& progress) const {
  // In standard errors: curvature and rounding both stay under a thousandth of a derivative.
  constexpr double kStep = 1e-6;
  const Model& model = inference_.estimation().model;
  const Matrix& changes = inference_.whitening().changes;
  const Numbers centre = measure(model);
  Matrix gradients(coordinateCount(), sizeOf(centre));
  Model nudged = model;
  for (int i = 0; i < coordinateCount(); ++i) {
    report(progress, i, coordinateCount());
    for (int at = 0; at < sizeOf(model.theta); ++at) nudged.theta[at] = model.theta[at] + kStep * changes(at, i);
    if (const auto& halfLife = model.layout.halfLife) {
      nudged.layout.recall.halfLife = model.layout.recall.halfLife * std::exp(kStep * changes(halfLife->at, i));
    }
    const Numbers moved = measure(nudged);
    for (int j = 0; j < sizeOf(centre); ++j) gradients(i, j) = (moved[j] - centre[j]) / kStep;
  }
  return gradients;
}

// Where one level is ruled out somewhere, as death is from home, its score parts from the others and every slope grows
// to keep those apart. Their chances stay as well known as they were.
bool DeltaMethod::onlyRescales(int group) const {
  for (const Slope& slope : inference_.slopesOf(group)) {
    if (!diagnosis_.precisionOf(slope.at).diverges) return false;
  }
  return inference_.layout().groups[group].hasFreeScores() && inference_.layout().slotCount() > 2;
}

const DeltaMethod::Verdict& DeltaMethod::verdictOn(const std::vector<int>& columns) const {
  const auto [known, isNew] = verdicts_.try_emplace(columns);
  Verdict& verdict = known->second;
  if (!isNew) return verdict;
  for (const Slope& slope : inference_.slopes()) {
    if (!contains(columns, slope.column)) continue;
    const Precision precision = diagnosis_.precisionOf(slope.at);
    verdict.slopes.push_back(slope);
    verdict.isFinite &=
        inference_.layout().isSaturated || precision.isFinite() || (precision.diverges && onlyRescales(slope.group));
  }
  verdict.mayBeZero = inference_.pOfSlopes(verdict.slopes) >= kSignificance;
  return verdict;
}

Uncertainty DeltaMethod::uncertaintyOf(const Vector& gradient, const std::vector<int>& columns) const {
  const Verdict& verdict = verdictOn(columns);
  if (!verdict.isFinite) return {};
  return verdict.mayBeZero ? inference_.uncertaintyUnderNull(gradient, verdict.slopes)
                           : inference_.uncertaintyOf(gradient, verdict.slopes);
}

Estimate intervalOfPart(double value, const Uncertainty& uncertainty, double whole) {
  constexpr double kWidestLogit = 30;
  value = std::clamp(value, 0.0, whole);
  const double rest = whole - value;
  // What is certain but for rounding has no logit.
  if (std::isnan(uncertainty.margin()) || std::min(value, rest) < 1e-9 * whole) return {value};
  const double factor = std::exp(std::min(kWidestLogit, uncertainty.margin() * whole / (value * rest)));
  return {value, uncertainty.se(), whole * value / (value + rest * factor), whole * value / (value + rest / factor)};
}

Estimate intervalOfDifference(double value, const Uncertainty& uncertainty, double most) {
  const Estimate shifted = intervalOfPart(value + most, uncertainty, 2 * most);
  return {value, shifted.se, shifted.lower - most, shifted.upper - most};
}

}  // namespace arosm
