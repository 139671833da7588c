#pragma once

#include "inference/whitening.h"

namespace arosm {

struct Precision {
  // From the observed information, given the ties. kNone for what is fixed, diverges or is not identified.
  double se = kNone;
  bool diverges = false;
  bool unidentified = false;

  bool isFinite() const { return !diverges && !unidentified; }
};

// Grades a maximum from the likelihood's curvature, whatever the optimiser made of it, and gives errors by the delta
// method. Where the information vanishes in some direction, either the probabilities have run to 0 or 1 along it
// (separation) or it does not move them at all (no identification).
class Diagnosis {
 public:
  // Of an estimation that is not in closed form, and that outlives this.
  explicit Diagnosis(const Estimation& estimation);
  Diagnosis(const Diagnosis&) = delete;
  Diagnosis& operator=(const Diagnosis&) = delete;

  const Estimation& estimation() const { return estimation_; }
  Status status() const { return status_; }
  bool isSettled() const { return status_ == Status::kConverged || status_ == Status::kBoundary; }
  // Whether a tie, or a half-life at its limit, holds a parameter that the model lets move.
  bool holdsParameters() const { return directions_.count() < estimation_.df; }
  Precision precisionOf(const Combination& combination) const;
  Precision precisionOf(int position) const { return precisionOf(Combination{{position, 1.0}}); }

  // By the observed information, given the ties, and without what diverges or is not identified.
  Whitening whitening() const { return {directions_, jacobian_, root_, score_}; }
  // How theta follows, to first order, when a value is moved by 1 and the rest is refitted. Empty where it is unknown.
  Numbers driftWith(const Combination& combination) const;

 private:
  void splitFlatDirections(Likelihood& likelihood, const InverseRoot& inverse);
  Status grade() const;

  const Estimation& estimation_;
  Constraints constraints_;
  Directions directions_;
  Matrix jacobian_;
  Vector score_;
  // In those directions: the root of the covariance, and the flat ones, a column each.
  Matrix root_;
  Matrix diverging_;
  Matrix redundant_;
  Status status_ = Status::kFailed;
};

}  // namespace arosm
