#include "chain/long_simulation.h"

#include <cmath>

#include "model/kernel.h"
#include "support/notices.h"
#include "support/statistics.h"

namespace arosm {
namespace {

// Runs from different levels show how far the result is from settled.
constexpr int kRuns = 8;
constexpr int kLeastStepsPerRun = 12'500;
// A run is at least this many times as long as its burn-in.
constexpr int kBurnInsPerRun = 10;

// Adds each step's distribution to the row of the level before it: that has less noise than the level drawn.
Levels runFrom(Level start, int steps, const Model& model, const Conditions& conditions, Random random,
               NumberTable& flows) {
  Kernel kernel(model);
  Past past = model.emptyPast();
  for (int lag = 0; lag < model.order(); ++lag) past.observe(start);
  for (int step = 0; step < model.burnIn(); ++step) kernel.advance(past, conditions, random);
  Levels path(steps);
  for (Level& level : path) {
    const std::span<const double> distribution = kernel.distribution(past, conditions);
    for (int k = 0; k < sizeOf(distribution); ++k) flows[past.atLag(1)][k] += distribution[k];
    level = drawFrom(distribution, random);
    past.observe(level);
  }
  return path;
}

}  // namespace

void addTransitions(const Model& model, const NumberTable& flows, Chain& result) {
  result.transition = result.logOdds = flows;
  for (int from = 0; from < model.levelCount(); ++from) {
    const double total = std::accumulate(flows[from].begin(), flows[from].end(), 0.0);
    for (int to = 0; to < model.levelCount(); ++to) {
      result.transition[from][to] /= total;
      const double logOdds = std::log(flows[from][to] / flows[from][model.layout.levels[0]]);
      result.logOdds[from][to] = std::isfinite(logOdds) ? logOdds : kNone;
    }
  }
}

void PairSums::writeTo(const Numbers& stationary, Chain& result) {
  for (int first = 0; first < sizeOf(stationary); ++first) {
    for (int second = 0; second < sizeOf(stationary); ++second) {
      add(0, first - second, stationary[first] * stationary[second]);
    }
  }
  if (absolute_[0] == 0) {
    warn(result, "chain-constant", {"In the long run the chain stays in one level, so it has no κ."});
    return;
  }
  for (int lag = 1; lag < sizeOf(absolute_); ++lag) {
    result.kappa[lag - 1] = 1 - absolute_[lag] / absolute_[0];
    result.acf[lag - 1] = 1 - squared_[lag] / squared_[0];
  }
}

void addSimulatedLongRun(const Model& model, const Conditions& conditions, Chain& result) {
  const Layout& layout = model.layout;
  const int maxLag = sizeOf(result.kappa);
  const int steps = std::max(kLeastStepsPerRun, kBurnInsPerRun * model.burnIn());
  NumberTable flows = filledTable(model.levelCount(), model.levelCount());
  NumberTable sharesByRun = filledTable(model.levelCount(), kRuns);
  PairSums pairs(maxLag);
  for (int run = 0; run < kRuns; ++run) {
    const auto start = static_cast<Level>(layout.levels[run * layout.gapCount() / (kRuns - 1)]);
    const Levels path = runFrom(start, steps, model, conditions, Random(0, Purpose::kPath, run), flows);
    for (const Level level : path) sharesByRun[level][run] += 1.0 / steps;
    for (int lag = 1; lag <= maxLag; ++lag) {
      std::vector<int> counts(model.levelCount());
      for (int t = lag; t < steps; ++t) ++counts[std::abs(path[t] - path[t - lag])];
      for (int size = 1; size < sizeOf(counts); ++size)
        pairs.add(lag, size, counts[size] / (kRuns * (steps - lag + 0.0)));
    }
  }

  double error = 0;
  result.irreducible = result.aperiodic = true;
  for (int level = 0; level < model.levelCount(); ++level) {
    const Mean share = meanOf(sharesByRun[level]);
    result.stationary[level] = share.value;
    error = std::max(error, share.error);
    if (model.occurs(level) && share.value == 0) result.irreducible = false;
  }
  addTransitions(model, flows, result);
  pairs.writeTo(result.stationary, result);
  result.simulatedSteps = kRuns * steps;
  warn(result, "chain-simulated",
       {"This model is no finite chain, so its transitions, long run and κ come from a seeded simulation of ",
        result.simulatedSteps, " steps. The long-run shares have a standard error of up to ",
        std::ceil(1000 * error) / 1000, "."});
}

}  // namespace arosm
