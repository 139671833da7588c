#pragma once

#include "arosm/search.h"
#include "series/frame.h"

namespace arosm {

// Fits the entries up to the middle time, scores them after it, and chooses the model to forecast with.
void recommend(const Frame& frame, double middle, Search& result);

}  // namespace arosm
