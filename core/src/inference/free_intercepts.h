#pragma once

#include "inference/diagnosis.h"

// An intercept holds its score times the slopes. Where several slopes are weak, no first-order error fits that product,
// but the model in which each level has slopes of its own is regular. One Newton step from the maximum gives its
// intercepts.

namespace arosm {

// Whether the model has one free score vector, for several observed predictors and not too many.
bool canFreeIntercepts(const Layout& layout);

// Their errors, and how far they lie from the fit's.
std::vector<Precision> interceptsWithFreeSlopes(const Estimation& estimation);

}  // namespace arosm
