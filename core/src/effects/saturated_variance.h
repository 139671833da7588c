#pragma once

#include "effects/dials.h"

namespace arosm {

// Variances in a saturated chain, whose estimates are shares. A mean of its distributions is sum_h w_h p_h over
// histories h, so a row after h with level y has the influence w_h (1{y = k} - p_hk) / n_h on level k.
class SaturatedVariance {
 public:
  // The weights w_h. The empty history stands for the overall shares, which follow any history that is never seen.
  using Weights = std::map<Levels, double>;

  // The fit must outlive it.
  SaturatedVariance(const FittedData& fitted, bool cluster);

  Weights weightsOf(const Setting& setting) const;

  // Of the chance of each level, and then of each level or any higher.
  Numbers variances(const Weights& weights) const;

 private:
  // The rows of one cluster with one history and one outcome. Without clusters, each of them stands alone.
  struct Cell {
    int cluster = 0;
    Levels history{};
    Level level = 0;
    int rows = 0;
  };

  const FittedData& fitted_;
  bool cluster_;
  int clusters_ = 0;
  std::vector<Cell> cells_;
  std::map<Levels, int> totals_;
};

}  // namespace arosm
