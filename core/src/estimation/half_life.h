#pragma once

#include "estimation/multistart.h"

namespace arosm {

// Adds the half-life to the layout's parameters, and finds the local maxima over it too. The design is left weighted at
// will.
LocalMaxima searchWithHalfLife(Layout& layout, Design& design, const MultistartOptions& options);

// Makes its log the last parameter.
void addHalfLife(Layout& layout);

}  // namespace arosm
