#pragma once

#include "series/frame.h"
#include "support/linear_algebra.h"
#include "support/statistics.h"

namespace arosm {

struct ErrorOptions {
  Errors errors = Errors::kRobust;
  bool cluster = false;
};

// The cosine projections that allow for slow changes, such as seasons (Müller 2014).
inline constexpr int kFewestCosines = 12;

// What a total's terms may have in common.
struct Dependence {
  // Of the predictor that they are multiples of: its long-run variance over its variance. Their spectrum is no more
  // peaked than its own, so a quick predictor allows more cosines.
  double longRunRatio = kInfinity;
  // Where only differences between series speak for a value: how many values are of that kind, the mean included. Of G
  // series, that leaves G - k degrees of freedom at most (Donald and Lang 2007).
  int betweenSeries = 0;
};

// An estimate of a variance, with its degrees of freedom. Of several values together it is the mean eigenvalue of their
// covariance, and `dimension` is Satterthwaite's (sum of eigenvalues)^2 / (sum of their squares).
struct Variance {
  double value = 0;
  double df = kInfinity;
  double dimension = 1;
};

// Of the series that have any of these rows, which rise.
std::vector<int> seriesSizesOf(const Frame& frame, const Rows& rows);

// The variance of a total over rows, from sums of its terms that are nearly independent whatever the dependence is:
// one per series (Liang and Zeger 1986), cosine projections along the rows (Müller 2007), or both.
//
// Terms come by piece: a short run of rows within one series.
class IndependentSums {
 public:
  // Of series with this many rows each. Throws where clustering is asked of one series, or together with the model's
  // own errors. A series effect ties the rows of a series together, and cosines then serve only where the series are
  // too few.
  IndependentSums(const std::vector<int>& seriesSizes, ErrorOptions options, bool hasSeriesEffect = false);

  // Positions among the rows. Empty with the model's own errors, which need no terms.
  const std::vector<int>& pieceEnds() const { return pieceEnds_; }
  int pieceCount() const { return sizeOf(pieceEnds_); }
  // The totals of the pieces, from a term per row.
  Matrix byPiece(const Numbers& terms) const;
  int seriesCount() const { return sizeOf(seriesShares_); }
  const ErrorMethod& method() const { return method_; }
  int cosineCountFor(double longRunRatio) const;

  // The estimates that the options call for, of terms [piece][value] whose totals each have `modelVariance` under the
  // model, and are uncorrelated there. An interval is the widest that any of them gives. There are none where no degree
  // of freedom is left.
  std::vector<Variance> variancesOf(Matrix terms, double modelVariance, Dependence dependence = {}) const;

 private:
  Variance overSeries(const Matrix& terms, const Numbers& leverages) const;
  Variance overCosines(const Matrix& terms, const Numbers& leverages, int count) const;
  void tabulateCosines(int count) const;

  ErrorMethod method_;
  int rowCount_;
  std::vector<int> pieceEnds_;
  std::vector<int> seriesOfPiece_;
  // Of the rows.
  Numbers pieceShares_;
  Numbers seriesShares_;
  // [piece][j]: cos(pi j u) for j up to twice the number of projections, with u the piece's middle in 0..1.
  mutable Matrix cosines_;
};

}  // namespace arosm
