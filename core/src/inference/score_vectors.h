#pragma once

#include "inference/tests.h"

namespace arosm {

// The scores and distances of every group and knot, with their errors and tests.
std::vector<ScoreVector> rulersOf(const Estimation& estimation, const Diagnosis& diagnosis, const Tests& tests);

// Adds the profile intervals and the tests of ties.
void profileRulers(const Estimation& estimation, const Diagnosis& diagnosis, const Tests& tests, const Sample& sample,
                   const ModelSpec& spec, const Progress& progress, std::vector<ScoreVector>& rulers);

// weight (phi_high - phi_low) at a knot, for two levels that occur. Empty for fixed scores.
Combination scoreDifference(const Layout& layout, const Group& group, int knot, int low, int high, double weight = 1);

}  // namespace arosm
