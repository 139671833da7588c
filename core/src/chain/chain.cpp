#include "arosm/chain.h"

#include <cmath>

#include "chain/absorption.h"
#include "chain/history_chain.h"
#include "chain/long_simulation.h"
#include "chain/spans.h"
#include "inference/summary.h"
#include "model/spec_rules.h"
#include "series/sample_kappa.h"
#include "series/split.h"
#include "support/lists.h"
#include "support/notices.h"
#include "support/statistics.h"
#include "terms/terms.h"

namespace arosm {
namespace {

// The stationary distribution of the levels, and above order 1 the one-step table.
void addMarginals(const HistoryChain& chain, const Numbers& mass, Chain& result) {
  const int levelCount = sizeOf(result.stationary);
  NumberTable flows = filledTable(levelCount, levelCount);
  result.stationary.assign(levelCount, 0);
  for (int state = 0; state < chain.size(); ++state) {
    result.stationary[chain.levels()[chain.latest(state)]] += mass[state];
  }
  chain.addFlows(mass, flows);
  for (int level = 0; level < levelCount && chain.size() > chain.slots(); ++level) {
    for (int next = 0; next < levelCount; ++next)
      result.transition[level][next] = flows[level][next] / result.stationary[level];
  }
}

void addMeanStays(const Model& model, Chain& result) {
  for (int level = 0; level < model.levelCount(); ++level) {
    double leaving = 0;
    for (int next = 0; next < model.levelCount(); ++next) leaving += next == level ? 0 : result.transition[level][next];
    result.meanStay.push_back(model.occurs(level) && leaving > 0 ? 1 / leaving : kNone);
  }
}

void addDependence(const HistoryChain& chain, const Numbers& mass, Chain& result) {
  const int maxLag = sizeOf(result.kappa);
  PairSums pairs(maxLag);
  Numbers next;
  for (int slot = 0; slot < chain.slots(); ++slot) {
    Numbers joint(chain.size());
    for (int state = slot; state < chain.size(); state += chain.slots()) joint[state] = mass[state];
    for (int lag = 1; lag <= maxLag; ++lag) {
      chain.push(joint, next);
      joint.swap(next);
      for (int state = 0; state < chain.size(); ++state) {
        pairs.add(lag, chain.levels()[slot] - chain.levels()[chain.latest(state)], joint[state]);
      }
    }
  }
  pairs.writeTo(result.stationary, result);
}

// With every lag at the previous level.
void addSteadyHistories(const Model& model, const Conditions& conditions, Chain& result) {
  Kernel kernel(model);
  Past past = model.emptyPast();
  for (int level = 0; level < model.levelCount(); ++level) {
    for (int lag = 0; lag <= model.order(); ++lag) past.observe(static_cast<Level>(level));
    Numbers& logOdds = result.logOdds.emplace_back(model.levelCount());
    kernel.logWeights(past, conditions, logOdds);
    const double reference = logOdds[model.layout.levels[0]];
    for (double& value : logOdds) value = std::isfinite(value - reference) ? value - reference : kNone;
    Numbers& row = result.transition.emplace_back(model.levelCount(), kNone);
    const std::span<const double> distribution = kernel.distribution(past, conditions);
    if (model.order() <= 1) row.assign(distribution.begin(), distribution.end());
  }
}

bool leavesAbsorbing(const Model& model, const Past& past) {
  for (int lag = 2; lag <= model.order(); ++lag) {
    if (model.absorbs(past.atLag(lag)) && past.atLag(lag - 1) != past.atLag(lag)) return true;
  }
  return false;
}

void addHistories(const Model& model, const Conditions& conditions, const HistoryChain& chain, Chain& result) {
  constexpr int kMostListed = 1000;
  if (model.order() <= 1 || chain.size() > kMostListed) return;
  Kernel kernel(model);
  Past past = model.emptyPast();
  for (int state = 0; state < chain.size(); ++state) {
    chain.recall(state, past);
    if (leavesAbsorbing(model, past)) continue;
    HistoryDistribution& entry = result.histories.emplace_back();
    for (int lag = 1; lag <= model.order(); ++lag) entry.history.push_back(past.atLag(lag) + 1);
    const std::span<const double> distribution = kernel.distribution(past, conditions);
    entry.probabilities.assign(distribution.begin(), distribution.end());
  }
}

void addExactLongRun(const Model& model, const Conditions& conditions, Chain& result) {
  const HistoryChain chain(model, conditions);
  addSteadyHistories(model, conditions, result);
  addHistories(model, conditions, chain, result);

  if (canBeAbsorbed(model)) {
    if (model.order() > 1) addTransitionsUntilAbsorbed(model, chain, result);
    addAbsorbedLongRun(model, result);
    return;
  }
  const LongRun longRun = longRunOf(chain);
  std::vector<bool> recurs(chain.slots());
  for (int state = 0; state < chain.size(); ++state) {
    if (longRun.closedClass[state]) recurs[chain.latest(state)] = true;
  }
  result.irreducible = longRun.unique && !contains(recurs, false);
  result.aperiodic = longRun.aperiodic;
  if (longRun.unique) {
    const StationaryDistribution distribution = stationaryDistribution(chain, longRun.closedClass);
    if (!distribution.converged) {
      warn(result, "chain-mixes-slowly",
           {"The chain mixes so slowly that its stationary distribution is approximate."});
    }
    addMarginals(chain, distribution.mass, result);
    addDependence(chain, distribution.mass, result);
  } else {
    warn(result, "no-stationary-law",
         {"The long run depends on where the chain starts, so there is no one stationary distribution."});
  }
}

// Each covariate as it stands: a spline once, by its number, and no interaction.
std::vector<NamedValue> valuesInUse(const Model& model, const std::function<double(int)>& valueOf) {
  std::vector<NamedValue> values;
  for (const Predictor& predictor : model.layout.predictors) {
    if (predictor.factors.size() != 1 || predictor.ofPast || predictor.factors[0].splineColumn > 0) continue;
    values.push_back(
        {predictor.factors[0].knots.empty() ? predictor.name : predictor.source, predictor.outsidePart(valueOf)});
  }
  return values;
}

// Covariates without a chosen value, by their position, stand at their means.
double valueAmong(const std::map<int, double>& chosen, int position) {
  return chosen.contains(position) ? chosen.at(position) : kNone;
}

Conditions conditionsAt(const Model& model, const std::map<int, double>& chosen, double time) {
  Conditions conditions;
  model.setConditions(
      time, [&](int position) { return valueAmong(chosen, position); }, conditions);
  return conditions;
}

Chain chainOf(const Model& model, const std::map<int, double>& chosen, const ChainOptions& options,
              const Notices& notices) {
  const int maxLag = options.maxLag;
  requireBetween("The highest lag", maxLag, 1, kMaxLag);
  Chain result;
  warnAll(result, notices);
  if (model.layout.effect)
    warn(result, "chain-typical", {"This is the chain of a typical series, whose own effect is 0."});
  result.stationary.assign(model.levelCount(), kNone);
  result.kappa.assign(maxLag, kNone);
  result.acf.assign(maxLag, kNone);
  const Conditions conditions = conditionsAt(model, chosen, options.atTime);
  result.at = valuesInUse(model, [&](int position) { return valueAmong(chosen, position); });
  if (!std::isnan(options.over)) result.over = transitionsOver(model, conditions, options.over);
  const auto addSimulated = canBeAbsorbed(model) ? addSimulatedUntilAbsorbed : addSimulatedLongRun;
  (model.isFinite() ? addExactLongRun : addSimulated)(model, conditions, result);
  addMeanStays(model, result);
  return result;
}

}  // namespace

Chain chain(const Data& data, const ModelSpec& spec, const ChainOptions& options) {
  const FittedData fitted(data, spec);
  const UsableFit fit = requireFit(fitted.estimation, fitted.sample(), spec);
  std::map<int, double> chosen;
  for (const auto& [name, given] : options.at) {
    if (contains(covariatesOf(spec), name)) {
      const int position = covariatePosition(fitted.frame.data(), name);
      chosen[position] = encodeValue(fitted.frame.data().covariates[position], given);
      // It is taken for a series whose usual value that is.
      if (contains(spec.split, name))
        chosen[covariatePosition(fitted.frame.data(), betweenName(name))] = chosen[position];
    } else if (spec.firstValue && name == kFirstValueName) {
      chosen[kFirstValuePosition] = encodeValue({name}, given);
    } else {
      refuse(
          {"A value is given for ", quote(name), ", which is not in the model. Add the covariate, or drop the value."});
    }
  }
  const Model& model = fitted.estimation.model;
  Chain result = chainOf(model, chosen, options, fit.notices);
  const Numbers spans = options.spans.empty() && !std::isnan(options.over) ? Numbers{options.over} : options.spans;
  if (!spans.empty()) result.spans = spansOf(fitted, spec, conditionsAt(model, chosen, options.atTime), spans, options);
  return result;
}

Chain chain(const Parameters& parameters, const ChainOptions& options) {
  return chainOf(modelFromParameters(parameters), {}, {.maxLag = options.maxLag, .over = options.over}, {});
}

}  // namespace arosm
