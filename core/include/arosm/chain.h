#pragma once

#include "arosm/data.h"
#include "arosm/model_spec.h"

namespace arosm {

struct ChainOptions {
  int maxLag = 20;
  // For a fitted model: covariate values (default: means) and the time step (default: the last knot).
  std::map<std::string, CovariateValue> at{};
  double atTime = kNone;
};

struct HistoryDistribution {
  // Ranks, from the most recent back.
  std::vector<int> history;
  Numbers probabilities;
};

struct NamedValue {
  std::string name;
  double value = kNone;
};

// The Markov chain that a model implies. Tables are [previous level][next level].
struct Chain {
  NumberTable transition;
  std::vector<HistoryDistribution> histories;
  NumberTable logOdds;
  bool irreducible = false;
  bool aperiodic = false;
  Numbers stationary;
  Numbers meanStay;
  // From lag 1.
  Numbers kappa;
  Numbers acf;
  std::vector<NamedValue> at;
  Names warnings;
  Notices notices{};
  // 0 where all is exact; else the model is no finite chain, and this is the length of the simulation.
  int simulatedSteps = 0;
};

Chain chain(const Data& data, const ModelSpec& spec, const ChainOptions& options = {});
Chain chain(const Parameters& parameters, const ChainOptions& options = {});

}  // namespace arosm
