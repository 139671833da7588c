#pragma once

#include "inference/diagnosis.h"

namespace arosm {

// Both are of a model with the series effect.

// Sigma.
Estimate seriesSdOf(const Estimation& estimation, const Diagnosis& diagnosis);

// Each series' sigma u: its posterior mean, with an error that also allows for those of the parameters.
std::vector<SeriesEffect> seriesEffectsOf(const Estimation& estimation, const Diagnosis& diagnosis, const Frame& frame);

}  // namespace arosm
