#pragma once

#include "inference/reference_distribution.h"
#include "model/model.h"

namespace arosm {

// What the sandwich is for a saturated chain, whose estimates are shares: a row after the history h, with the level y,
// moves the share p_hk by (1{y = k} - p_hk) / n_h.
class SaturatedScores {
 public:
  // By history. The empty one stands for the overall shares, which follow any history that is never seen.
  using Weights = std::map<Levels, double>;

  // The model must outlive it.
  SaturatedScores(const Model& model, const Sample& sample, ErrorOptions options);

  const IndependentSums& sums() const { return sums_; }
  // Of the rows.
  const Weights& historyShares() const { return historyShares_; }

  // Of the weighted sum of the distributions: for the chance of each level, and then for that of each level or any
  // higher.
  std::vector<Uncertainty> uncertaintiesOf(const Weights& weights) const;

  // For each of the sums' variances, the trace of the robust covariance over the model's.
  Numbers designEffectTotals() const;

 private:
  // The rows of one piece with one outcome.
  struct Cell {
    int piece = 0;
    Level level = 0;
    int rows = 0;
  };

  const Model& model_;
  int rowCount_;
  IndependentSums sums_;
  ReferenceDistribution reference_;
  std::map<Levels, std::vector<Cell>> cells_;
  Weights historyShares_;
};

}  // namespace arosm
