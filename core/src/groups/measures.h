#pragma once

#include "arosm/common.h"

namespace arosm {

// [group][step][level]
using Occupancy = std::vector<NumberTable>;

// By level, over the steps that have shares.
Numbers stepsAtLevels(const NumberTable& shares);
Numbers stepsAtOrAbove(const NumberTable& shares);

// The steps at or above each level less the reference's, and then the benefit.
Numbers contrastOf(const NumberTable& group, const NumberTable& reference);

// All that gets an interval. Group by group: its steps at or above each level, then its contrast.
Numbers measuresOf(const Occupancy& occupancy, int reference);

}  // namespace arosm
