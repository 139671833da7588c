#include "inference/variation.h"

#include <map>

#include "inference/independent_sums.h"
#include "model/term.h"

namespace arosm {
namespace {

template <typename ValueAt>
bool isConstantWithinSeries(const Sample& sample, const ValueAt& valueAt) {
  int seriesEnd = 0;
  double first = 0;
  for (const int row : sample.rows) {
    if (row >= seriesEnd) {
      seriesEnd = sample.frame.seriesOf(row).end;
      first = valueAt(row);
    }
    if (valueAt(row) != first) return false;
  }
  return true;
}

// By the means of equal batches; of the indicators together, where there are categories. The values are standardised.
template <typename ValueAt>
double longRunRatio(const Rows& rows, int categories, const ValueAt& valueAt) {
  constexpr int kBatches = kFewestCosines + 1;
  const int count = sizeOf(rows);
  if (count < kBatches) return kInfinity;
  Numbers totals(std::max(1, categories));
  double squares = categories > 0 ? count : 0;
  double between = 0;
  for (int batch = 0; batch < kBatches; ++batch) {
    const int begin = count * batch / kBatches;
    const int end = count * (batch + 1) / kBatches;
    Numbers sums(totals.size());
    double sum = 0;
    for (int i = begin; i < end && categories > 0; ++i) ++sums[static_cast<int>(valueAt(rows[i])) - 1];
    for (int i = begin; i < end && categories == 0; ++i) {
      const double value = valueAt(rows[i]);
      sum += value;
      squares += value * value;
    }
    sums[0] += sum;
    between += dot(sums.data(), sums.data(), sizeOf(sums)) / (end - begin);
    addScaled(1, sums.data(), totals.data(), sizeOf(sums));
  }
  const double ofMean = dot(totals.data(), totals.data(), sizeOf(totals)) / count;
  return (between - ofMean) / (kBatches - 1) / ((squares - ofMean) / count);
}

Variation variationOf(const Factor& factor, const Sample& sample) {
  const Frame& frame = sample.frame;
  const auto valueAt = [&](int row) { return frame.covariateValue(factor.covariate, row); };
  if (frame.series().size() > 1 && isConstantWithinSeries(sample, valueAt)) return {.isConstantWithinSeries = true};
  if (factor.category > 0) {
    return {false, longRunRatio(sample.rows, sizeOf(frame.data().covariates[factor.covariate].categories), valueAt)};
  }
  double unit = 0;
  for (const int row : sample.rows) unit = std::max(unit, std::abs(valueAt(row) - factor.mean));
  return {false, longRunRatio(sample.rows, 0, [&](int row) { return (valueAt(row) - factor.mean) / unit; })};
}

}  // namespace

// Staying, a weighted past and a series effect last by their nature. A lag is as slow as the response, and a product as
// its slower factor.
std::vector<Variation> variationsOf(const Predictors& predictors, const Sample& sample) {
  const double ofResponse = longRunRatio(sample.rows, 0, [&](int row) { return 1.0 * sample.levels[row]; });
  std::map<int, Variation> ofCovariates;
  std::vector<Variation> variations;
  for (const Predictor& predictor : predictors) {
    const Term& term = *predictor.term;
    const bool lasts = term.shape != nullptr || term.recallsWeightedPast || term.isUnseen;
    Variation all{predictor.hasCovariate() && !predictor.ofPast, lasts ? kInfinity : predictor.ofPast ? ofResponse : 1};
    for (const Factor& factor : predictor.factors) {
      if (!ofCovariates.contains(factor.covariate)) ofCovariates[factor.covariate] = variationOf(factor, sample);
      all.join(ofCovariates[factor.covariate]);
    }
    variations.push_back(all);
  }
  return variations;
}

}  // namespace arosm
