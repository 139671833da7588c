#pragma once

#include "arosm/forecast.h"

namespace arosm {

struct BacktestOptions {
  std::vector<ModelSpec> models{};
  int horizon = 5;
  // The share of the observations that the first fit sees.
  double training = 0.5;
  int refits = 20;
  // At most this many origins, evenly spread.
  int origins = 2000;
  Progress onProgress{};
};

struct BacktestEntry {
  std::vector<ForecastScore> byHorizon;
  ForecastScore overall;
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
};

// Rolling-origin evaluation: every forecast comes from a fit to its own past alone.
Backtest backtest(const Data& data, const BacktestOptions& options);

}  // namespace arosm
