#pragma once

#include "model/kernel.h"

namespace arosm {

// A model of order p as a first-order chain on its histories. A history has only q successors, so the chain is
// held as one distribution per history, never as a square matrix. Only the levels that occur take part, by their slot
// (see Layout).
class HistoryChain {
 public:
  // Throws where the histories are too many.
  HistoryChain(const Model& model, const Conditions& conditions);

  // Per slot, its level.
  const std::vector<int>& levels() const { return levels_; }
  int slots() const { return static_cast<int>(levels_.size()); }
  int size() const { return size_; }

  // A state's digits are its slots, with the most recent last.
  int latest(int state) const { return state % slots(); }
  int successor(int state, int slot) const { return state % stride_ * slots() + slot; }
  int predecessor(int state, int oldest) const { return oldest * stride_ + state / slots(); }
  double probability(int state, int slot) const {
    return distributions_[static_cast<std::size_t>(state) * slots() + slot];
  }

  // Brings a past to this state. A model of order 0 is taken as one of order 1.
  void recall(int state, Past& past) const;

  // Moves mass over the states one step on.
  void push(const Numbers& before, Numbers& after) const;
  // Adds where that step takes the mass to a table [level before][level after].
  void addFlows(const Numbers& mass, NumberTable& flows) const;

 private:
  std::vector<int> levels_;
  int order_;
  int size_ = 0;
  int stride_ = 0;
  Numbers distributions_;
};

struct LongRun {
  // A class of states that cannot be left, and whether every state leads to it.
  std::vector<bool> closedClass;
  bool unique = false;
  bool aperiodic = false;
};

LongRun longRunOf(const HistoryChain& chain);

struct StationaryDistribution {
  Numbers mass;
  bool converged = true;
};

StationaryDistribution stationaryDistribution(const HistoryChain& chain, const std::vector<bool>& closedClass);

}  // namespace arosm
