#pragma once

#include "inference/shares.h"

namespace arosm {

// Tables are [previous level][next level].
struct PairCounts {
  NumberTable counts;
  std::vector<std::vector<Share>> shares;
  int series = 0;
  ErrorMethod method{};
};

// Of rows that each follow an observation. With `ofGroup`, only differences between the series speak for a share.
PairCounts countPairs(const Frame& frame, const Rows& rows, ErrorOptions options, bool ofGroup = false);

}  // namespace arosm
