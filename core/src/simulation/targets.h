#pragma once

#include "model/layout.h"

namespace arosm {

// One parameter that a study estimates.
struct Target {
  enum class Kind { kAlpha, kScore, kSlope, kHalfLife };

  std::string name;
  double truth = 0;
  Kind kind = Kind::kAlpha;
  // For an intercept or a score.
  int level = 0;
  // For a score: the group's id.
  int group = 0;
  int knot = 0;
  // For a slope.
  Predictor predictor{};

  // Among the user's values of a fit, or -1 where that has no such parameter.
  int positionIn(const Layout& layout) const;
};

std::vector<Target> targetsOf(const Parameters& parameters);

}  // namespace arosm
