#pragma once

#include "arosm/suggestion.h"

namespace arosm {

// One change of a model.
struct Move {
  std::string label;
  // With the options that it implies.
  ModelSpec spec;
};

using Moves = std::vector<Move>;

// A smaller difference in BIC is no evidence either way (Kass and Raftery 1995).
inline constexpr double kWorthAdvising = 2;

ModelChange changeBetween(const ModelSpec& before, const ModelSpec& after);

// Within the family and the covariates: one more lag or term, or another coding of the lags.
Moves extensionsOf(const ModelSpec& spec);

// One lag or term fewer.
Moves reductionsOf(const ModelSpec& spec);

// Into another family, where that has all the covariates and asks for no choice of the user's to be cleared.
Moves otherFamiliesOf(const ModelSpec& spec);

}  // namespace arosm
