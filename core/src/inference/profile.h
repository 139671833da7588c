#pragma once

#include "estimation/estimation.h"

namespace arosm {

// One free score: of a group (by its position in the layout), at a knot, for a slot between the two ends.
struct ScorePosition {
  int group = 0;
  int knot = 0;
  int slot = 0;
};

// Theta moved along a drift (see Diagnosis::driftWith), and kept within its bounds.
Numbers drifted(const Layout& layout, Numbers theta, const Numbers& drift, double change);

// Twice the fall of the log-likelihood when the score is held at a value and all else is refitted.
double profileDeviance(const Estimation& estimation, ScorePosition position, double value);

// The range in [0, 1] over which that deviance stays under the square of `critical`; kNone where the user's ties fix
// the score. The standard error, which may be kNone, and the drift, which may be empty, only guide the steps.
std::pair<double, double> profileInterval(const Estimation& estimation, ScorePosition position, double se,
                                          double critical, const Numbers& drift);

// The same two for an estimated half-life, in steps. The standard error is that of its log.
double halfLifeDeviance(const Estimation& estimation, double halfLife);
std::pair<double, double> halfLifeInterval(const Estimation& estimation, double logSe, double critical);

// The same interval for the standard deviation of the series effect.
std::pair<double, double> sigmaInterval(const Estimation& estimation, double se, double critical);

}  // namespace arosm
