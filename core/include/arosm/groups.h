#pragma once

#include "arosm/fit.h"

namespace arosm {

inline constexpr int kMaxGroups = 12;

struct Groups;

struct GroupsOptions {
  // The covariate that groups the series. It joins the model if it is not in it.
  std::string by{};
  // The value that the others are set against. Default: the model's reference category, else the first.
  std::optional<std::string> against{};
  // Default: to the end of the longest series.
  std::optional<int> horizon{};

  bool cluster = false;
  int extraStarts = 0;
  // Where the model is no finite chain.
  Seed seed = 1;
  Progress onProgress{};
  Errors errors = Errors::kRobust;
  // Called once, with all but the model's intervals: `contrasts` and each `atOrAbove` are still empty.
  std::function<void(const Groups&)> onStep{};
};

// Tables are [step][level], from step 1.
struct GroupOutcome {
  // Had every series this value: the chance of each level, and the expected steps at it and at or above it.
  NumberTable occupancy;
  Numbers steps;
  std::vector<Estimate> atOrAbove;
  // The series that do have it: how many, how many of them are seen or absorbed at each step, and their shares.
  int series = 0;
  std::vector<int> seen;
  NumberTable observed;
  // Those shares, summed over the steps that have any.
  Numbers observedSteps{};
  // Over the checked steps: those that the group's own series spent at or above each level, and that the model expects
  // of them.
  std::vector<Estimate> observedAtOrAbove{};
  Numbers modelledAtOrAbove{};
};

// A group less the reference, in steps.
struct GroupContrast {
  std::string group;
  std::vector<Estimate> atOrAbove;
  // The sum over steps t and levels i, j of sign(i - j) group_t(i) reference_t(j).
  Estimate benefit;
};

// Whose numbers lead: the data's, where the model misses them or has no finite slope for the groups.
enum class Basis { kModel, kObserved };

struct Groups {
  FitSummary fit;
  // Those of the lags, per level; empty in a family without scores.
  Numbers phi;
  std::string by;
  Names values;
  std::string reference;
  int horizon = 0;
  // Those that were run forward.
  int series = 0;
  std::map<std::string, GroupOutcome> groups;
  std::vector<GroupContrast> contrasts;
  // Per group; 0 where the result is exact.
  int paths = 0;
  // The largest Monte Carlo standard error of any estimate, in steps. The intervals include it.
  double simulationError = 0;
  Names warnings;
  Notices notices{};
  ErrorMethod errorMethod{};
  // The steps, from 1, at which every group was well seen, and the contrasts of the shares at those.
  std::vector<int> checkedSteps{};
  std::vector<GroupContrast> observedContrasts{};
  Basis basis = Basis::kModel;
};

Groups groups(const Data& data, const ModelSpec& spec, const GroupsOptions& options);

}  // namespace arosm
