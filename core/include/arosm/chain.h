#pragma once

#include "arosm/fit.h"

namespace arosm {

struct ChainOptions {
  int maxLag = 20;
  // For a fitted model: covariate values (default: means) and the time step (default: the last knot).
  std::map<std::string, CovariateValue> at{};
  double atTime = kNone;
  // In steps: for Chain::over and, of a fitted model, for Chain::spans. The first stands for the second where that is
  // empty.
  double over = kNone;
  Numbers spans{};
  Errors errors = Errors::kRobust;
  bool cluster = false;
};

// Where a series is some steps later. Tables are [level now][level then].
struct Span {
  double steps = 0;
  std::vector<std::vector<Estimate>> chances{};
  // The series that start at each level: their number, how many are still followed or absorbed, and their shares.
  std::vector<int> series{};
  std::vector<int> seen{};
  std::vector<std::vector<Estimate>> observed{};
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
  NumberTable over{};
  std::vector<Span> spans{};
};

Chain chain(const Data& data, const ModelSpec& spec, const ChainOptions& options = {});
Chain chain(const Parameters& parameters, const ChainOptions& options = {});

}  // namespace arosm
