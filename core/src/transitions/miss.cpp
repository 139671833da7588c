#include "transitions/miss.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/gap_crossing.h"

namespace arosm {

// A miss is plain where it lies outside intervals that hold together, and is large by Check's measure: over 5 points,
// or for a stay, half its length again.
bool isPlain(const PairCounts& observed, int from, int to, double modelled) {
  constexpr double kPoints = 0.05;
  constexpr double kStayRatio = 1.5;
  const Share& share = observed.shares[from][to];
  const double ratio = (1 - modelled) / (1 - share.value);
  const bool isLarge =
      std::abs(share.value - modelled) > kPoints || (from == to && std::max(ratio, 1 / ratio) > kStayRatio);
  return isLarge && share.excludes(modelled, power(sizeOf(observed.counts), 2));
}

NumberTable meanChancesOf(const Model& model, const Frame& frame, const Rows& rows) {
  // Such a row is there because of its level, so the chances are those given that the series lives on to its visit.
  const std::vector<int> dated = frame.bridges() ? model.layout.dated : std::vector<int>{};
  NumberTable means = filledTable(frame.levelCount(), frame.levelCount());
  forEachDistribution(model, {frame, frame.levels(), rows},
                      [&](int row, const Past& /*past*/, std::span<const double> chances) {
                        Numbers& sums = means[frame.levels()[frame.previous(row)]];
                        if (contains(dated, frame.levels()[row] + 1)) {
                          ++sums[frame.levels()[row]];
                          return;
                        }
                        double living = 1;
                        for (const int rank : dated) living -= chances[rank - 1];
                        for (int to = 0; to < sizeOf(sums); ++to)
                          sums[to] += contains(dated, to + 1) ? 0 : chances[to] / living;
                      });
  for (int from = 0; from < frame.levelCount(); ++from) {
    if (model.absorbs(from)) means[from][from] = 1;
    const double total = std::accumulate(means[from].begin(), means[from].end(), 0.0);
    for (double& mean : means[from]) mean = total > 0 ? mean / total : kNone;
    for (const int rank : dated) means[from][rank - 1] = kNone;
  }
  return means;
}

// Stays come first, as they are the easiest to read; then the larger binomial deviance.
std::optional<TransitionMiss> missOf(const PairCounts& observed, const NumberTable& modelled) {
  const auto part = [](double share, double chance) { return share > 0 ? share * std::log(share / chance) : 0; };
  std::optional<TransitionMiss> miss;
  std::pair<bool, double> worst{false, 0};
  for (int from = 0; from < sizeOf(modelled); ++from) {
    for (int to = 0; to < sizeOf(modelled); ++to) {
      const auto& [share, variances, trials] = observed.shares[from][to];
      const double chance = modelled[from][to];
      const std::pair size{from == to, trials * (part(share, chance) + part(1 - share, 1 - chance))};
      if (std::isnan(size.second) || !(size > worst) || !isPlain(observed, from, to, chance)) continue;
      worst = size;
      miss = {from + 1, to + 1, share, chance};
    }
  }
  return miss;
}

}  // namespace arosm
