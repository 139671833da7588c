#pragma once

#include "arosm/chain.h"
#include "model/model.h"

namespace arosm {

// For a model that is no finite chain: its transitions, long-run distribution and dependence, from seeded runs.
void addSimulatedLongRun(const Model& model, const Conditions& conditions, Chain& result);

// The one-step table and its log-odds, from the flows [previous level][next level].
void addTransitions(const Model& model, const NumberTable& flows, Chain& result);

// Sums over pairs of levels h steps apart, where lag 0 holds independent pairs.
class PairSums {
 public:
  explicit PairSums(int maxLag) : absolute_(maxLag + 1), squared_(maxLag + 1) {}

  void add(int lag, int distance, double probability) {
    absolute_[lag] += probability * std::abs(distance);
    squared_[lag] += probability * distance * distance;
  }

  // kappa(h) = 1 - E|Y_t - Y_{t-h}| / E|Y - Y'| and rho(h) likewise with squares, Y' being an independent copy.
  void writeTo(const Numbers& stationary, Chain& result);

 private:
  Numbers absolute_;
  Numbers squared_;
};

}  // namespace arosm
