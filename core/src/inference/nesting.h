#pragma once

#include "arosm/model_spec.h"

namespace arosm {

// Whether every distribution that the smaller model can give, the larger can give too.
bool isNested(const ModelSpec& smaller, const ModelSpec& larger, int levelCount);

// Whether the larger model has free scores whose predictors are all absent from the smaller.
bool leavesScoresUnidentified(const ModelSpec& smaller, const ModelSpec& larger);

}  // namespace arosm
