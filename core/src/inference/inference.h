#pragma once

#include <tuple>

#include "inference/diagnosis.h"
#include "inference/sandwich.h"
#include "inference/variation.h"

namespace arosm {

using Slopes = std::vector<Slope>;

// The tests and margins of one fit: Wald's, with the sandwich variance. Gradients are in its whitened coordinates.
//
// Free scores and a half-life are chosen to suit the slopes, and the critical values allow for that: see Reference.
// With the model's own errors, nothing is adjusted.
class Inference {
 public:
  // Of a fit that has not failed. The diagnosis must outlive it.
  Inference(const Diagnosis& diagnosis, const Sample& sample, ErrorOptions options);

  const Diagnosis& diagnosis() const { return diagnosis_; }
  const Estimation& estimation() const { return diagnosis_.estimation(); }
  const Layout& layout() const { return estimation().layout(); }
  const Sandwich& sandwich() const { return sandwich_; }
  const Whitening& whitening() const { return sandwich_.whitening(); }
  ErrorMethod method() const;
  bool isTextbook() const { return sandwich_.sums().method().errors == Errors::kModel; }
  Notices notices() const;
  // Whether free scores or a half-life rest on effects so weak that no likelihood ratio is chi-square.
  bool isWeak() const;

  // In the user's units.
  double valueAt(int position) const { return values_[position]; }
  // What a result calls `se`: the observed information's given the ties, or the clustered one.
  double reportedSe(const Combination& combination) const;

  // Of a value that rests on these slopes; with none, on any.
  Uncertainty uncertaintyOf(const Vector& gradient, const Slopes& slopes = {}) const;
  // The same where those slopes may be 0, so that only the others can settle the scores.
  Uncertainty uncertaintyUnderNull(const Vector& gradient, const Slopes& slopes) const;
  // The root of the deviance at which a value's profile interval ends (Stafford 1996).
  double criticalRoot(int position) const;

  // Of a slope for scores of a fixed standard deviation, scaled back to the slope's own value. It is 0 just where the
  // slope is, and much surer where an end of the scale is rare. Where the slope is all that the half-life acts on, that
  // is held.
  Vector testedGradient(const Slope& slope) const { return testedGradient(slope, {slope}); }
  // That these slopes are all 0; no hypotheses where one of them diverges or is not identified.
  Hypotheses areZero(const Slopes& slopes) const;
  double pOfSlopes(const Slopes& slopes) const;

  const Slopes& slopes() const { return slopes_; }
  Slopes slopesOf(int group) const;
  // Of the log of a factor common to the slopes of a group with free scores, whose product with a score is regular.
  const Vector& sizeGradient(int group) const { return groups_[group].sizeGradient; }

 private:
  struct ScoresOfGroup {
    // Of the log of the scores' standard deviation over the responses.
    Vector scaleGradient{};
    Vector sizeGradient{};
    // The gaps at each knot that may open, where there are several; and that all of its slopes are 0.
    int gaps = 0;
    Hypotheses noEffect{};
    ScoreEvidence evidence{};
  };

  void assessScores(int group, const Numbers& responseCounts);
  Slopes weightedSlopes() const;
  Vector testedGradient(const Slope& slope, const Slopes& tested) const;
  bool isWeak(const Hypotheses& noEffect, int nuisanceCount) const;
  const ReferenceDistribution& distribution(int gaps, int knots, bool overHalfLives) const;
  Reference referenceFor(const Slopes& slopes, bool areNull) const;
  Dependence dependenceOf(const Slopes& slopes) const;
  int constantCount() const;
  Uncertainty uncertaintyBy(const Reference& reference, const Vector& gradient, const Slopes& slopes) const;

  const Diagnosis& diagnosis_;
  Sandwich sandwich_;
  Numbers values_;
  Slopes slopes_;
  // Per predictor.
  std::vector<Variation> variations_;
  std::vector<ScoresOfGroup> groups_;
  bool hasWeakHalfLife_ = false;

  mutable std::map<std::tuple<int, int, bool>, ReferenceDistribution> distributions_;
};

// weight (phi_high - phi_low) at a knot, for two levels that occur. Empty for fixed scores.
Combination scoreDifference(const Layout& layout, const Group& group, int knot, int low, int high, double weight = 1);

}  // namespace arosm
