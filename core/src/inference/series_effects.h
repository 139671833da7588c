#pragma once

#include "inference/inference.h"

namespace arosm {

// Both are of a model with the series effect.

// Sigma.
Estimate seriesSdOf(const Inference& inference);

// Each series' sigma u: its posterior mean, with an error that also allows for those of the parameters. Its
// interval takes the model as true.
std::vector<SeriesEffect> seriesEffectsOf(const Inference& inference, const Frame& frame);

}  // namespace arosm
