#pragma once

#include "arosm/fit.h"

namespace arosm {

// The share of simulated trials of one size in which the arm has p < 0.05, with its Monte Carlo error.
struct PowerPoint {
  int size = 0;
  double power = 0;
  double error = 0;
};

struct PowerOptions {
  // Of a pilot: the covariate with the two arms, which joins the model if it is not in it, and the control arm.
  std::string by{};
  std::optional<std::string> against{};
  // Patients in both arms together.
  std::vector<int> sizes{50, 100, 200, 400};
  // The arm's slope. Default: the pilot's.
  std::optional<double> effect{};
  // The steps after the start. Default: as in the pilot.
  std::optional<int> horizon{};
  int samples = 1000;
  Seed seed = 1;
  Errors errors = Errors::kRobust;
  bool cluster = false;
  Progress onProgress{};
  std::function<void(const PowerPoint&)> onStep{};
};

struct Power {
  std::vector<PowerPoint> power{};
  // Read off the curve; kNone where the sizes that were tried do not show it.
  double sizeFor80 = kNone;
  double sizeFor90 = kNone;
  // The slope that was simulated, kNone where the arm has several; and the control arm's label, then the other's.
  double effect = kNone;
  Names arms{};
  int horizon = 0;
  int samples = 0;
  Names warnings{};
  Notices notices{};
};

// Each trial draws its starts, covariates and visits from the pilot's series, gives every second one the other arm, and
// is simulated from the pilot's fit and fitted anew.
Power power(const Data& pilot, const ModelSpec& spec, const PowerOptions& options);
// The same from given values, which take `effect` and `horizon`. Starts are from the control arm's long run.
Power power(const Parameters& parameters, const PowerOptions& options);

}  // namespace arosm
