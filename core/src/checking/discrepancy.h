#pragma once

#include <array>

#include "arosm/check.h"
#include "inference/movement.h"

namespace arosm {

// How far one series departs from its own fit in one respect.
struct Departure {
  // What is tested: the larger, the worse.
  double statistic = 0;
  // The mean gap between observed shares and the model's chances.
  double size = 0;
};

inline constexpr int kCheckPartCount = 6;

// How a sample departs from a model's one-step distributions.
struct Discrepancy {
  TransitionCheck transitions;
  // The non-randomised PIT histogram (Czado, Gneiting and Held 2009), as a density.
  Numbers pit;
  MovementTally movement;
  // Of the steps without a change.
  Tally stays{};
  // By CheckPart. That of kappa is left to the caller, as it takes simulations.
  std::array<Departure, kCheckPartCount> departures{};

  Departure& in(CheckPart part) { return departures[static_cast<std::size_t>(part)]; }
};

Discrepancy discrepancyOf(const Model& model, const Sample& sample);

// Runs end at gaps too, in the data and in simulations alike.
struct RunSummary {
  Numbers meanByLevel;
  // By class of stay; the last has no upper end.
  Numbers countByClass;
};

// With a class count of 0, as many as the longest run needs.
RunSummary summariseRuns(const Frame& frame, const Levels& levels, int classCount);

}  // namespace arosm
