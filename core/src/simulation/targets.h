#pragma once

#include "arosm/model_spec.h"

namespace arosm {

// One parameter that a study estimates.
struct Target {
  enum class Kind { kAlpha, kScore, kBeta, kGamma, kDelta };

  std::string name;
  double truth = 0;
  Kind kind = Kind::kAlpha;
  // The level, or the position among the slopes.
  int position = 0;
  // For a score.
  int group = 0;
  int knot = 0;
};

std::vector<Target> targetsOf(const Parameters& parameters);

}  // namespace arosm
