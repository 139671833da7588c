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
        widthSlopes_(layout.slotCount()),
        weighted_(design.width) {}

  void evaluate(const Numbers& theta, Wanted wanted, Evaluation& result) override {
    const int thresholds = layout_.gapCount();
    wanted_ = wanted;
    result.logLik = logWidths(layout_, totals_, theta);
    result.gradient.setZero(layout_.size);
    result.information.setZero(layout_.size, layout_.size);
    if (!std::isfinite(result.logLik)) return;
    result.unitGradients.setZero(layout_.size, design_.unitCount());
    result.unitLogLiks.setZero(design_.unitCount());
    for (int slot = 1; slot < thresholds; ++slot) addWidth(slot, theta[slot] - theta[slot - 1], result);
    equation_.setParameters(theta, design_.rowCount());
    for (int begin = 0; begin < design_.rowCount(); begin += kLanes) {
      const EquationRows rows = design_.rowsFrom(begin);
      equation_.setRows(rows);
      equation_.evaluateSums();
      listSides(begin, rows.count, theta, result);
      addSides(result);
    }
    for (int unit = 0; unit < design_.unitCount(); ++unit) result.gradient += result.unitGradients.col(unit);
    result.information = result.information.selfadjointView<Eigen::Lower>().toDenseMatrix();
  }

 private:
  // It adds count log F(x) to the log-likelihood, where x = sign (theta[at] - beta' z).
  struct Side {
    int row;
    int at;
    double sign;
    double count;
    double x;
  };

  double* gradientOf(int row, Evaluation& result) const {
    return design_.units.empty() ? result.gradient.data() : &result.unitGradients(0, design_.units[row]);
  }

  // Of a block of rows. The widths between their sides are added at once.
  void listSides(int begin, int count, const Numbers& theta, Evaluation& result) {
    sides_.clear();
    for (int row = begin; row < begin + count; ++row) {
      const double sum = design_.width == 0 ? 0 : equation_.sum(0)[row - begin];
      const auto list = [&](int at, double sign, double weight) {
        if (at >= 0 && at < layout_.gapCount()) sides_.push_back({row, at, sign, weight, sign * (theta[at] - sum)});
      };
      if (layout_.movesOneWay())
        list(barrierOf(row), layout_.moves == AllowedMoves::kUp ? -1 : 1, -design_.totals[row]);
      for (const auto& [level, weight] : design_.outcomesOf(row)) {
        const int slot = layout_.slots[level];
        list(slot, 1, weight);
        list(slot - 1, -1, weight);
        if (slot == 0 || slot == layout_.gapCount()) continue;
        if (!design_.units.empty()) result.unitLogLiks[design_.units[row]] += weight * widthLogs_[slot];
        gradientOf(row, result)[slot] += weight * widthSlopes_[slot];
        gradientOf(row, result)[slot - 1] -= weight * widthSlopes_[slot];
      }
    }
  }

  // log F(x) = min(x, 0) - log(1 + e^-|x|).
  void addSides(Evaluation& result) {
    const int count = sizeOf(sides_);
    const int first = layout_.gapCount();
    tails_.resize(count);
    logs_.resize(count);
    for (int i = 0; i < count; ++i) tails_[i] = -std::abs(sides_[i].x);
    exponentiate(tails_.data(), count);
    for (int i = 0; i < count; ++i) logs_[i] = 1 + tails_[i];
    takeLogs(logs_.data(), count);
    double logLik = 0;
    for (int i = 0; i < count; ++i) {
      const Side& side = sides_[i];
      const double own = side.count * (std::min(side.x, 0.0) - logs_[i]);
      logLik += own;
      if (!design_.units.empty()) result.unitLogLiks[design_.units[side.row]] += own;
      if (wanted_ == Wanted::kValue) continue;
      const double miss = wanted_ == Wanted::kSensitivity ? 0.5 : (side.x > 0 ? tails_[i] : 1) / (1 + tails_[i]);
      const double* z = design_.row(side.row).data();
      const double pull = side.count * side.sign * miss;
      double* gradient = gradientOf(side.row, result);
      gradient[side.at] += pull;
      addScaled(-pull, z, gradient + first, design_.width);
      if (wanted_ == Wanted::kGradient) continue;
      const double curvature = side.count * miss * (1 - miss);
      double* column = &result.information(0, side.at);
      column[side.at] += curvature;
      addScaled(-curvature, z, column + first, design_.width);
      curvatures_[0][side.row % kLanes] += curvature;
    }
    result.logLik += logLik;
    if (wanted_ != Wanted::kValue && wanted_ != Wanted::kGradient && design_.width > 0)
      addSlopePairs(result.information);
  }

  void addSlopePairs(Matrix& information) {
    const int first = layout_.gapCount();
    multiplyEach(curvatures_[0], equation_.predictor(0), design_.width, equation_.lanes(), weighted_[0]);
    for (int j = 0; j < design_.width; ++j) {
      const double* z = equation_.predictor(j);
      addDots(&z, 1, weighted_[j], design_.width - j, equation_.lanes(), &information(first + j, first + j), 0);
    }
    std::fill_n(curvatures_[0], kLanes, 0);
  }

  // The threshold that cannot be crossed, where moves go one way.
  int barrierOf(int row) const {
    const int from = design_.previous[row];
    int at = -1;
    for (const int level : layout_.levels)
      at += level < from || (layout_.moves != AllowedMoves::kUp && level == from) ? 1 : 0;
    return at;
  }

  void addWidth(int slot, double width, Evaluation& result) {
    widthLogs_[slot] = std::log(-std::expm1(-width));
    const double count = totals_[layout_.levels[slot]];
    const double slope = widthSlopes_[slot] = 1 / std::expm1(width);
    const double curvature = count * slope * (1 + slope);
    result.information(slot, slot) += curvature;
    result.information(slot - 1, slot - 1) += curvature;
    result.information(slot, slot - 1) -= curvature;
  }

  const Layout& layout_;
  const Design& design_;
  Equation<false> equation_;
  Numbers totals_;
  // Per slot, log(1 - e^-width) and its derivative.
  Numbers widthLogs_;
  Numbers widthSlopes_;
  Wanted wanted_ = Wanted::kValue;
  // Of one block: per side, e^-|x| and the log of 1 more; per row, the curvature, and each predictor times that.
  std::vector<Side> sides_;
  Numbers tails_;
  Numbers logs_;
  LaneTable<> curvatures_{1};
  LaneTable<> weighted_;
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
