#include "inference/nested_test.h"

#include <algorithm>
#include <cmath>

#include "inference/nesting.h"
#include "inference/saturated_scores.h"

namespace arosm {
namespace {

// Empty where the smaller model is not the larger with some slopes at 0.
Slopes slopesLacking(const ModelSpec& smaller, const ModelSpec& larger, const Layout& layout, const Sample& sample) {
  if (smaller.random != larger.random || !isNested(smaller, larger, layout.levelCount())) return {};
  const Predictors kept = listPredictors(smaller, sample);
  const bool hasSameForm = smaller.family == larger.family && smaller.scores == larger.scores &&
                           smaller.ties == larger.ties && smaller.scoreKnots == larger.scoreKnots &&
                           (smaller.lags == larger.lags || smaller.order == 0) &&
                           (smaller.halfLife == larger.halfLife || !recallOf(smaller).weighted);
  if (!hasSameForm && !(kept.empty() && smaller.order == 0)) return {};
  Slopes lacking;
  for (const Slope& slope : layout.slopes()) {
    const Predictor& predictor = layout.predictors[slope.column];
    const auto same =
        std::find_if(kept.begin(), kept.end(), [&](const Predictor& each) { return each.isSameAs(predictor); });
    if (same == kept.end()) {
      lacking.push_back(slope);
    } else if (same->group != predictor.group) {
      return {};
    }
  }
  return lacking;
}

}  // namespace

NestedTests::NestedTests(const Inference& inference, const Sample& sample, const ModelSpec& spec,
                         const std::vector<ModelSpec>& rivals) {
  const Layout& layout = inference.layout();
  for (int rival = 0; rival < sizeOf(rivals); ++rival) {
    const Slopes lacking = slopesLacking(rivals[rival], spec, layout, sample);
    std::vector<int> columns;
    for (const Slope& slope : lacking) addOnce(columns, slope.column);
    if (lacking.empty() || inference.areZero(lacking).count() == 0) continue;
    ofSlopes_[rival] = {sizeOf(layout.predictors) - sizeOf(columns), inference.pOfSlopes(lacking)};
  }
  const Eigen::Index count = inference.whitening().changes.cols();
  std::vector<Vector> coordinates;
  coordinates.reserve(count);
  for (int i = 0; i < count; ++i) coordinates.emplace_back(Vector::Unit(count, i));
  parameters_ = static_cast<double>(count);
  for (const Variance& variance : inference.sandwich().variancesOf(coordinates))
    traces_.push_back(parameters_ * variance.value);
  setDegreesOfFreedom(inference.method());
}

NestedTests::NestedTests(const Model& model, const Sample& sample, ErrorOptions options) {
  if (options.errors == Errors::kModel) return;
  const SaturatedScores scores(model, sample, options);
  traces_ = scores.designEffectTotals();
  for (const auto& [history, shares] : model.distributionByHistory) {
    parameters_ +=
        static_cast<double>(std::count_if(shares.begin(), shares.end(), [](double share) { return share > 0; }) - 1);
  }
  setDegreesOfFreedom(scores.sums().method());
}

// In the order of IndependentSums::variancesOf.
void NestedTests::setDegreesOfFreedom(const ErrorMethod& method) {
  if (!method.cluster) errorDfs_.push_back(kInfinity);
  if (method.cosines > 0) errorDfs_.push_back(method.cosines);
  if (method.series > 0) errorDfs_.push_back(method.series - 1);
}

// Under the smaller model the likelihood ratio has the mean trace_larger - trace_smaller. It is scaled to the mean of
// chi-square (Satorra and Bentler 2001), and referred to F.
NestedTest NestedTests::against(int rival, const Model& smaller, const NestedTests& ofSmaller, double statistic,
                                int df) const {
  if (traces_.empty()) return {chiSquareTail(statistic, df)};
  NestedTest test{.p = 0};
  const double added = parameters_ > ofSmaller.parameters_ ? parameters_ - ofSmaller.parameters_ : df;
  for (int i = 0; i < sizeOf(traces_); ++i) {
    const double ratio = (traces_[i] - ofSmaller.traces_[i]) / added;
    // A difference of two estimates can be negative.
    const double scale = std::isinf(errorDfs_[i]) || !(ratio > 0) ? 1 : ratio;
    test.p = std::max(test.p, fTail(statistic / scale, df, errorDfs_[i]));
    test.designEffect = std::max(test.designEffect, scale);
  }
  const auto own = ofSlopes_.find(rival);
  if (own == ofSlopes_.end() || own->second.keptPredictors != sizeOf(smaller.layout.predictors)) return test;
  return {own->second.p, test.designEffect, true};
}

}  // namespace arosm
