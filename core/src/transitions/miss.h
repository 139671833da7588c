#pragma once

#include "arosm/transitions.h"
#include "estimation/estimation.h"
#include "transitions/pair_counts.h"

namespace arosm {

// [previous level][next level]: the mean of a model's chances over rows that each follow an observation. None for a
// dated level.
NumberTable meanChancesOf(const Model& model, const Frame& frame, const Rows& rows);

bool isPlain(const PairCounts& observed, int from, int to, double modelled);

// The share that the model misses worst, if it misses any plainly.
std::optional<TransitionMiss> missOf(const PairCounts& observed, const NumberTable& modelled);

// The change of how the last level acts that lowers BIC most, among those that mend the miss if any does. `pairs` are
// the fit's rows that follow an observation.
std::optional<Suggestion> remedyOf(const TransitionMiss& miss, const PairCounts& observed, const FittedData& fitted,
                                   const ModelSpec& spec, const Rows& pairs);

}  // namespace arosm
