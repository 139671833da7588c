#pragma once

#include "arosm/fit.h"
#include "arosm/suggestion.h"

namespace arosm {

// [previous level][next level]
struct TransitionCheck {
  NumberTable observed;
  NumberTable expected;
  NumberTable residuals;
};

struct CheckOptions {
  int replicates = 199;
  Seed seed = 1;
  int maxLag = 20;
  Progress onProgress{};
  // The periods, in steps, of the seasons that the advice may try.
  Numbers seasons{};
  // Called once, before the simulations.
  std::function<void(const TransitionCheck&)> onStep{};
};

// The data beside the mean and the pointwise 95% range of series simulated from the fit.
struct Envelope {
  Numbers observed;
  Numbers expected;
  Numbers lower;
  Numbers upper;
};

struct CheckParts {
  double transitions = 1;
  double stays = 1;
  double memory = 1;
  // Over all lags shown.
  double kappa = 1;
  // The chance of leaving a level against the time spent in it.
  double leaving = 1;
  // Differences between series; kNone for one.
  double series = kNone;
};

enum class CheckPart { kTransitions, kStays, kMemory, kKappa, kLeaving, kSeries };

// A part of the test that finds a misfit.
struct Finding {
  CheckPart part = CheckPart::kTransitions;
  std::string text;
  // How far the model's chances are off on average, beyond what chance would give.
  double size = 0;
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
  Movement movement{};
  // Where rejected: the parts that are blamed, the largest first; and the suggestion, or its absence, in words.
  std::vector<Finding> findings{};
  std::string advice{};
};

Check check(const Data& data, const ModelSpec& spec = {}, const CheckOptions& options = {});

}  // namespace arosm
