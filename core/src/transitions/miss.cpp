#include "transitions/miss.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/gap_crossing.h"
#include "model/spec_rules.h"
#include "selection/moves.h"

namespace arosm {
namespace {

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

bool actsOnLastLevel(const ModelSpec& from, ModelSpec to) {
  to.family = from.family;
  to.lags = from.lags;
  to.persistence = from.persistence;
  to.stayByLevel = from.stayByLevel;
  to.jumps = from.jumps;
  return to == from;
}

}  // namespace

NumberTable meanChancesOf(const Model& model, const Frame& frame, const Rows& rows) {
  NumberTable means = filledTable(frame.levelCount(), frame.levelCount());
  forEachDistribution(
      model, {frame, frame.levels(), rows}, [&](int row, const Past& /*past*/, std::span<const double> chances) {
        addScaled(1, chances.data(), means[frame.levels()[frame.previous(row)]].data(), frame.levelCount());
      });
  for (int from = 0; from < frame.levelCount(); ++from) {
    if (model.absorbs(from)) means[from][from] = 1;
    const double total = std::accumulate(means[from].begin(), means[from].end(), 0.0);
    for (double& mean : means[from]) mean = total > 0 ? mean / total : kNone;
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
      if (!(size > worst) || !isPlain(observed, from, to, chance)) continue;
      worst = size;
      miss = {from + 1, to + 1, share, chance};
    }
  }
  return miss;
}

std::optional<Suggestion> remedyOf(const TransitionMiss& miss, const PairCounts& observed, const FittedData& fitted,
                                   const ModelSpec& spec, const Rows& pairs) {
  const ModelSpec whole = withImplied(spec);
  std::optional<Suggestion> remedy;
  std::pair<bool, double> best{false, 0};
  for (const Moves& moves : {extensionsOf(spec), otherFamiliesOf(spec)}) {
    // Another family is for what no term mends.
    if (best.first) break;
    for (const Move& move : moves) {
      if (!actsOnLastLevel(whole, move.spec)) continue;
      try {
        const Estimation trial = estimate(fitted.sample(), move.spec, {.from = &fitted.estimation.model});
        const double gain = fitted.estimation.bic() - trial.bic();
        if (!trial.reachedMaximum() || !(gain >= kWorthAdvising)) continue;
        const double chance = meanChancesOf(trial.model, fitted.frame, pairs)[miss.from - 1][miss.to - 1];
        const std::pair merit{!isPlain(observed, miss.from - 1, miss.to - 1, chance), gain};
        if (!(merit > best)) continue;
        best = merit;
        remedy = {move.label, changeBetween(spec, move.spec), gain};
      } catch (const InputError&) {
        // The model is over a limit.
        continue;
      }
    }
  }
  return remedy;
}

}  // namespace arosm
