#pragma once

#include "estimation/multistart.h"

namespace arosm {

// Adds the half-life to the layout's parameters, and finds the local maxima over it too. The design is left weighted at
// will.
LocalMaxima searchWithHalfLife(Layout& layout, Design& design, const MultistartOptions& options);

// Makes its log the last parameter.
void addHalfLife(Layout& layout);

// A part of the rows that stay, and of those that change level, weighted to stand for all. Where changes are rare they
// hold most of the information. Nothing without an exponentially weighted past, or where the rows are few.
std::optional<Design> thinStaysAndChanges(const Design& design);

}  // namespace arosm
