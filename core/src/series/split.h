#pragma once

#include "series/frame.h"

namespace arosm {

std::string withinName(const std::string& covariate);
std::string betweenName(const std::string& covariate);

inline bool isPartOf(const std::string& name, const std::string& covariate) {
  return name == withinName(covariate) || name == betweenName(covariate);
}

// The frame's data with the two parts of each of these covariates (Mundlak 1978): see Frame::withMeansUpTo.
Data withParts(const Frame& frame, const Names& split, double lastTime);

}  // namespace arosm
