#include "inference/odds_ratios.h"

#include <algorithm>
#include <cmath>

#include "inference/intervals.h"

namespace arosm {
namespace {

// The log is the sum of (phi_high - phi_low) beta over the predictor's slopes. Only the multinomial family has several.
Estimate logOddsRatio(const Inference& inference, int column, int low, int high) {
  const Layout& layout = inference.layout();
  double value = 0;
  double distance = 0;
  Combination gradient;
  Slopes slopes;
  for (const Slope& slope : inference.slopes()) {
    if (slope.column != column) continue;
    const Group& group = layout.groups[slope.group];
    const Numbers scores = inference.estimation().model.scores(group, group.knots - 1);
    const double difference = layout.family == Family::kCumulative ? 1 : scores[high] - scores[low];
    if (difference == 0 && group.level >= 0) continue;
    distance = difference;
    slopes.push_back(slope);
    value += distance * inference.valueAt(slope.at);
    gradient.emplace_back(slope.at, distance);
    append(gradient, scoreDifference(layout, group, group.knots - 1, low, high, inference.valueAt(slope.at)));
  }
  if (inference.diagnosis().precisionOf(gradient).diverges) return {};
  Estimate wald = static_cast<Estimate>(waldInterval(value, gradient, slopes, inference));
  if (slopes.size() != 1 || std::isnan(wald.lower)) return wald;

  const TestedEstimate slope = intervalOf(slopes[0].at, inference);
  const bool spansAll = low == layout.levels.front() && high == layout.levels.back();
  if (spansAll || !layout.groups[slopes[0].group].hasFreeScores()) {
    return {value, wald.se, distance * slope.lower, distance * slope.upper};
  }
  if (inference.isTextbook() || std::isnan(slope.lower)) return wald;
  // A distance is between 0 and 1, so the product lies between 0 and the slope, and its sign is no surer than the
  // slope's.
  if (slope.lower <= 0) wald.lower = std::min(wald.lower, distance * slope.lower);
  if (slope.upper >= 0) wald.upper = std::max(wald.upper, distance * slope.upper);
  return {value, wald.se, std::max(wald.lower, std::min(slope.lower, 0.0)),
          std::min(wald.upper, std::max(slope.upper, 0.0))};
}

}  // namespace

std::vector<OddsRatio> oddsRatiosOf(const Inference& inference, int from, int to) {
  const Layout& layout = inference.layout();
  const bool isReversed = from > to && layout.family != Family::kCumulative;
  std::vector<OddsRatio> ratios;
  for (int column = 0; column < layout.scoredPredictorCount() - (layout.effect ? 1 : 0); ++column) {
    Estimate logs = logOddsRatio(inference, column, std::min(from, to), std::max(from, to));
    if (isReversed) logs = {-logs.estimate, logs.se, -logs.upper, -logs.lower};
    const double ratio = std::exp(logs.estimate);
    const Predictor& predictor = layout.predictors[column];
    ratios.push_back({{ratio, ratio * logs.se, std::exp(logs.lower), std::exp(logs.upper)},
                      predictor.name,
                      predictor.kind,
                      predictor.isIndicator});
  }
  return ratios;
}

}  // namespace arosm
