// An estimate is fitted to the very terms whose sums give its variance, which makes those sums too small, and most
// where a few of them hold its information. So with C the covariance that the sums would have if the pieces were
// independent,
//
//   variance = sum of squares / trace C,     df = (trace C)^2 / trace C^2
//
// (Bell and McCaffrey 2002; Carter, Schnepel and Steigerwald 2017). C follows from the leverages h, the pieces' shares
// of the squared terms. Equal leverages give the usual G / (G - 1) and G - 1 for series, and 1 / nu and nu for cosines.

#include "inference/independent_sums.h"

#include <algorithm>
#include <cmath>

#include <numbers>
#include <numeric>

#include "support/text.h"

namespace arosm {
namespace {

// Enough to trace the quickest cosine with eight to a period.
constexpr int kPieces = 256;
constexpr int kPiecesPerCosine = 4;

// In series of equal length.
constexpr double kTooFewSeries = 3;
constexpr double kEnoughSeries = 12;

// The number of cosines for an AR(1) with the coefficient 0.7 (Lazarus, Lewis, Stock and Watson 2018).
double ruleOfThumb(double rows) {
  return 0.4 * std::cbrt(rows * rows);
}

double squaredNorm(const Matrix& matrix) {
  return dot(matrix.data(), matrix.data(), static_cast<int>(matrix.size()));
}

// The sums are [sum][value].
Variance varianceOfSums(const Matrix& sums, double traceOfC, double traceOfSquare) {
  constexpr double kRounding = 1e-12;
  const double squares = squaredNorm(sums);
  if (!(squares > 0 && traceOfC > kRounding && traceOfSquare > 0)) return {};
  const double dimension = sums.cols() == 1 ? 1 : squares * squares / squaredNorm(crossProduct(sums, sums));
  return {squares / traceOfC / static_cast<double>(sums.cols()),
          std::max(1.0, std::round(traceOfC * traceOfC / traceOfSquare)), dimension};
}

}  // namespace

std::vector<int> seriesSizesOf(const Frame& frame, const Rows& rows) {
  std::vector<int> sizes;
  for (auto begin = rows.begin(); begin != rows.end(); begin += sizes.back()) {
    sizes.push_back(static_cast<int>(std::lower_bound(begin, rows.end(), frame.seriesOf(*begin).end) - begin));
  }
  return sizes;
}

IndependentSums::IndependentSums(const std::vector<int>& seriesSizes, ErrorOptions options, bool hasSeriesEffect)
    : method_{options.errors, options.cluster}, rowCount_(std::accumulate(seriesSizes.begin(), seriesSizes.end(), 0)) {
  if (options.errors == Errors::kModel) {
    if (options.cluster) refuse({"Errors are either the model's own or clustered. Choose one."});
    return;
  }
  const int count = rowCount_;
  const int longestPiece = (count - 1) / kPieces + 1;
  for (const int size : seriesSizes) {
    const int begin = pieceEnds_.empty() ? 0 : pieceEnds_.back();
    const int pieces = (size - 1) / longestPiece + 1;
    for (int piece = 1, last = begin; piece <= pieces; ++piece, last = pieceEnds_.back()) {
      pieceEnds_.push_back(begin + size * piece / pieces);
      pieceShares_.push_back(1.0 * (pieceEnds_.back() - last) / count);
      seriesOfPiece_.push_back(seriesCount());
    }
    seriesShares_.push_back(1.0 * size / count);
  }
  if (options.cluster && seriesCount() < 2) {
    refuse({"Errors can be clustered only over two or more series. Name a series column, or do not cluster."});
  }
  const double equalSeries = std::round(1 / dot(seriesShares_.data(), seriesShares_.data(), seriesCount()));
  if (options.cluster || equalSeries > kTooFewSeries) method_.series = seriesCount();
  if (options.cluster || equalSeries >= kEnoughSeries || (hasSeriesEffect && method_.series > 0)) return;
  method_.cosines = std::min(static_cast<int>(ruleOfThumb(count)), kFewestCosines);
  method_.mostCosines = method_.cosines;
}

Matrix IndependentSums::byPiece(const Numbers& terms) const {
  Matrix totals = Matrix::Zero(pieceCount(), 1);
  for (int piece = 0, row = 0; piece < pieceCount(); ++piece) {
    for (; row < pieceEnds_[piece]; ++row) totals(piece, 0) += terms[row];
  }
  return totals;
}

// The best number goes as curvature^(-1/3), where an AR(1) with the long-run ratio R has a spectrum of the curvature
// (R^2 - 1) / 2 at 0.
int IndependentSums::cosineCountFor(double longRunRatio) const {
  constexpr double kRatioOfTheRule = (1 + 0.7) / (1 - 0.7);
  const double ratio = (kRatioOfTheRule * kRatioOfTheRule - 1) / std::max(0.0, longRunRatio * longRunRatio - 1);
  const int most = method_.cosines == 0 ? 0 : std::min(rowCount_, kPieces) / kPiecesPerCosine;
  return std::max(method_.cosines, static_cast<int>(std::min<double>(most, ruleOfThumb(rowCount_) * std::cbrt(ratio))));
}

// cos(j x) = 2 cos(x) cos((j - 1) x) - cos((j - 2) x)
void IndependentSums::tabulateCosines(int count) const {
  if (cosines_.cols() > 2 * Eigen::Index{count}) return;
  const int pieces = pieceCount();
  cosines_.setOnes(pieces, 2 * count + 1);
  double before = 0;
  for (int piece = 0; piece < pieces; before += pieceShares_[piece++]) {
    cosines_(piece, 1) = std::cos(std::numbers::pi * (before + pieceShares_[piece] / 2));
  }
  const double* first = &cosines_(0, 1);
  for (int j = 2; j < cosines_.cols(); ++j) {
    double* column = &cosines_(0, j);
    for (int i = 0; i < pieces; ++i) column[i] = 2 * first[i] * column[i - pieces] - column[i - 2 * pieces];
  }
}

std::vector<Variance> IndependentSums::variancesOf(Matrix terms, double modelVariance, Dependence dependence) const {
  std::vector<Variance> variances{{modelVariance, kInfinity, static_cast<double>(terms.cols())}};
  if (method_.errors == Errors::kModel) return variances;
  const int pieces = pieceCount();
  const double* shares = pieceShares_.data();
  Numbers leverages(pieces);
  for (int value = 0; value < terms.cols(); ++value) {
    // At a tie, or under a null hypothesis, the total is not 0.
    double* column = &terms(0, value);
    addScaled(-terms.col(value).sum(), shares, column, pieces);
    for (int piece = 0; piece < pieces; ++piece) leverages[piece] += column[piece] * column[piece];
  }
  if (method_.cluster) return {overSeries(terms, {})};
  const double squares = squaredNorm(terms);
  for (double& leverage : leverages) leverage /= squares;

  const int cosines = cosineCountFor(dependence.longRunRatio);
  if (cosines > 0) variances.push_back(overCosines(terms, leverages, cosines));
  if (dependence.betweenSeries == 0) {
    if (method_.series > 0) variances.push_back(overSeries(terms, leverages));
    return variances;
  }
  const double left = seriesCount() - dependence.betweenSeries;
  if (left < 1) return {};
  Variance& between = variances.emplace_back(overSeries(terms, leverages));
  between.value *= (seriesCount() - 1) / left;
  between.df = std::min(between.df, left);
  return variances;
}

// C = diag h - h h', with h summed by series. Without leverages they are equal.
Variance IndependentSums::overSeries(const Matrix& terms, const Numbers& leverages) const {
  Matrix sums = Matrix::Zero(seriesCount(), terms.cols());
  for (int value = 0; value < terms.cols(); ++value) {
    for (int piece = 0; piece < pieceCount(); ++piece) sums(seriesOfPiece_[piece], value) += terms(piece, value);
  }
  Numbers shares(seriesCount(), leverages.empty() ? 1.0 / seriesCount() : 0);
  for (int piece = 0; piece < sizeOf(leverages); ++piece) shares[seriesOfPiece_[piece]] += leverages[piece];
  double squares = 0;
  double cubes = 0;
  for (const double share : shares) {
    squares += share * share;
    cubes += share * share * share;
  }
  return varianceOfSums(sums, 1 - squares, squares - 2 * cubes + squares * squares);
}

// Projection j weighs a piece by sqrt(2) cos(pi j u). With c_j = sum of h cos(pi j u), C_jk = c_(j+k) + c_(j-k) - 2 c_j
// c_k.
Variance IndependentSums::overCosines(const Matrix& terms, const Numbers& leverages, int count) const {
  tabulateCosines(count);
  Matrix sums(count, terms.cols());
  for (int value = 0; value < terms.cols(); ++value) {
    for (int j = 1; j <= count; ++j) {
      sums(j - 1, value) = std::numbers::sqrt2 * dot(cosines_.col(j).data(), terms.col(value).data(), pieceCount());
    }
  }
  Numbers c;
  for (int j = 0; j <= 2 * count; ++j) c.push_back(dot(cosines_.col(j).data(), leverages.data(), pieceCount()));
  double trace = 0;
  double traceOfSquare = 0;
  for (int j = 1; j <= count; ++j) {
    for (int k = 1; k <= j; ++k) {
      const double covariance = c[j + k] + c[j - k] - 2 * c[j] * c[k];
      traceOfSquare += (j == k ? 1 : 2) * covariance * covariance;
      if (j == k) trace += covariance;
    }
  }
  // The leverages are estimates, and their own noise adds about (nu h)^2 for each piece.
  const double noise = count * count * dot(leverages.data(), leverages.data(), pieceCount());
  return varianceOfSums(sums, trace, std::max(traceOfSquare - noise, trace * trace / count));
}

}  // namespace arosm
