#pragma once

#include "arosm/model_spec.h"

namespace arosm {

// One change of a model.
struct Move {
  std::string label;
  // With the options that it implies.
  ModelSpec spec;
};

using Moves = std::vector<Move>;

// Within the family and the covariates: one more lag or term, or another coding of the lags.
Moves extensionsOf(const ModelSpec& spec);

// One lag or term fewer.
Moves reductionsOf(const ModelSpec& spec);

// Into another family, where that has all the covariates and asks for no choice of the user's to be cleared.
Moves otherFamiliesOf(const ModelSpec& spec);

}  // namespace arosm
