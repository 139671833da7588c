#pragma once

#include "estimation/estimation.h"
#include "inference/efficient.h"

namespace arosm {

// Where a null fit optimises from, and what the whole model lets move.
struct Start {
  Numbers theta;
  Constraints constraints;
};

// A fit without some slopes of one group, from which they get score tests.
//
// Free scores and a half-life are chosen to suit the slopes, which flatters them (Davies 1977). This fit has not seen
// those slopes' predictors, so whatever it says of the scores may steer a test without harm to its level.
class NullFit {
 public:
  // `alsoHeld` are further slopes that it lacks, and that the tests then allow for.
  NullFit(const Estimation& estimation, const Start& start, const std::vector<Slope>& tested,
          const Positions& alsoHeld = {});

  // From 0, where the other slopes settle the scores, to 1, where they say nothing of them.
  double doubt() const { return doubt_; }

  double logLik() const { return logLik_; }
  // Whether the series differ in it.
  bool hasEffect() const { return hasEffect_; }

  // For a test by the deviance: the information loses the series effect, and the cone narrows sooner, as the other
  // slopes hold the whole model's scores nearer than its edges.
  void serveDeviance() {
    theta_[estimation_.layout().effect->at] = 0;
    doubt_ *= doubt_;
  }

  // Scores under which the slopes might act: the edges of a cone, or its middle alone. It is the whole cone of rising
  // scores where nothing else has an effect, and narrows to the null fit's scores as the other slopes grow clear.
  NumberTable plausibleScores(bool isCone) const;

  // Of the slopes under each of these scores, or as they are in the model where the list is empty. A design that
  // has been weighted anew takes the place of the half-life.
  Efficient scoresUnder(const NumberTable& scores, const Design* faded = nullptr) const;

 private:
  const Estimation& estimation_;
  std::vector<Slope> tested_;
  Constraints constraints_;
  Positions others_;
  Numbers theta_;
  double logLik_ = 0;
  double doubt_ = 1;
  bool hasEffect_ = false;
};

// What a series effect says of a group's scores beyond the Wald statistic of its spread, which cannot exceed twice the
// number of series however long they are.
double furtherEvidenceOfEffect(const Estimation& estimation, int group);

// The score statistic of equal steps between the declared ranks, for a group with one free score vector. The
// information is that at the maximum.
double equalSpacingStatistic(const Estimation& estimation, const Start& start, int group, const Matrix& information);

// For a maximum under constraints that tie a gap, the normal deviate of opening it, with all other gaps free.
double deviateOfTie(const Estimation& estimation, const Numbers& tied, const Constraints& constraints, int at);

}  // namespace arosm
