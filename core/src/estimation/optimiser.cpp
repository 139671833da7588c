#include "estimation/optimiser.h"

namespace arosm {
namespace {

using namespace tuning;

// Where slopes diverge while some gap times a slope stays finite, the gaps run linearly in 1 / size, and Newton's
// straight steps crawl along the hyperbola. This leaps to the gaps of a multiple of the size, and refits the rest.
LocalMaximum leap(Likelihood& likelihood, const Constraints& constraints, const LocalMaximum& before,
                  const LocalMaximum& now, const OptimiserOptions& few) {
  const double lead = (1 - 1 / kLeapFactor) / (now.size() / before.size() - 1);
  Numbers theta = now.theta;
  for (const ScoreGroup& group : constraints.groups) {
    for (const Simplex& simplex : group.simplices) {
      for (const int at : simplex.gaps) {
        theta[at] =
            std::max(theta[at] + lead * (theta[at] - before.theta[at]), theta[at] / (kLeapFactor * kLeapFactor));
      }
      simplex.normalise(theta);
    }
  }
  const OptimiserOptions landing{.tolerance = kLandingTolerance, .maxSteps = kLandingSteps};
  theta = optimiseByNewton(likelihood, {.unbounded = constraints.unbounded}, theta, landing).theta;
  return optimiseByNewton(likelihood, constraints, theta, few);
}

// Rounds of a few steps and a leap.
LocalMaximum followRidge(Likelihood& likelihood, const Constraints& constraints, LocalMaximum maximum,
                         double tolerance) {
  const OptimiserOptions few{.tolerance = tolerance, .maxSteps = kStepsPerLeap};
  for (int round = 0; round < kMaxLeaps && maximum.size() > kFarOut && !(maximum.decrement < tolerance); ++round) {
    const LocalMaximum before = maximum;
    maximum = optimiseByNewton(likelihood, constraints, before.theta, few).after(before);
    if (maximum.size() > kStillGrowing * before.size() && !(maximum.decrement < tolerance)) {
      LocalMaximum landed = leap(likelihood, constraints, before, maximum, few);
      if (landed.logLik > maximum.logLik) maximum = std::move(landed).after(maximum);
    }
    if (maximum.logLik - before.logLik < std::max(kSameLogLikWithin, tolerance)) break;
  }
  return maximum;
}

bool isGrowing(const LocalMaximum& maximum) {
  return maximum.steps.size() > 1 && maximum.size() > maximum.steps[maximum.steps.size() - 2].size;
}

}  // namespace

LocalMaximum optimise(Likelihood& likelihood, const Constraints& constraints, Numbers theta, OptimiserOptions options) {
  if (theta.size() > kManyParameters) theta = optimiseByLbfgs(likelihood, constraints, theta);
  bool gaveUp = false;
  const OptimiserOptions first{options.tolerance, kStepsBeforeStall, 0, [&](const LocalMaximum& maximum) {
                                 gaveUp = options.givesUp && options.givesUp(maximum);
                                 return gaveUp || (maximum.isRunningOff() && isGrowing(maximum));
                               }};
  LocalMaximum maximum = optimiseByNewton(likelihood, constraints, std::move(theta), first);
  if (gaveUp || maximum.decrement < options.tolerance) return maximum;
  if (maximum.size() > kFarOut) return followRidge(likelihood, constraints, std::move(maximum), options.tolerance);
  theta = maximum.isStationary() ? maximum.theta : optimiseByLbfgs(likelihood, constraints, maximum.theta);
  maximum = optimiseByNewton(likelihood, constraints, theta, options).after(maximum);
  return followRidge(likelihood, constraints, std::move(maximum), options.tolerance);
}

LocalMaximum polish(Likelihood& likelihood, const Constraints& constraints, const LocalMaximum& from) {
  const OptimiserOptions options{.tolerance = kPolishTolerance};
  LocalMaximum maximum = from;
  maximum.steps = {from.steps.back()};
  if (!(maximum.decrement < kPolishTolerance))
    maximum = optimise(likelihood, constraints, LocalMaximum(from).stepped().theta, options);
  if (!(maximum.logLik > from.logLik - kSameLogLikWithin))
    maximum = optimise(likelihood, constraints, from.theta, options);
  maximum.runsAway =
      maximum.size() > kRunsAwayAbove && maximum.decrement >= kPolishTolerance && maximum.decrement < kCreepingBelow;
  return maximum;
}

}  // namespace arosm
