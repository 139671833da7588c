#pragma once

#include "estimation/constraints.h"
#include "estimation/likelihood.h"
#include "estimation/local_maximum.h"

namespace arosm {

struct OptimiserOptions {
  // On LocalMaximum::decrement.
  double tolerance = tuning::kOptimiserTolerance;
  int maxSteps = tuning::kMaxNewtonSteps;
  // See Directions::forOptimising. A stretched group cannot change its sign.
  double stretchAbove = 0;
  // Asked after each step.
  std::function<bool(const LocalMaximum&)> givesUp{};
};

// Newton's method with the exact Hessian, damped where that is not negative definite, within the constraints.
LocalMaximum optimiseByNewton(Likelihood& likelihood, const Constraints& constraints, Numbers theta,
                              const OptimiserOptions& options);

// L-BFGS-B: the best point that it sees, whatever it then says or throws.
Numbers optimiseByLbfgs(Likelihood& likelihood, const Constraints& constraints, const Numbers& theta);

// Newton's method, after L-BFGS-B where parameters are so many that Hessians are dear, or where Newton stalls.
// Far out it leaps along the ridge.
LocalMaximum optimise(Likelihood& likelihood, const Constraints& constraints, Numbers theta, OptimiserOptions options);

// Optimises until an estimate that diverges leaves no information behind, for the diagnosis to find.
LocalMaximum polish(Likelihood& likelihood, const Constraints& constraints, const LocalMaximum& from);

}  // namespace arosm
