#pragma once

// The names under which the core's structs cross to and from JavaScript. A test holds wasm/types to them.

#include <string_view>

#include "arosm/arosm.h"

namespace arosm::wasm {

template <typename Struct>
struct Fields;

#define FIELDS(Struct, ...)                         \
  template <>                                       \
  struct Fields<Struct> {                           \
    template <typename Value, typename Visit>       \
    static void each(Value& value, Visit&& visit) { \
      __VA_ARGS__;                                  \
    }                                               \
  }
#define F(name) visit(#name, value.name)
#define BASE(Struct) Fields<Struct>::each(value, visit)

// In
FIELDS(Covariate, F(name), F(values), F(categories), F(knownAhead), F(period));
FIELDS(TimeUnit, F(name), F(perStep));
FIELDS(Data, F(levels), F(y), F(covariates), F(series), F(seriesNames), F(time), F(gaps), F(restarts), F(unit));
template <>
struct Fields<ModelSpec> {
  template <typename Value, typename Visit>
  static void each(Value& value, Visit&& visit) {
    F(family), F(order);
#define AROSM_OPTION(field, ...) F(field);
#include "model_options.inc"
  }
};
FIELDS(Parameters::Covariate, F(name), F(gamma), F(phi), F(lambda));
FIELDS(Parameters, F(alpha), F(phi), F(beta), F(delta), F(lags), F(earlierPhi), F(covariates), F(omega), F(mu), F(nu),
       F(halfLife), F(tau), F(deltaByLevel), F(tauByLevel), F(longestStay));
FIELDS(KappaOptions, F(maxLag));
FIELDS(FitOptions, F(profile), F(errors), F(cluster), F(contrast), F(extraStarts), F(trace), F(onProgress));
FIELDS(BootstrapOptions, F(replicates), F(seed), F(pair));
FIELDS(CompareOptions, F(models), F(errors), F(cluster), F(bootstrap), F(onProgress), F(onStep));
FIELDS(SearchOptions, F(onProgress), F(onStep));
FIELDS(ChainOptions, F(maxLag), F(at), F(atTime), F(over), F(spans), F(errors), F(cluster));
FIELDS(ForecastOptions, F(horizon), F(paths), F(seed), F(holdout), F(series), F(future), F(samplePaths), F(uncertainty),
       F(all), F(onProgress));
FIELDS(PowerOptions, F(by), F(against), F(sizes), F(effect), F(horizon), F(samples), F(seed), F(errors), F(cluster),
       F(onProgress), F(onStep));
FIELDS(BacktestOptions, F(models), F(horizon), F(training), F(refits), F(origins), F(future), F(errors), F(cluster),
       F(onProgress), F(onStep));
FIELDS(TransitionsOptions, F(by), F(against), F(model), F(mends), F(errors), F(cluster));
FIELDS(CheckOptions, F(replicates), F(seed), F(maxLag), F(seasons), F(onProgress), F(onStep));
FIELDS(EffectsOptions, F(errors), F(cluster), F(extraStarts), F(onProgress));
FIELDS(GroupsOptions, F(by), F(against), F(horizon), F(errors), F(cluster), F(extraStarts), F(seed), F(onProgress),
       F(onStep));
FIELDS(SimulateOptions, F(length), F(seed));
FIELDS(SampleOptions, F(parameters), F(length), F(samples), F(seed), F(first), F(onProgress));

// Out
FIELDS(Notice, F(code), F(text));
FIELDS(TracedStep, F(logLik), F(decrement), F(size));
FIELDS(TracedStart, F(start), F(rows), F(steps));
FIELDS(Pairs, F(successive), F(adjacent));
FIELDS(Description, F(levels), F(counts), F(series), F(rows), F(missing), F(absent), F(pairs), F(wouldBridge),
       F(knotCounts), F(warnings), F(notices));
FIELDS(SeriesSummary, F(name), F(start), F(observed), F(changes), F(steps), F(stays), F(meanStay), F(firstArrival));
FIELDS(PerSeries, F(levels), F(series));
FIELDS(Kappa, F(kappa), F(partial), F(pairs), F(lower), F(upper), F(clearLags), F(suggestedOrder), F(warnings),
       F(notices));
FIELDS(Estimate, F(estimate), F(se), F(lower), F(upper));
FIELDS(ErrorMethod, F(errors), F(cluster), F(series), F(cosines), F(mostCosines), F(weakHalfLife));
FIELDS(ParameterEstimate, BASE(Estimate), F(robustSe));
FIELDS(Coefficient, F(name), F(kind), F(term), F(level), BASE(ParameterEstimate), F(p), F(diverges));
FIELDS(OddsRatio, F(name), F(kind), F(isCategory), BASE(Estimate));
FIELDS(Distance, F(from), F(to), BASE(ParameterEstimate), F(tied), F(tieP));
FIELDS(ScoreVector, F(group), F(predictors), F(time), F(fixed), F(scores), F(distances), F(noEffectP), F(equalP),
       F(stayingExplains));
FIELDS(SeriesEffect, F(name), BASE(Estimate));
FIELDS(JointTest, F(name), F(df), F(p));
FIELDS(RowAccount, F(total), F(used), F(missingResponse), F(incompleteHistory), F(missingCovariate), F(absorbed),
       F(bridged));
FIELDS(FitSummary, F(status), F(message), F(remedy), F(logLik), F(df), F(n), F(aic), F(bic));
FIELDS(ParameterValues, F(alpha), F(phi), F(beta), F(gamma), F(delta));
FIELDS(HalfLife, BASE(Estimate), F(fixed));
FIELDS(Movement, F(stayClasses), F(stays), F(leaveObserved), F(leaveFitted), F(stepObserved), F(stepFitted),
       F(longestStay));
FIELDS(Fit, BASE(FitSummary), F(levels), BASE(ParameterValues), F(se), F(coefficients), F(jointTests), F(contrast),
       F(oddsRatios), F(rulers), F(halfLife), F(movement), F(seriesSd), F(seriesEffects), F(seriesP), F(errorMethod),
       F(knots), F(neverLeft), F(dropped), F(rows), F(starts), F(trace), F(warnings), F(notices));
FIELDS(ComparedModel, BASE(FitSummary), F(deltaAic), F(deltaBic));
FIELDS(LikelihoodRatioTest, F(smaller), F(larger), F(statistic), F(df), F(p), F(caveat), F(bootstrapP), F(replicates));
FIELDS(Comparison, F(n), F(models), F(tests), F(bestAic), F(bestBic), F(errorMethod), F(warnings), F(notices));
FIELDS(CompareStep, F(position), F(bic));
FIELDS(BacktestStep, F(forecasts), F(scoreSums));
FIELDS(SearchStep, F(label), F(model), F(gain), F(n));
FIELDS(SearchEntry, F(model), F(roles), BASE(FitSummary), F(deltaBic), F(score), F(relativeScore));
FIELDS(Search, F(model), F(versus), F(steps), F(tried), F(entries), F(forecasts), F(forecastModel), F(forecastVersus),
       F(forecastReason), F(warnings), F(notices));
FIELDS(HistoryDistribution, F(history), F(probabilities));
FIELDS(NamedValue, F(name), F(value));
FIELDS(Span, F(steps), F(chances), F(series), F(seen), F(observed));
FIELDS(Chain, F(transition), F(histories), F(logOdds), F(irreducible), F(aperiodic), F(stationary), F(meanStay),
       F(kappa), F(acf), F(at), F(simulatedSteps), F(over), F(spans), F(warnings), F(notices));
FIELDS(FutureCovariate, F(name), F(values), F(sources));
FIELDS(ForecastScore, F(count), F(rankedProbability), F(logScore), F(hitRate), F(impossible));
FIELDS(ForecastOrigin, F(row), F(time), F(level));
FIELDS(ProbabilityRange, F(lower), F(upper));
FIELDS(SeriesForecast, F(origin), F(probabilities), F(hasEnded));
FIELDS(PowerPoint, F(size), F(power), F(error));
FIELDS(Power, F(power), F(sizeFor80), F(sizeFor90), F(effect), F(arms), F(horizon), F(samples), F(warnings),
       F(notices));
FIELDS(Forecast, F(fit), F(forecasts), F(expectedCounts), F(expectedOpenCounts), F(series), F(origin), F(times),
       F(probabilities), F(exactSteps), F(probabilityRange), F(frequencies), F(errors), F(mode), F(truth), F(score),
       F(reachAtLeast), F(reachAtMost), F(firstChange), F(noChange), F(medianFirstChange), F(samplePaths),
       F(covariates), F(warnings), F(notices));
FIELDS(BacktestEntry, F(byHorizon), F(overall));
FIELDS(Baselines, F(lastLevel), F(marginal));
FIELDS(ModelDifferences, F(baseline), F(baselineByHorizon), F(rival));
FIELDS(Backtest, F(origins), F(refits), F(unseen), F(models), F(baselines), F(differences), F(future), F(unforeseen),
       F(errorMethod), F(warnings), F(notices));
FIELDS(Envelope, F(observed), F(expected), F(lower), F(upper));
FIELDS(TransitionCheck, F(observed), F(expected), F(residuals));
FIELDS(CheckParts, F(transitions), F(stays), F(memory), F(kappa), F(leaving), F(series));
FIELDS(Finding, F(part), F(text), F(size));
FIELDS(ModelChange, F(family), F(order), F(persistence), F(lags), F(memory), F(recurrence), F(jumps), F(duration),
       F(stayByLevel), F(stayCovariates), F(random));
FIELDS(Suggestion, F(label), F(change), F(gain), F(trend), F(season));
FIELDS(TransitionTable, F(series), F(counts), F(shares), F(lower), F(upper), F(meanStay), F(modelled), F(modelledStay));
FIELDS(TransitionDifference, F(group), F(shares));
FIELDS(TransitionMiss, F(from), F(to), F(observed), F(modelled));
FIELDS(Transitions, F(levels), BASE(TransitionTable), F(bridged), F(by), F(values), F(reference), F(groups),
       F(differences), F(miss), F(remedy), F(errorMethod), F(warnings), F(notices));
FIELDS(Check, F(fit), F(transitions), F(kappa), F(meanRuns), F(runCounts), F(runClasses), F(pit), F(p), F(parts),
       F(replicates), F(rejected), F(movement), F(findings), F(verdict), F(suggestion), F(advice), F(warnings),
       F(notices));
FIELDS(EffectPoint, F(value), F(chances));
FIELDS(EffectChange, F(from), F(to), F(chances), F(atOrAbove));
FIELDS(ChangesGiven, F(value), F(changes));
FIELDS(Moderator, F(name), F(kind), F(at));
FIELDS(Effect, F(name), F(kind), F(coefficients), F(changes), F(curve), F(moderators));
FIELDS(Effects, F(fit), F(effects), F(errorMethod), F(warnings), F(notices));
FIELDS(GroupOutcome, F(occupancy), F(steps), F(atOrAbove), F(series), F(seen), F(observed), F(observedSteps),
       F(observedAtOrAbove), F(modelledAtOrAbove));
FIELDS(GroupContrast, F(group), F(atOrAbove), F(benefit));
FIELDS(Groups, F(fit), F(phi), F(by), F(values), F(reference), F(horizon), F(series), F(groups), F(contrasts),
       F(checkedSteps), F(observedContrasts), F(basis), F(paths), F(simulationError), F(errorMethod), F(warnings),
       F(notices));
FIELDS(Simulation, F(y), F(covariates), F(warnings), F(notices));
FIELDS(Replicate, F(status), F(estimates), F(covered));
FIELDS(BoxPlot, F(low), F(q1), F(median), F(q3), F(high), F(outliers));
FIELDS(ParameterSummary, F(name), F(truth), F(estimates), F(box), F(bias), F(biasError), F(rmse), F(rmseError),
       F(intervals), F(coverage), F(coverageError));
FIELDS(StatusCounts, F(converged), F(boundary), F(separated), F(unidentified), F(failed));
FIELDS(EstimatorSummary, F(samples), F(statuses), F(parameters), F(warnings), F(notices));
FIELDS(DependenceSummary, F(samples), F(constant), F(meanKappa), F(meanKappaError), F(impliedKappa));

// In the order of the enumerators.
using Words = std::vector<std::string_view>;

inline Words wordsOf(Family /*unused*/) {
  return {"stereotype", "adjacent", "multinomial", "cumulative", "markov"};
}

inline Words wordsOf(LagCoding /*unused*/) {
  return {"rank", "factor", "score"};
}

inline Words wordsOf(Gaps /*unused*/) {
  return {"keep", "bridge", "auto"};
}

inline Words wordsOf(AllowedMoves /*unused*/) {
  return {"any", "up", "down"};
}

inline Words wordsOf(Errors /*unused*/) {
  return {"robust", "model"};
}

inline Words wordsOf(Status /*unused*/) {
  return {"converged", "boundary", "separated", "unidentified", "failed"};
}

inline Words wordsOf(CoefficientKind /*unused*/) {
  return {"intercept", "threshold", "lag", "covariate", "persistence", "dynamics"};
}

inline Words wordsOf(CheckPart /*unused*/) {
  return {"transitions", "stays", "memory", "kappa", "leaving", "series"};
}
inline Words wordsOf(EffectKind /*unused*/) {
  return {"lastLevel", "earlierLevel", "memory", "firstValue", "covariate", "seriesEffect"};
}
inline Words wordsOf(Basis /*unused*/) {
  return {"model", "observed"};
}
inline Words wordsOf(SearchRole /*unused*/) {
  return {"found", "earlier", "start", "paper", "rival"};
}
inline Words wordsOf(CovariateFuture /*unused*/) {
  return {"known", "held"};
}
inline Words wordsOf(ValueSource /*unused*/) {
  return {"user", "data", "held"};
}

}  // namespace arosm::wasm
