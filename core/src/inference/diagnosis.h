#pragma once

#include <utility>

#include "estimation/directions.h"
#include "estimation/estimation.h"
#include "estimation/likelihood.h"
#include "support/statistics.h"

namespace arosm {

// A function of the user's values, by its gradient: positions in Layout::userValues, with weights.
using Combination = std::vector<std::pair<int, double>>;

struct Precision {
  // Given the ties. kNone for what is fixed, diverges or is not identified.
  double se = kNone;
  bool diverges = false;
  bool unidentified = false;
  // With the ties free: the error, and how far the value would move if gaps could be negative.
  double openSe = kNone;
  double shift = 0;
};

// Throws where the series with rows that count are too few to cluster by.
void requireClusters(int count);

// Grades a maximum from the likelihood's curvature, whatever the optimiser made of it, and gives errors by the delta
// method. Where the information vanishes in some direction, either the probabilities have run to 0 or 1 along it
// (separation) or it does not move them at all (no identification).
class Diagnosis {
 public:
  // Of an estimation that is not in closed form, and that outlives this.
  explicit Diagnosis(const Estimation& estimation);
  Diagnosis(const Diagnosis&) = delete;
  Diagnosis& operator=(const Diagnosis&) = delete;

  Status status() const { return status_; }
  bool isSettled() const { return status_ == Status::kConverged || status_ == Status::kBoundary; }
  bool isClustered() const { return clusters_ > 0; }
  // Whether a tie, or a half-life at its limit, holds a parameter that the model lets move.
  bool holdsParameters() const { return face_.directions.count() < estimation_.df; }
  Precision precisionOf(const Combination& combination) const;
  Precision precisionOf(int position) const { return precisionOf(Combination{{position, 1.0}}); }
  // How theta follows, to first order, when a value is moved by 1 and the rest is refitted. Empty where it is unknown.
  Numbers driftWith(const Combination& combination) const;
  // At the maximum. At a tie the information is the expected one, as the observed need not be positive there.
  const Evaluation& curvature() const { return curvature_; }

  // Changes of theta whose outer products add up to its covariance, with the ties free: the variance of a smooth
  // function is the sum of its squared derivatives along them.
  NumberTable deviations() const;
  // The half-width of a 95% interval, in standard errors, and the p-value of a statistic that is chi-square in a large
  // sample. With G clusters they are t and F, with G - 1 degrees of freedom.
  double criticalValue() const { return critical_; }
  double tail(double statistic, int df) const;
  // How many times larger clustering makes the variances of these values, on average (Rao and Scott 1981).
  double designEffect(const std::vector<int>& positions) const;
  // The root of the deviance at which a value's profile interval ends.
  double criticalRoot(int position) const { return critical_ * std::sqrt(designEffect({position})); }

  // Replaces the covariance by the sandwich over series, times G / (G - 1). Warns where G is small.
  Notices clusterBySeries(const Sample& sample);

 private:
  // Directions around the maximum, with the covariance in their terms.
  struct Coordinates {
    Coordinates(const Estimation& estimation, const Constraints& constraints, bool opensTies);

    Vector gradientOf(const Combination& combination) const;
    void sandwich(const Matrix& meat);

    Directions directions;
    // [direction][user value]
    Matrix jacobian;
    Matrix covariance;
  };

  bool invert(Likelihood& likelihood, const Matrix& information);
  void openTies(Likelihood& likelihood);
  Status grade() const;

  const Estimation& estimation_;
  Constraints constraints_;
  Evaluation curvature_;
  Coordinates face_;
  Coordinates open_;
  // In the face's coordinates, a flat direction per column.
  Matrix diverging_;
  Matrix redundant_;
  // In the open coordinates: Newton's step past the ties, and the covariance before any clustering.
  Vector step_;
  Matrix unclustered_;
  int clusters_ = 0;
  double critical_ = kNormal95;
  Status status_ = Status::kFailed;
};

}  // namespace arosm
