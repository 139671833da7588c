// With e the rank less its expectation and S a series' sum of them, the score for the variance of a series effect is
// the sum of S^2 - sum e^2 (Liang 1987). It needs no second fit. Its distribution is taken as a shifted chi-square,
// with the mean and the variance that are left once the intercept and the predictors z have been fitted.

#include "inference/heterogeneity.h"

#include <cmath>

#include "model/gap_crossing.h"
#include "support/linear_algebra.h"
#include "support/statistics.h"

namespace arosm {
namespace {

// Those that do not read the past come first.
Predictors regressorsOf(const Layout& layout) {
  Predictors regressors{{}};
  for (const bool readsPast : {false, true}) {
    for (int j = 0; j < layout.scoredPredictorCount(); ++j) {
      if ((layout.predictors[j].ofPast != nullptr) == readsPast) regressors.push_back(layout.predictors[j]);
    }
  }
  if (layout.recall.order > 0 && regressors.back().ofPast == nullptr) {
    regressors.push_back({.ofPast = [](const Past& past) { return past.atLag(1); }});
  }
  return regressors;
}

// Sums over the rows, where v is the variance of e.
struct Sums {
  // Of v (z, S) (z, S)', where S is the sum before the row.
  Matrix products;
  // Per series, of v z; its first entry is the variance of S.
  std::vector<Vector> perSeries{};
  double crossProducts = 0;
  double squaredVariances = 0;
};

Sums sumsOf(const Model& model, const Sample& sample, const Predictors& regressors) {
  const int width = sizeOf(regressors);
  Sums sums{Matrix::Zero(width + 1, width + 1)};
  Vector z(width + 1);
  int seriesEnd = 0;
  forEachDistribution(model, sample, [&](int row, const Past& past, std::span<const double> distribution) {
    if (row >= seriesEnd) {
      seriesEnd = sample.frame.seriesOf(row).end;
      sums.perSeries.emplace_back(Vector::Zero(width));
      z[width] = 0;
    }
    const auto [mean, variance] = momentsOf(distribution);
    for (int j = 0; j < width; ++j) {
      z[j] = regressors[j].standardised(regressors[j].value(past, regressors[j].outsidePart(sample.frame, row)));
      sums.perSeries.back()[j] += variance * z[j];
    }
    for (int j = 0; j <= width; ++j) addScaled(variance * z[j], z.data(), &sums.products(0, j), width + 1);
    sums.squaredVariances += variance * variance;
    sums.crossProducts += 2 * z[width] * (sample.levels[row] - mean);
    z[width] += sample.levels[row] - mean;
  });
  return sums;
}

}  // namespace

double pOfAlikeSeries(const Model& model, const Sample& sample) {
  if (sample.frame.series().size() < 2) return kNone;
  const Predictors regressors = regressorsOf(model.layout);
  const int width = sizeOf(regressors);
  const Sums sums = sumsOf(model, sample, regressors);
  const auto sweptUpTo = [&](int count) {
    Matrix table = sums.products;
    sweepFirst(table, count);
    return table;
  };
  const Matrix swept = sweptUpTo(width);
  const Matrix inverse = -swept.topLeftCorner(width, width);
  // The lags take up a part of S, and most in short series.
  const auto outside =
      std::count_if(regressors.begin(), regressors.end(), [](const Predictor& each) { return !each.ofPast; });
  const double shareLeft = swept(width, width) / sweptUpTo(static_cast<int>(outside))(width, width);

  // The trace of the covariance of the S, and of its square.
  double fitted = 0;
  double trace = 0;
  double squares = 0;
  Matrix leverage = Matrix::Zero(width, width);
  for (const Vector& own : sums.perSeries) {
    const Vector solved = product(inverse, own);
    for (int j = 0; j < width; ++j) leverage.col(j) += own[j] * solved;
    fitted += own.dot(solved);
    trace += own[0] - own.dot(solved);
    squares += own[0] * (own[0] - 2 * own.dot(solved));
  }
  squares += product(leverage, leverage).trace();
  const double variance = 2 * (squares - sums.squaredVariances) * shareLeft;
  constexpr double kRounding = 1e-6;
  if (!(variance > kRounding * sums.squaredVariances) || !(trace > kRounding * sums.products(0, 0))) return kNone;
  const double excess = sums.crossProducts + fitted - width * sums.products(0, 0) / sizeOf(sample.rows);
  const double df = std::max(1.0, std::round(trace * trace / squares));
  return chiSquareTail(df + excess * std::sqrt(2 * df / variance), static_cast<int>(df));
}

}  // namespace arosm
