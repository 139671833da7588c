#pragma once

#include "inference/intervals.h"

namespace arosm {

// The profile likelihood of a distance. Its deviance is twice the fall of the log-likelihood when it is held at a value
// and all else is refitted. All is kNone where the user's ties fix it, or it diverges.
struct ProfiledDistance {
  // The range in [0, 1] over which the deviance stays under chi-square's 95% point.
  double lower = kNone;
  double upper = kNone;
  double devianceAtZero = kNone;
  double devianceAtOne = kNone;
};

ProfiledDistance profileDistance(const Diagnosis& diagnosis, const ScoreSpan& span);

// The deviance and the interval of an estimated half-life, in steps, with the cut-off of Inference::criticalRoot.
double halfLifeDeviance(const Estimation& estimation, double halfLife);
std::pair<double, double> halfLifeInterval(const Inference& inference);

// The same interval for the standard deviation of the series effect.
std::pair<double, double> sigmaInterval(const Inference& inference);

}  // namespace arosm
