#pragma once

#include "arosm/fit.h"
#include "arosm/suggestion.h"

namespace arosm {

struct TransitionsOptions {
  // A covariate that groups the series, and the group that the others are set against: by default the first.
  std::optional<std::string> by{};
  std::optional<std::string> against{};
  // To stand beside the counts, and whether to look for the term that mends a miss.
  std::optional<ModelSpec> model{};
  bool mends = true;
  Errors errors = Errors::kRobust;
  bool cluster = false;
};

// Tables are [previous level][next level].
struct TransitionTable {
  int series = 0;
  NumberTable counts{};
  NumberTable shares{};
  NumberTable lower{};
  NumberTable upper{};
  // The steps at a level over the times that it is left. None where pairs span gaps.
  std::vector<Estimate> meanStay{};
  // The same from the model's mean chances over its rows. Empty without a model.
  NumberTable modelled{};
  Numbers modelledStay{};
};

// A group's shares less the reference's.
struct TransitionDifference {
  std::string group;
  std::vector<std::vector<Estimate>> shares{};
};

// A step between two ranks whose share among the model's own rows it plainly misses.
struct TransitionMiss {
  int from = 0;
  int to = 0;
  double observed = kNone;
  double modelled = kNone;
};

struct Transitions : TransitionTable {
  Names levels{};
  // The pairs that span a gap.
  int bridged = 0;
  std::string by{};
  Names values{};
  std::string reference{};
  std::map<std::string, TransitionTable> groups{};
  std::vector<TransitionDifference> differences{};
  std::optional<TransitionMiss> miss{};
  std::optional<Suggestion> remedy{};
  ErrorMethod errorMethod{};
  Names warnings{};
  Notices notices{};
};

// Counts the pairs of observations that are one step apart or, where gaps are bridged, that follow each other.
Transitions transitions(const Data& data, const TransitionsOptions& options = {});

}  // namespace arosm
