#pragma once

#include "inference/inference.h"

namespace arosm {

// Per unit of each predictor along the scores: of the level `to` against the level `from`, at the last knot.
std::vector<OddsRatio> oddsRatiosOf(const Inference& inference, int from, int to);

}  // namespace arosm
