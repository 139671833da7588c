#pragma once

#include "arosm/data.h"
#include "arosm/model_spec.h"

namespace arosm {

struct SimulateOptions {
  // For given parameters; a fitted model keeps the length of its data.
  int length = 0;
  Seed seed = 1;
};

struct Simulation {
  Numbers y;
  std::map<std::string, Numbers> covariates;
  Names warnings;
  Notices notices{};
};

Simulation simulate(const Parameters& parameters, const SimulateOptions& options);

// From the fitted model, with the data's own gaps, starts and covariates.
Simulation simulate(const Data& data, const ModelSpec& spec, const SimulateOptions& options = {});

}  // namespace arosm
