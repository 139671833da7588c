#pragma once

#include "inference/inference.h"

namespace arosm {

// The interval leaves out 0 just where p is under the level.
struct TestedEstimate : ParameterEstimate {
  double p = kNone;
};

// Of the intercept or the slope at a position of theta, in the user's units.
TestedEstimate intervalOf(int at, const Inference& inference);

// Of any smooth function of the user's values, which rests on these slopes.
TestedEstimate waldInterval(double value, const Combination& gradient, const Slopes& slopes,
                            const Inference& inference);

// The distance between two levels that occur, on the scores of a group (by its position in the layout) at a knot. A
// score is the distance from the lowest level.
struct ScoreSpan {
  int group = 0;
  int knot = 0;
  int low = 0;
  int high = 0;
};

// Its p is that of a tie. `noEffectP` is the group's: without a clear effect, the scores could be any. With the model's
// own errors there is no interval: see profile.h.
TestedEstimate distanceInterval(const ScoreSpan& span, double noEffectP, const Inference& inference);

}  // namespace arosm
