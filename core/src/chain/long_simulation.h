#pragma once

#include "arosm/chain.h"
#include "model/model.h"

namespace arosm {

// For a model that is no finite chain: its transitions, long-run distribution and dependence, from seeded runs.
void addSimulatedLongRun(const Model& model, const Conditions& conditions, Chain& result);

}  // namespace arosm
