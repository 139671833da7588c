#include "chain/long_run.h"

#include <cmath>
#include <numeric>

#include "support/notices.h"

namespace arosm {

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

}  // namespace arosm
