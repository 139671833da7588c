#pragma once

#include "arosm/groups.h"
#include "model/model.h"

namespace arosm {

// What a series counts as at the steps between its visits.
enum class Between { kUnseen, kNearestVisit };

// Fills in what the series with these origins did at each step after them.
void observeGroup(const Frame& frame, const Model& model, const Rows& origins, int horizon, Between between, GroupOutcome& outcome);

}  // namespace arosm
