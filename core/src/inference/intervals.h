#pragma once

#include "inference/tests.h"

namespace arosm {

// An interval leaves out 0 just where p is under the level.
struct TestedEstimate : Estimate {
  double p = kNone;
};

// Of the intercept or the slope at a position of theta, in the user's units.
TestedEstimate intervalOf(int at, const Estimation& estimation, const Diagnosis& diagnosis, const Tests& tests);

// The same without what other half-lives allow, where a slope has another scale.
TestedEstimate intervalAtMaximum(int at, const Estimation& estimation, const Diagnosis& diagnosis, const Tests& tests);

// Of a value that ordinary theory covers, once ties are not taken as known.
Estimate openInterval(double value, const Precision& precision, const Diagnosis& diagnosis);

// What the intervals of one group's distances have in common.
struct RulerDoubt {
  // The p-value that its predictors have no effect.
  double noEffectP = kNone;
  // On an error; infinite where the scores could be any.
  double factor = 1;
};

RulerDoubt doubtOf(int group, const Estimation& estimation, const Diagnosis& diagnosis, const Tests& tests);

// Of a difference of scores.
Estimate distanceInterval(double value, const Precision& precision, const Diagnosis& diagnosis,
                          const RulerDoubt& doubt);

// Of a distance times a slope, whose own interval bounds it.
Estimate productInterval(const Estimate& distance, const Estimate& slope, const Precision& precision,
                         const Diagnosis& diagnosis);

}  // namespace arosm
