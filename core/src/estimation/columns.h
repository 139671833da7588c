#pragma once

#include "estimation/design.h"

namespace arosm {

struct DroppedPredictor {
  std::string name;
  // Else it is a linear combination of those before it.
  bool constant = false;
};

// Removes constant and collinear predictors, and gives the others their centre and scale.
std::vector<DroppedPredictor> screenColumns(const Design& raw, const ModelSpec& spec,
                                            std::vector<Predictor>& predictors);

}  // namespace arosm
