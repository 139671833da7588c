#pragma once

#include "effects/dials.h"

namespace arosm {

// One dial at one value, and perhaps a second.
struct Setting {
  const Dial* dial = nullptr;
  double value = 0;
  const Dial* given = nullptr;
  double givenValue = 0;
};

// Per setting, with all else as it was in each of the rows, which rise. Each has a column for each level.
// The mean chances, in one row.
std::vector<Matrix> meanChances(const Model& model, const Sample& sample, const std::vector<Setting>& settings);
// Their gradients in theta, with any half-life held.
std::vector<Matrix> gradientsOfMeanChances(const Model& model, const Sample& sample,
                                           const std::vector<Setting>& settings);

}  // namespace arosm
