// Proportional odds: logit P(Y <= k) = theta_k - beta' z. A level has log-probability
//
//   log F(upper) + log F(-lower) + log(1 - e^(lower - upper)),
//
// with upper and lower its two thresholds less beta' z. The last part does not depend on z. Where moves go one way, the
// log of the chance of going that way is taken off.

#include <algorithm>
#include <cmath>
#include <limits>

#include "estimation/likelihood.h"
#include "support/logistic.h"

namespace arosm {
namespace {

class CumulativeLikelihood final : public Likelihood {
 public:
  CumulativeLikelihood(const Layout& layout, const Design& design)
      : layout_(layout),
        design_(design),
        equation_(layout),
        totals_(design.levelTotals()),
        widthLogs_(layout.slotCount()),
        widthSlopes_(layout.slotCount()) {}

  void evaluate(const Numbers& theta, Wanted wanted, Evaluation& result) override {
    const int thresholds = layout_.gapCount();
    wanted_ = wanted;
    result.logLik = logWidths(layout_, totals_, theta);
    result.gradient.setZero(layout_.size);
    result.information.setZero(layout_.size, layout_.size);
    if (!std::isfinite(result.logLik)) return;
    const bool withUnits = !design_.units.empty();
    result.unitGradients.setZero(layout_.size, design_.unitCount());
    result.unitLogLiks.setZero(design_.unitCount());
    for (int slot = 1; slot < thresholds; ++slot) addWidth(slot, theta[slot] - theta[slot - 1], result);
    equation_.setParameters(theta, design_.rowCount());
    for (int row = 0; row < design_.rowCount(); ++row) {
      const int lane = row % kLanes;
      if (lane == 0) {
        equation_.setRows(design_.rowsFrom(row));
        equation_.evaluateSums();
      }
      gradient_ = withUnits ? &result.unitGradients(0, design_.units[row]) : result.gradient.data();
      const std::span<const double> z = design_.row(row);
      const double sum = z.empty() ? 0 : equation_.sum(0)[lane];
      double logLik = layout_.movesOneWay() ? addRenormalising(row, theta, sum, result) : 0;
      double ofWidths = 0;
      for (const auto& [level, count] : design_.outcomesOf(row)) {
        const int slot = layout_.slots[level];
        if (slot < thresholds) logLik += addSide(slot, 1, theta[slot] - sum, count, z, result);
        if (slot > 0) logLik += addSide(slot - 1, -1, theta[slot - 1] - sum, count, z, result);
        if (slot == 0 || slot == thresholds) continue;
        ofWidths += count * widthLogs_[slot];
        gradient_[slot] += count * widthSlopes_[slot];
        gradient_[slot - 1] -= count * widthSlopes_[slot];
      }
      result.logLik += logLik;
      if (withUnits) result.unitLogLiks[design_.units[row]] += logLik + ofWidths;
    }
    for (int unit = 0; unit < design_.unitCount(); ++unit) result.gradient += result.unitGradients.col(unit);
    result.information = result.information.selfadjointView<Eigen::Upper>().toDenseMatrix();
  }

 private:
  // Returns count log F(sign x), where x = theta[at] - beta' z, and adds its derivatives.
  double addSide(int at, double sign, double x, double count, std::span<const double> z, Evaluation& result) const {
    const double logLik = count * logLogistic(sign * x);
    if (wanted_ == Wanted::kValue) return logLik;
    const double miss = wanted_ == Wanted::kSensitivity ? 0.5 : logistic(-sign * x);
    const int first = layout_.gapCount();
    gradient_[at] += count * sign * miss;
    for (int j = 0; j < design_.width; ++j) gradient_[first + j] -= count * sign * miss * z[j];
    if (wanted_ == Wanted::kGradient) return logLik;
    const double curvature = count * miss * (1 - miss);
    result.information(at, at) += curvature;
    for (int j = 0; j < design_.width; ++j) {
      result.information(at, first + j) -= curvature * z[j];
      for (int i = 0; i <= j; ++i) result.information(first + i, first + j) += curvature * z[i] * z[j];
    }
    return logLik;
  }

  double addRenormalising(int row, const Numbers& theta, double sum, Evaluation& result) const {
    const int from = design_.previous[row];
    const bool isUp = layout_.moves == AllowedMoves::kUp;
    // The threshold that cannot be crossed.
    int at = -1;
    for (const int level : layout_.levels) at += level < from || (!isUp && level == from) ? 1 : 0;
    if (at < 0 || at == layout_.gapCount()) return 0;
    return addSide(at, isUp ? -1 : 1, theta[at] - sum, -design_.totals[row], design_.row(row), result);
  }

  void addWidth(int slot, double width, Evaluation& result) {
    widthLogs_[slot] = std::log(-std::expm1(-width));
    const double count = totals_[layout_.levels[slot]];
    const double slope = widthSlopes_[slot] = 1 / std::expm1(width);
    const double curvature = count * slope * (1 + slope);
    result.information(slot, slot) += curvature;
    result.information(slot - 1, slot - 1) += curvature;
    result.information(slot - 1, slot) -= curvature;
  }

  const Layout& layout_;
  const Design& design_;
  Equation<false> equation_;
  Numbers totals_;
  // Per slot, log(1 - e^-width) and its derivative.
  Numbers widthLogs_;
  Numbers widthSlopes_;
  Wanted wanted_ = Wanted::kValue;
  // Where the current row's gradient goes.
  double* gradient_ = nullptr;
};

}  // namespace

double logWidths(const Layout& layout, const Numbers& levelTotals, const Numbers& theta) {
  double sum = 0;
  for (int slot = 1; slot < layout.gapCount(); ++slot) {
    if (theta[slot] <= theta[slot - 1]) return -std::numeric_limits<double>::infinity();
    sum += levelTotals[layout.levels[slot]] * std::log(-std::expm1(theta[slot - 1] - theta[slot]));
  }
  return sum;
}

std::unique_ptr<Likelihood> cumulativeLikelihood(const Layout& layout, const Design& design) {
  return std::make_unique<CumulativeLikelihood>(layout, design);
}

}  // namespace arosm
