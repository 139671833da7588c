#pragma once

#include "arosm/fit.h"

namespace arosm {

struct CheckOptions {
  int replicates = 199;
  Seed seed = 1;
  int maxLag = 20;
  Progress onProgress{};
};

// The data beside the mean and the pointwise 95% range of series simulated from the fit.
struct Envelope {
  Numbers observed;
  Numbers expected;
  Numbers lower;
  Numbers upper;
};

// [previous level][next level]
struct TransitionCheck {
  NumberTable observed;
  NumberTable expected;
  NumberTable residuals;
};

struct CheckParts {
  double transitions = 1;
  double stays = 1;
  double memory = 1;
};

// Only the fields that the next step changes.
struct ModelChange {
  std::optional<Family> family{};
  std::optional<int> order{};
  std::optional<bool> persistence{};
  std::optional<LagCoding> lags{};
};

struct Suggestion {
  std::string label;
  ModelChange change;
};

struct Check {
  FitSummary fit;
  TransitionCheck transitions;
  Envelope kappa;
  Envelope meanRuns;
  Envelope runCounts;
  // The shortest run of each class.
  std::vector<int> runClasses;
  Envelope pit;
  // Bootstrap p-values: of the overall test, and of its parts.
  double p = 1;
  CheckParts parts;
  int replicates = 0;
  bool rejected = false;
  std::string verdict;
  std::optional<Suggestion> suggestion;
  Names warnings;
  Notices notices{};
};

Check check(const Data& data, const ModelSpec& spec = {}, const CheckOptions& options = {});

}  // namespace arosm
