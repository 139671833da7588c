#pragma once

#include "arosm/forecast.h"

namespace arosm {

// What a forecast is told of the covariates after its origin.
enum class CovariateFuture {
  kKnown,
  kHeld,  // each stays at the last value that was known at the origin: see Covariate::knownAhead
};

// The forecasts of one refit, and the sums of their ranked probability scores.
struct BacktestStep {
  int forecasts = 0;
  // The models, then the marginal frequencies, then the last level.
  Numbers scoreSums;
};

struct BacktestOptions {
  std::vector<ModelSpec> models{};
  int horizon = 5;
  // The share of the observations that the first fit sees.
  double training = 0.5;
  int refits = 20;
  // At most this many origins, evenly spread.
  int origins = 2000;
  Progress onProgress{};
  CovariateFuture future = CovariateFuture::kHeld;
  Errors errors = Errors::kRobust;
  bool cluster = false;
  std::function<void(const BacktestStep&)> onStep{};
};

struct BacktestEntry {
  std::vector<ForecastScore> byHorizon;
  ForecastScore overall;
};

// Differences in the ranked probability score: below 0 is better. Their intervals allow for dependence over time and
// within series, and end below 0 only where the model beats each of those that it is set against.
struct ModelDifferences {
  // From the better baseline.
  Estimate baseline;
  // These intervals hold together.
  std::vector<Estimate> baselineByHorizon;
  // From the best of the other models.
  Estimate rival;
};

struct Baselines {
  BacktestEntry lastLevel;
  BacktestEntry marginal;
};

struct Backtest {
  int origins = 0;
  int refits = 0;
  // Outcomes at a level that the training window had not seen; no log score includes them.
  int unseen = 0;
  std::vector<BacktestEntry> models;
  Baselines baselines;
  Names warnings;
  Notices notices{};
  // Per model.
  std::vector<ModelDifferences> differences{};
  CovariateFuture future = CovariateFuture::kHeld;
  // The covariates for which it matters whether their future is known or held.
  Names unforeseen{};
  ErrorMethod errorMethod{};
};

// Rolling-origin evaluation: every forecast comes from a fit to its own past alone.
Backtest backtest(const Data& data, const BacktestOptions& options);

}  // namespace arosm
