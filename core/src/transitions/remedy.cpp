#include "model/spec_rules.h"
#include "selection/moves.h"
#include "transitions/miss.h"

namespace arosm {
namespace {

bool actsOnLastLevel(const ModelSpec& from, ModelSpec to) {
  to.family = from.family;
  to.lags = from.lags;
  to.persistence = from.persistence;
  to.stayByLevel = from.stayByLevel;
  to.jumps = from.jumps;
  return to == from;
}

}  // namespace

std::optional<Suggestion> remedyOf(const TransitionMiss& miss, const PairCounts& observed, const FittedData& fitted,
                                   const ModelSpec& spec, const Rows& pairs) {
  // Nobody has asked for these refits, so they are left out where each would take seconds.
  if (stepCost(fitted.estimation.layout(), fitted.estimation.design.rowCount()) > 10 * tuning::kDearStep) return {};
  const ModelSpec whole = withImplied(spec);
  std::optional<Suggestion> remedy;
  std::pair<bool, double> best{false, 0};
  for (const Moves& moves : {extensionsOf(spec), otherFamiliesOf(spec)}) {
    // Another family is for what no term mends.
    if (best.first) break;
    for (const Move& move : moves) {
      if (!actsOnLastLevel(whole, move.spec)) continue;
      try {
        const Estimation trial =
            estimate(fitted.sample(), move.spec, {.from = &fitted.estimation.model, .polishes = true});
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
