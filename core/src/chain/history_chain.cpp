#include "chain/history_chain.h"

#include <algorithm>
#include <numeric>

#include "model/propagation.h"
#include "support/lists.h"
#include "support/statistics.h"
#include "support/text.h"

namespace arosm {
namespace {

struct Reach {
  // Steps from the origin, or -1; and the states in the order reached.
  std::vector<int> steps;
  std::vector<int> order;
};

Reach breadthFirst(const HistoryChain& chain, int origin, bool forward) {
  Reach reach{std::vector<int>(chain.size(), -1), {origin}};
  reach.steps[origin] = 0;
  for (int i = 0; i < sizeOf(reach.order); ++i) {
    const int state = reach.order[i];
    for (int slot = 0; slot < chain.slots(); ++slot) {
      const int other = forward ? chain.successor(state, slot) : chain.predecessor(state, slot);
      const double probability =
          forward ? chain.probability(state, slot) : chain.probability(other, chain.latest(state));
      if (probability == 0 || reach.steps[other] >= 0) continue;
      reach.steps[other] = reach.steps[state] + 1;
      reach.order.push_back(other);
    }
  }
  return reach;
}

// The greatest common divisor of the lengths of the cycles.
int periodOf(const HistoryChain& chain, const Reach& closed) {
  int period = 0;
  for (const int state : closed.order) {
    for (int slot = 0; slot < chain.slots(); ++slot) {
      if (chain.probability(state, slot) == 0) continue;
      period = std::gcd(period, closed.steps[state] + 1 - closed.steps[chain.successor(state, slot)]);
    }
  }
  return period;
}

}  // namespace

HistoryChain::HistoryChain(const Model& model, const Conditions& conditions)
    : levels_(model.layout.levels), order_(std::max(1, model.order())) {
  constexpr double kMostHistories = 1 << 20;
  constexpr double kMostTransitions = 2e7;
  const double histories = power(slots(), order_);
  if (histories > kMostHistories || histories * slots() > kMostTransitions) {
    refuse({"The implied chain has ", slots(), "^", order_,
            " histories, too many to work out exactly. Lower the order or merge levels; forecasts still work."});
  }
  size_ = static_cast<int>(histories);
  stride_ = size_ / slots();
  distributions_.reserve(static_cast<std::size_t>(size_) * slots());
  Kernel kernel(model);
  Past past = model.emptyPast();
  for (int state = 0; state < size_; ++state) {
    recall(state, past);
    const std::span<const double> distribution = kernel.distribution(past, conditions);
    for (const int level : levels_) distributions_.push_back(distribution[level]);
  }
}

void HistoryChain::recall(int state, Past& past) const {
  for (int place = stride_, lag = order_; lag > 0; --lag, place /= slots()) {
    past.observe(static_cast<Level>(levels_[latest(state / place)]));
  }
}

void HistoryChain::push(const Numbers& before, Numbers& after) const {
  after.resize(size_);
  pushForward(
      before, slots(), [&](std::size_t state) { return &distributions_[state * slots()]; }, after);
}

void HistoryChain::addFlows(const Numbers& mass, NumberTable& flows) const {
  for (int state = 0; state < size_; ++state) {
    Numbers& row = flows[levels_[latest(state)]];
    for (int slot = 0; slot < slots(); ++slot) row[levels_[slot]] += mass[state] * probability(state, slot);
  }
}

// Moves on to a state that cannot lead back, until there is none: what is then reachable is a closed class.
LongRun longRunOf(const HistoryChain& chain) {
  for (int origin = 0;;) {
    const Reach ahead = breadthFirst(chain, origin, true);
    const Reach behind = breadthFirst(chain, origin, false);
    const auto beyond =
        std::find_if(ahead.order.rbegin(), ahead.order.rend(), [&](int state) { return behind.steps[state] < 0; });
    if (beyond != ahead.order.rend()) {
      origin = *beyond;
      continue;
    }
    LongRun longRun{std::vector<bool>(chain.size()), sizeOf(behind.order) == chain.size(), periodOf(chain, ahead) == 1};
    for (const int state : ahead.order) longRun.closedClass[state] = true;
    return longRun;
  }
}

}  // namespace arosm
