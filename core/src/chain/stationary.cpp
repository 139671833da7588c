// Nothing here subtracts one probability from another, so nearly absorbing chains keep their relative accuracy.

#include <algorithm>
#include <cmath>
#include <numeric>

#include "chain/history_chain.h"
#include "support/lists.h"
#include "support/statistics.h"

namespace arosm {
namespace {

constexpr double kTiny = 1e-300;

void normalise(Numbers& mass) {
  const double total = std::accumulate(mass.begin(), mass.end(), 0.0);
  for (double& value : mass) value /= total;
}

// Grassmann, Taksar and Heyman's elimination, for an irreducible matrix.
Numbers eliminate(NumberTable matrix) {
  const int size = sizeOf(matrix);
  Numbers leaving(size);
  for (int last = size - 1; last > 0; --last) {
    leaving[last] = std::max(kTiny, std::accumulate(matrix[last].begin(), matrix[last].begin() + last, 0.0));
    for (int j = 0; j < last; ++j) matrix[last][j] /= leaving[last];
    for (int i = 0; i < last; ++i) {
      const double through = matrix[i][last];
      for (int j = 0; j < last && through > 0; ++j) matrix[i][j] += through * matrix[last][j];
    }
  }
  Numbers mass(size);
  mass[0] = 1;
  for (int j = 1; j < size; ++j) {
    for (int i = 0; i < j; ++i) mass[j] += mass[i] * matrix[i][j] / leaving[j];
    normalise(mass);
  }
  return mass;
}

// Solves exactly for the mass of each block of states that share their latest levels, given the shares within it.
void rebalance(const HistoryChain& chain, const std::vector<bool>& closedClass, int blockCount, Numbers& mass) {
  std::vector<int> position(blockCount, -1);
  Numbers totals;
  for (int state = 0; state < chain.size(); ++state) {
    if (!closedClass[state]) continue;
    int& block = position[state % blockCount];
    if (block < 0) block = sizeOf(totals);
    totals.resize(std::max(sizeOf(totals), block + 1));
    mass[state] = std::max(mass[state], kTiny);
    totals[block] += mass[state];
  }
  NumberTable flows = filledTable(sizeOf(totals), sizeOf(totals));
  for (int state = 0; state < chain.size(); ++state) {
    if (!closedClass[state]) continue;
    const int block = position[state % blockCount];
    mass[state] /= totals[block];
    for (int slot = 0; slot < chain.slots(); ++slot) {
      const double probability = chain.probability(state, slot);
      if (probability > 0)
        flows[block][position[chain.successor(state, slot) % blockCount]] += mass[state] * probability;
    }
  }
  const Numbers blockMass = eliminate(std::move(flows));
  for (int state = 0; state < chain.size(); ++state) {
    if (closedClass[state]) mass[state] *= blockMass[position[state % blockCount]];
  }
}

// A Gauss-Seidel sweep of: mass of a state = what flows in / the probability of leaving it.
void smooth(const HistoryChain& chain, const std::vector<bool>& closedClass, Numbers& mass) {
  for (int state = 0; state < chain.size(); ++state) {
    if (!closedClass[state]) continue;
    double inflow = 0;
    double leaving = 0;
    for (int slot = 0; slot < chain.slots(); ++slot) {
      const int source = chain.predecessor(state, slot);
      if (source != state) inflow += mass[source] * chain.probability(source, chain.latest(state));
      if (chain.successor(state, slot) != state) leaving += chain.probability(state, slot);
    }
    // The old value keeps a share, or a nearly periodic chain would swing for ever.
    if (leaving > 0) mass[state] = 0.1 * mass[state] + 0.9 * inflow / std::max(leaving, kTiny);
  }
  normalise(mass);
}

}  // namespace

// Small chains are eliminated whole; large ones by iterated aggregation (Koury, McAllister and Stewart 1984).
StationaryDistribution stationaryDistribution(const HistoryChain& chain, const std::vector<bool>& closedClass) {
  constexpr int kEliminatedWhole = 1100;
  constexpr int kMostBlocks = 256;
  Numbers mass(closedClass.begin(), closedClass.end());
  if (chain.size() <= kEliminatedWhole) {
    rebalance(chain, closedClass, chain.size(), mass);
    return {mass};
  }
  int blockCount = chain.slots();
  while (blockCount * chain.slots() <= kMostBlocks) blockCount *= chain.slots();
  const int rounds = static_cast<int>(std::clamp(5e8 / chain.size() / chain.slots(), 50.0, 2000.0));
  for (int round = 0; round < rounds; ++round) {
    const Numbers before = mass;
    rebalance(chain, closedClass, blockCount, mass);
    for (int sweep = 0; sweep < 4; ++sweep) smooth(chain, closedClass, mass);
    double change = 0;
    for (int state = 0; state < chain.size(); ++state) {
      change = std::max(change, std::abs(mass[state] - before[state]) / std::max(mass[state], 1e-100));
    }
    if (change < 1e-11) return {mass};
  }
  return {mass, false};
}

}  // namespace arosm
