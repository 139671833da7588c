#pragma once

#include <map>
#include <optional>

#include "inference/independent_sums.h"

namespace arosm {

// The null distribution of a Wald statistic: chi-square or F, or that of its largest value over parameters that the
// null hypothesis leaves unidentified (Davies 1977). Its tail is a weighted sum of the tails with 1, 2, ... dimensions.
class ReferenceDistribution {
 public:
  // For one of this many intervals that hold together, by Bonferroni's bound.
  explicit ReferenceDistribution(double simultaneous = 1) : weights_{0, simultaneous} {}

  // Over rising scores with this many free gaps at each knot, and over both signs of the slope.
  static ReferenceDistribution overScores(int gaps, int knots);
  // The same, and over the half-lives too.
  ReferenceDistribution overHalfLives() const;

  // Of a sum of `count` squares, in the units of the variance.
  double tail(double squares, int count, const Variance& variance) const;
  // The |t| whose tail is the significance level.
  double criticalValue(double df) const;

 private:
  Numbers weights_;
  mutable std::map<double, double> criticalValues_;
};

// How far other slopes have settled the scores, which chance in the slopes at hand would else move in their favour.
struct ScoreEvidence {
  // Those slopes' Wald statistic under the model, and their number.
  double statistic = 0;
  int slopes = 0;
  // The dimensions in which the scores can follow chance.
  int freedom = 0;
};

// Free scores inflate a t statistic. Its critical value is the lesser of two that allow for that: the one of the
// largest statistic over all ordered scores, and the one conditional on the other slopes' evidence (Moreira 2003),
// whose square to first order is that for known scores over 1 - freedom / evidence. The distributions must outlive it.
class Reference {
 public:
  Reference(const ReferenceDistribution& givenScores) : givenScores_(&givenScores) {}
  Reference(const ReferenceDistribution& givenScores, const ReferenceDistribution& overScores, ScoreEvidence evidence)
      : givenScores_(&givenScores), overScores_(&overScores), evidence_(evidence) {}

  // With free scores, the variance is a multiple of the model's.
  double tail(double squares, int count, const Variance& variance) const;
  double criticalValue(const Variance& variance) const;

 private:
  double conditionalFactor(const Variance& variance) const;

  const ReferenceDistribution* givenScores_;
  const ReferenceDistribution* overScores_ = nullptr;
  ScoreEvidence evidence_;
};

// What is known of one estimate's error. Its test and its interval are the most cautious that any variance gives.
class Uncertainty {
 public:
  // Nothing is known.
  Uncertainty() = default;
  // The variances are in the square of `unit`.
  Uncertainty(std::vector<Variance> variances, const Reference& reference, double unit = 1);

  // The error that gives the widest interval, and that interval's half-width.
  double se() const { return se_; }
  double margin() const { return margin_; }
  // Of an estimate that lies this far from the null hypothesis. It is under 0.05 just where that exceeds the margin.
  double p(double distance) const;

  // With an independent error of this size added.
  Uncertainty plus(double error) const;

 private:
  std::vector<Variance> variances_;
  std::optional<Reference> reference_;
  double unit_ = 1;
  double se_ = kNone;
  double margin_ = kNone;
};

}  // namespace arosm
