#include "inference/odds_ratios.h"

#include <cmath>

#include "inference/intervals.h"
#include "inference/score_vectors.h"

namespace arosm {
namespace {

// Its log is the sum over the predictor's groups of (phi_high - phi_low) beta. Only the multinomial family has several.
class LogRatios {
 public:
  LogRatios(const Estimation& estimation, const Diagnosis& diagnosis, const Tests& tests, int low, int high)
      : estimation_(estimation),
        layout_(estimation.layout()),
        diagnosis_(diagnosis),
        tests_(tests),
        low_(low),
        high_(high) {}

  Estimate of(int column) const {
    const Numbers values = layout_.userValues(estimation_.theta());
    double value = 0;
    Combination gradient;
    Slope last;
    for (const Slope& slope : layout_.slopes()) {
      if (slope.column != column) continue;
      const Group& group = layout_.groups[slope.group];
      value += differenceIn(group) * values[slope.at];
      if (differenceIn(group) != 0) gradient.emplace_back(slope.at, differenceIn(group));
      append(gradient, scoreDifference(layout_, group, group.knots - 1, low_, high_, values[slope.at]));
      last = slope;
    }
    Precision precision = diagnosis_.precisionOf(gradient);
    if (precision.diverges) return {};
    if (layout_.family == Family::kMultinomial) return openInterval(value, precision, diagnosis_);
    precision.openSe *= tests_.fewSeries().widening(last.at);
    return productInterval(distanceIn(last.group), intervalOf(last.at, estimation_, diagnosis_, tests_), precision,
                           diagnosis_);
  }

 private:
  double differenceIn(const Group& group) const {
    if (layout_.family == Family::kCumulative) return 1;
    const Numbers scores = estimation_.model.scores(group, group.knots - 1);
    return scores[high_] - scores[low_];
  }

  // Without an interval where it is fixed, as between the two ends.
  Estimate distanceIn(int position) const {
    const Group& group = layout_.groups[position];
    const bool spansAll = low_ == layout_.levels.front() && high_ == layout_.levels.back();
    if (spansAll || !group.hasFreeScores()) return {differenceIn(group)};
    const Precision precision = diagnosis_.precisionOf(scoreDifference(layout_, group, group.knots - 1, low_, high_));
    return distanceInterval(differenceIn(group), precision, diagnosis_,
                            doubtOf(position, estimation_, diagnosis_, tests_));
  }

  const Estimation& estimation_;
  const Layout& layout_;
  const Diagnosis& diagnosis_;
  const Tests& tests_;
  int low_;
  int high_;
};

}  // namespace

std::vector<OddsRatio> oddsRatiosOf(const Estimation& estimation, const Diagnosis& diagnosis, const Tests& tests,
                                    int from, int to) {
  const Layout& layout = estimation.layout();
  const LogRatios logRatios(estimation, diagnosis, tests, std::min(from, to), std::max(from, to));
  const bool isReversed = from > to && layout.family != Family::kCumulative;
  std::vector<OddsRatio> ratios;
  for (int column = 0; column < layout.scoredPredictorCount() - (layout.effect ? 1 : 0); ++column) {
    Estimate logs = logRatios.of(column);
    if (isReversed) logs = {-logs.estimate, logs.se, -logs.upper, -logs.lower};
    const double ratio = std::exp(logs.estimate);
    ratios.push_back(
        {{ratio, ratio * logs.se, std::exp(logs.lower), std::exp(logs.upper)}, layout.predictors[column].name});
  }
  return ratios;
}

}  // namespace arosm
