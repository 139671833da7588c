#pragma once

#include <algorithm>

#include "model/predictor.h"
#include "support/statistics.h"

namespace arosm {

// How a predictor varies over the rows, which limits the sums that can pass for independent. It is a property of the
// covariates that it is made of, whatever their unit, zero or reference category.
struct Variation {
  bool isConstantWithinSeries = false;
  // Its long-run variance over its variance: 1 for noise.
  double longRunRatio = kInfinity;

  // Of both together.
  void join(const Variation& other) {
    isConstantWithinSeries &= other.isConstantWithinSeries;
    longRunRatio = std::max(longRunRatio, other.longRunRatio);
  }
};

std::vector<Variation> variationsOf(const Predictors& predictors, const Sample& sample);

}  // namespace arosm
