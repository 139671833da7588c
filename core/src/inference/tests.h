#pragma once

#include "inference/diagnosis.h"
#include "inference/few_series.h"
#include "inference/null_fit.h"
#include "inference/other_half_lives.h"

namespace arosm {

struct Test {
  double p = kNone;
  // Then the estimate and its error say all that the p-value does.
  bool isWald = true;
  // From 0, where other slopes settle the scores, to 1, where they say nothing of them.
  double doubt = 0;
};

// Tests that keep their level where the scores or the half-life are barely known. See docs/methods.md.
class Tests {
 public:
  // Both must outlive it.
  Tests(const Estimation& estimation, const Diagnosis& diagnosis);

  // That these slopes are all 0.
  Test ofSlopes(const std::vector<Slope>& slopes) const;
  // That no predictor of the group has an effect; and that its scores are equally spaced, where that can be tested.
  double ofNoEffect(int group) const;
  double ofEqualSpacing(int group) const;

  // How many times an error exceeds the first-order one where scores follow several weak slopes.
  double inflation(int group) const;
  // With the ties free, and with what weak slopes leave unsure.
  Precision precisionOfIntercept(int at) const;
  // Whether free scores or a half-life rest on effects so weak that no likelihood ratio is chi-square.
  bool isWeak() const;
  const FewSeries& fewSeries() const { return fewSeries_; }
  // Null where the half-life is fixed, or well known.
  const OtherHalfLives* otherHalfLives() const;

 private:
  Test newTest(const std::vector<Slope>& slopes, const Positions& positions) const;
  double waldStatistic(const Positions& positions, int heldGroup) const;
  double equalSpacingWald(int group) const;
  int freeGapsOf(int group) const;
  // Of the group's slopes but for those left out, per gap that they have to settle.
  double evidenceForScores(int group, const Positions& leftOut = {}) const;
  // Those of the terms that fade by an estimated half-life.
  Positions fadingSlopes(const Positions& leftOut = {}) const;
  // Of those slopes, in the model without the ones left out.
  double evidenceForHalfLife(const Positions& leftOut = {}) const;
  // The maximum, but for a half-life that noise may have chosen. That starts anew, and stays put unless slopes are left
  // out.
  Start blindStart(const Positions& leftOut = {}) const;
  Test testOverScores(const std::vector<Slope>& slopes, const Positions& positions) const;
  double pOverHalfLives(const Slope& slope) const;

  const Estimation& estimation_;
  const Diagnosis& diagnosis_;
  Constraints constraints_;
  FewSeries fewSeries_;
  // A lone slope is asked for twice: by itself, and as its group.
  mutable std::map<Positions, Test> made_;
  mutable std::vector<Precision> freeIntercepts_;
  mutable std::optional<OtherHalfLives> otherHalfLives_;
};

}  // namespace arosm
