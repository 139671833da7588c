#pragma once

#include "arosm/fit.h"

namespace arosm {

// One change that the search took.
struct SearchStep {
  std::string label;
  // After it.
  ModelSpec model;
  // The fall in BIC, on the n rows that the models before and after have in common.
  double gain = 0;
  int n = 0;
};

struct SearchOptions {
  Progress onProgress{};
  std::function<void(const SearchStep&)> onStep{};
};

enum class SearchRole {
  kFound,
  kEarlier,  // what the same search finds on the earlier half alone
  kStart,
  kPaper,  // the AR-OSM(1) with the covariates
  kRival,
};

struct SearchEntry : FitSummary {
  ModelSpec model;
  std::vector<SearchRole> roles;
  double deltaBic = kNone;
  // The ranked probability score one step ahead on the later half, from a fit to the earlier; and its share of the
  // paper's model's. kNone for a model that was chosen with the later half in view.
  double score = kNone;
  double relativeScore = kNone;
};

struct Search {
  ModelSpec model;
  // As the command line's --versus takes it.
  std::string versus;
  std::vector<SearchStep> steps;
  // The models fitted on the way.
  int tried = 0;
  // On their common rows; the found model is the first.
  std::vector<SearchEntry> entries;
  // The rows that the backtest scored.
  int forecasts = 0;
  // The found model, unless the backtest speaks against it.
  ModelSpec forecastModel;
  std::string forecastVersus;
  std::string forecastReason;
  Names warnings;
  Notices notices;
};

// From a model, adds or drops one thing at a time until BIC stops falling. It keeps the family and the covariates.
Search search(const Data& data, const ModelSpec& start = {}, const SearchOptions& options = {});

}  // namespace arosm
