#pragma once

#include "estimation/design.h"

namespace arosm {

// P(k) = softmax(eta)_k for a block of rows, and the residuals r = y - n p.
class BlockProbabilities {
 public:
  explicit BlockProbabilities(const Layout& layout);

  // Returns the log-likelihood of the block that the equation has evaluated, which starts at this row.
  double observe(const Design& design, int begin, const Equation<false>& equation, bool withResiduals);
  // After that, the log-likelihood of one of the block's rows.
  double logLikOfRow(const Design& design, int row, const Equation<false>& equation) const;
  // Equal chances of the moves that are allowed, and no residuals.
  void assumeUniform(const Design& design, int begin, const Equation<false>& equation);
  void forgetResiduals();

  // Outside these slots no row of the block has an outcome, nor a chance above the rounding of its sum. The tables
  // hold nothing there.
  int first() const { return first_; }
  int count() const { return end_ - first_; }
  // From the first slot on.
  const double* probabilities() const { return probabilities_[first_]; }
  const double* residuals() const { return residuals_[first_]; }
  // The observations of each row; 0 in the lanes past the last row.
  const double* totals() const { return totals_[0]; }

 private:
  int setTotals(const Design& design, int begin);
  void findSlots(const Design& design, int begin, int rows, const Equation<false>& equation);
  void normalise(bool withResiduals);

  const Layout& layout_;
  int lanes_ = 0;
  int first_ = 0;
  int end_ = 0;
  LaneTable<> probabilities_;
  LaneTable<> residuals_;
  LaneTable<> totals_{1};
  LaneTable<> highest_{1};
  LaneTable<> sums_{1};
};

// Replaces each row's outcomes by the counts that a logit model expects there.
void expectOutcomes(const Layout& layout, const Numbers& theta, Design& design);

}  // namespace arosm
