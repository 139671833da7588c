#pragma once

#include "inference/inference.h"

namespace arosm {

// The scores and distances of every group and knot, with their intervals and tests. With the model's own errors those
// are the profile likelihood's, and need `options.profile`.
std::vector<ScoreVector> scoreVectorsOf(const Inference& inference, const Sample& sample, const ModelSpec& spec,
                                        const FitOptions& options);

}  // namespace arosm
