#pragma once

#include <array>

#include "arosm/power.h"
#include "model/model.h"
#include "support/random.h"

namespace arosm {

// What trials are simulated from.
struct TrialDesign {
  // The series to draw from, as long as a trial is. Their arm is the number at `arm`.
  Data pilot;
  int arm = 0;
  Model model;
  ModelSpec spec;
  // The values of the arm under which the model draws the control's levels and the other's. They are fitted as 0 and 1.
  std::array<double, 2> drawnAs{0, 1};
};

// Each series up to this many steps after its start. One that was followed to the end of the pilot goes on at its last
// interval.
Data overHorizon(const Frame& frame, int horizon);

// Whether the arm has p < 0.05 in a trial of this many series.
bool findsEffect(const TrialDesign& design, const Frame& pilot, int size, Random random, const PowerOptions& options);

}  // namespace arosm
