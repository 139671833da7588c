#include "chain/absorption.h"

#include <numeric>

#include "chain/long_simulation.h"
#include "support/notices.h"
#include "support/statistics.h"

namespace arosm {
namespace {

// The levels that occur, and that absorb or do not.
std::vector<int> levelsThatAbsorb(const Model& model, bool absorbs) {
  std::vector<int> levels = model.layout.levels;
  std::erase_if(levels, [&](int level) { return model.absorbs(level) != absorbs; });
  return levels;
}

NumberTable absorbedFlows(const Model& model) {
  NumberTable flows = filledTable(model.levelCount(), model.levelCount());
  for (const int rank : model.layout.absorbing) flows[rank - 1][rank - 1] = 1;
  return flows;
}

}  // namespace

bool canBeAbsorbed(const Model& model) {
  return !levelsThatAbsorb(model, true).empty();
}

void addTransitionsUntilAbsorbed(const Model& model, const HistoryChain& chain, Chain& result) {
  constexpr double kAllAbsorbedBelow = 1e-12;
  const int steps = static_cast<int>(std::clamp(1e8 / chain.size() / chain.slots(), 20.0, 1e5));
  Numbers mass(chain.size());
  for (const int level : levelsThatAbsorb(model, false)) {
    int state = 0;
    for (int lag = 0; lag < model.order(); ++lag) state = chain.successor(state, model.layout.slots[level]);
    mass[state] = 1;
  }
  Numbers visits(chain.size());
  Numbers next;
  for (int step = 0; step < steps && std::accumulate(mass.begin(), mass.end(), 0.0) > kAllAbsorbedBelow; ++step) {
    for (int state = 0; state < chain.size(); ++state) {
      if (model.absorbs(chain.levels()[chain.latest(state)])) mass[state] = 0;
      visits[state] += mass[state];
    }
    chain.push(mass, next);
    mass.swap(next);
  }
  NumberTable flows = absorbedFlows(model);
  chain.addFlows(visits, flows);
  const NumberTable afterSteadyHistories = result.logOdds;
  addTransitions(model, flows, result);
  result.logOdds = afterSteadyHistories;
}

void addAbsorbedLongRun(const Model& model, Chain& result) {
  const std::vector<int> ends = levelsThatAbsorb(model, true);
  result.aperiodic = true;
  if (ends.size() > 1) {
    warn(result, "no-stationary-law",
         {"A series can end in any of the absorbing levels, so there is no one stationary distribution."});
    return;
  }
  result.stationary.assign(model.levelCount(), 0);
  result.stationary[ends[0]] = 1;
  warn(result, "chain-constant", {"In the long run a series ends in the absorbing level, so the chain has no κ."});
}

void addSimulatedUntilAbsorbed(const Model& model, const Conditions& conditions, Chain& result) {
  constexpr int kSteps = 100'000;
  const std::vector<int> starts = levelsThatAbsorb(model, false);
  NumberTable flows = absorbedFlows(model);
  Kernel kernel(model);
  Past past = model.emptyPast();
  for (const int start : starts) {
    Random random(0, Purpose::kPath, start);
    past.clear();
    for (int step = 0; step < kSteps / sizeOf(starts); ++step, ++result.simulatedSteps) {
      if (past.isEmpty() || model.isAbsorbed(past)) {
        past.clear();
        for (int lag = 0; lag < model.order(); ++lag) past.observe(static_cast<Level>(start));
      }
      const std::span<const double> distribution = kernel.distribution(past, conditions);
      for (int k = 0; k < sizeOf(distribution); ++k) flows[past.atLag(1)][k] += distribution[k];
      past.observe(drawFrom(distribution, random));
    }
  }
  addTransitions(model, flows, result);
  addAbsorbedLongRun(model, result);
  warn(result, "chain-simulated",
       {"This model is no finite chain, so its transitions come from a seeded simulation of ", result.simulatedSteps,
        " steps, in series that run from each level until they are absorbed."});
}

}  // namespace arosm
