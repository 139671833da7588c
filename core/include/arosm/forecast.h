#pragma once

#include "arosm/fit.h"

namespace arosm {

struct ForecastOptions {
  // Default 10, or the hold-out.
  std::optional<int> horizon{};
  int paths = 1000;
  Seed seed = 1;
  // The last time steps of the chosen series, which the fit does not see.
  int holdout = 0;
  std::optional<std::string> series{};
  // Covariate values per step, which win over the data's.
  std::map<std::string, std::vector<CovariateValue>> future{};
  int samplePaths = 0;
  // Bootstrap refits over which the paths are spread.
  int uncertainty = 0;
  Progress onProgress{};
  // Also the chances of every series, each from its own end.
  bool all = false;
};

enum class ValueSource { kUser, kData, kHeld };

struct FutureCovariate {
  std::string name;
  std::vector<CovariateValue> values;
  std::vector<ValueSource> sources;
};

struct ForecastScore {
  int count = 0;
  double rankedProbability = kNone;
  double logScore = kNone;
  double hitRate = kNone;
  // How often a level that came had been given probability 0.
  int impossible = 0;
};

struct ForecastOrigin {
  int row = 0;
  double time = 0;
  int level = 0;
};

struct ProbabilityRange {
  NumberTable lower;
  NumberTable upper;
};

struct SeriesForecast {
  ForecastOrigin origin;
  NumberTable probabilities{};
  // It is absorbed, or its rows stop before the others'.
  bool hasEnded = false;
};

// Tables are [step][level]; levels elsewhere are ranks.
struct Forecast {
  FitSummary fit;
  std::string series;
  ForecastOrigin origin;
  Numbers times;
  std::optional<NumberTable> probabilities;
  std::optional<ProbabilityRange> probabilityRange;
  NumberTable frequencies;
  NumberTable errors;
  std::vector<int> mode;
  Numbers truth;
  ForecastScore score;
  NumberTable reachAtLeast;
  NumberTable reachAtMost;
  Numbers firstChange;
  double noChange = 0;
  std::optional<int> medianFirstChange;
  std::vector<std::vector<int>> samplePaths;
  std::vector<FutureCovariate> covariates;
  Names warnings;
  Notices notices{};
  // The steps for which `probabilities` are exact; later ones average the one-step distributions along simulated paths.
  int exactSteps = 0;
  // With `all`: by name; and the sums of their chances, over all of them and over those that have not ended.
  std::map<std::string, SeriesForecast> forecasts{};
  NumberTable expectedCounts{};
  NumberTable expectedOpenCounts{};
};

Forecast forecast(const Data& data, const ModelSpec& spec = {}, const ForecastOptions& options = {});

}  // namespace arosm
