#pragma once

#include <array>

#include "arosm/check.h"
#include "model/model.h"

namespace arosm {

// How a sample departs from a model's one-step laws.
struct Discrepancy {
  TransitionCheck transitions;
  // The non-randomised PIT histogram (Czado, Gneiting and Held 2009), as a density.
  Numbers pit;
  // G^2 of the transition table.
  double deviance = 0;
  // Standardised: the excess of stays, and the covariance of the residual with the first lag that the model omits.
  double stays = 0;
  double memory = 0;

  std::array<double, 3> sizes() const;
};

Discrepancy discrepancyOf(const Model& model, const Sample& sample);

// Runs end at gaps too, in the data and in simulations alike.
struct RunSummary {
  Numbers meanByLevel;
  // Lengths 1, 2, 3-4, 5-8, ...; the last class has no upper end.
  Numbers countByClass;
};

// Without a number of classes, as many as the longest run needs.
RunSummary summariseRuns(const Frame& frame, const Levels& levels, int classCount = 0);
int shortestRunOf(int runClass);

}  // namespace arosm
