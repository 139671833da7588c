#include "inference/few_series.h"

#include <algorithm>
#include <cmath>

namespace arosm {
namespace {

bool isConstantWithinSeries(const Design& design, int column) {
  for (int series = 0; series < design.seriesCount(); ++series) {
    const int first = design.firstRowOfSeries[series];
    for (int row = first + 1; row < design.firstRowOfSeries[series + 1]; ++row) {
      if (design.row(row)[column] != design.row(first)[column]) return false;
    }
  }
  return true;
}

}  // namespace

FewSeries::FewSeries(const Estimation& estimation, const Diagnosis& diagnosis)
    : diagnosis_(diagnosis), shares_(estimation.layout().size) {
  const Layout& layout = estimation.layout();
  if (!layout.effect) return;
  seriesCount_ = estimation.design.seriesCount();
  leftOver_ = seriesCount_ - 1;
  double leverageOfZero = 1 / seriesCount_;
  for (const Slope& slope : layout.slopes()) {
    const bool isBetween = slope.at != layout.effect->at && layout.groups[slope.group].shape == nullptr &&
                           isConstantWithinSeries(estimation.design, slope.column);
    if (!isBetween) continue;
    shares_[slope.at] = 1;
    leftOver_ = std::max(1.0, leftOver_ - 1);
    leverageOfZero += std::pow(layout.predictors[slope.column].standardised(0), 2) / seriesCount_;
  }
  const double sigma = estimation.theta()[layout.effect->at];
  applies_ = sigma > 0 && !diagnosis.isClustered();
  if (!applies_) return;
  // An intercept holds its score times the mean of the effects, where all predictors are 0.
  const Group& group = layout.groups[layout.effect->group];
  const Numbers scores = layout.family == Family::kCumulative ? Numbers(layout.levelCount(), 1)
                                                              : estimation.model.scores(group, group.knots - 1);
  for (int at = 0; at < layout.gapCount(); ++at) {
    const double ratio = sigma * scores[layout.levels[at + 1]] / diagnosis.precisionOf(at).openSe;
    shares_[at] = std::fmin(1, ratio * ratio * leverageOfZero);
  }
}

double FewSeries::shareOf(const Positions& positions) const {
  double sum = 0;
  for (const int at : positions) sum += shares_[at];
  return sum / sizeOf(positions);
}

double FewSeries::scaleFor(double share) const {
  return std::lerp(1, seriesCount_ / leftOver_, share);
}

int FewSeries::errorDfFor(double share) const {
  // Student's quantile is then within 0.3% of the normal one, and slow to find.
  constexpr double kAsGoodAsNormal = 400;
  const double df = leftOver_ / (share * share);
  return df > kAsGoodAsNormal ? 0 : static_cast<int>(std::lround(df));
}

double FewSeries::tail(const Positions& positions, double statistic, int df) const {
  const double share = shareOf(positions);
  if (!applies_ || share == 0 || std::isnan(statistic)) return diagnosis_.tail(statistic, df);
  const int errorDf = errorDfFor(share);
  statistic /= scaleFor(share);
  return errorDf > 0 ? fTail(statistic, df, errorDf) : chiSquareTail(statistic, df);
}

double FewSeries::asWald(double deviance) const {
  return applies_ ? seriesCount_ * std::expm1(deviance / seriesCount_) : deviance;
}

double FewSeries::widening(int at) const {
  const double share = shares_[at];
  if (!applies_ || share == 0) return 1;
  const int errorDf = errorDfFor(share);
  return std::sqrt(scaleFor(share)) * (errorDf > 0 ? studentQuantile(kSignificance / 2, errorDf) / kNormal95 : 1);
}

double FewSeries::spreadBias() const {
  return applies_ ? std::sqrt(scaleFor(1)) : 1;
}

}  // namespace arosm
