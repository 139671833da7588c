#pragma once

#include "inference/diagnosis.h"
#include "inference/efficient.h"

// With a series effect, what differs only between the series is estimated from as many numbers as there are series.
// Of G series and k such values, the likelihood takes the variance too small by (G - k) / G, and as known. As in the
// analysis of variance, a statistic is therefore scaled back and referred to F with G - k degrees of freedom.

namespace arosm {

class FewSeries {
 public:
  // Both must outlive it. It allows for nothing where the spread is 0, or where errors are clustered.
  FewSeries(const Estimation& estimation, const Diagnosis& diagnosis);

  // Whether these values rest on nothing but differences between the series.
  bool isBetween(const Positions& positions) const { return shareOf(positions) == 1; }
  // The p-value of a Wald statistic with `df` degrees of freedom, for the values at these positions.
  double tail(const Positions& positions, double statistic, int df) const;
  // The Wald statistic that the deviance of such slopes stands for.
  double asWald(double deviance) const;
  // The factor on the half-width of an interval.
  double widening(int at) const;
  // The root of G / (G - k), by which the spread is too small.
  double spreadBias() const;

 private:
  // The mean share of their variances that lies between the series.
  double shareOf(const Positions& positions) const;
  // For a share of the variance, and by Satterthwaite's rule. 0 degrees of freedom stand for very many.
  double scaleFor(double share) const;
  int errorDfFor(double share) const;

  const Diagnosis& diagnosis_;
  bool applies_ = false;
  double seriesCount_ = 0;
  double leftOver_ = 0;
  // Per position of theta.
  Numbers shares_;
};

}  // namespace arosm
