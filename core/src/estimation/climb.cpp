#include "estimation/climb.h"

namespace arosm {
namespace {

using namespace tuning;

// Where slopes diverge while some gap times a slope stays finite, the gaps run linearly in 1 / size, and Newton's
// straight steps crawl along the hyperbola. This leaps to the gaps of a multiple of the size, and refits the rest.
Peak leap(Likelihood& likelihood, const Constraints& constraints, const Peak& before, const Peak& now) {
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
  const ClimbOptions landing{.tolerance = kLandingTolerance, .maxSteps = kLandingSteps};
  theta = newtonClimb(likelihood, {.unbounded = constraints.unbounded}, theta, landing).theta;
  return newtonClimb(likelihood, constraints, theta, {.tolerance = kPolishTolerance, .maxSteps = kStepsPerLeap});
}

}  // namespace

Peak climb(Likelihood& likelihood, const Constraints& constraints, Numbers theta, double tolerance) {
  if (theta.size() > kManyParameters) theta = quasiNewtonClimb(likelihood, constraints, theta);
  Peak peak =
      newtonClimb(likelihood, constraints, std::move(theta), {.tolerance = tolerance, .maxSteps = kStepsBeforeStall});
  if (peak.decrement < tolerance || peak.size() > kFarOut) return peak;
  theta = peak.isStationary() ? peak.theta : quasiNewtonClimb(likelihood, constraints, peak.theta);
  return newtonClimb(likelihood, constraints, theta, {.tolerance = tolerance}).after(peak);
}

Peak polish(Likelihood& likelihood, const Constraints& constraints, const Numbers& theta) {
  const auto hasArrived = [](const Peak& peak) { return peak.decrement < kPolishTolerance; };
  Peak peak = climb(likelihood, constraints, theta, kPolishTolerance);
  for (int round = 0; round < kMaxLeaps && peak.size() > kFarOut && !hasArrived(peak); ++round) {
    const Peak before = peak;
    const ClimbOptions few{.tolerance = kPolishTolerance, .maxSteps = kStepsPerLeap};
    peak = newtonClimb(likelihood, constraints, before.theta, few).after(before);
    if (peak.size() > kStillGrowing * before.size()) {
      Peak landed = leap(likelihood, constraints, before, peak);
      if (landed.logLik > peak.logLik) peak = std::move(landed).after(peak);
    }
    if (peak.logLik - before.logLik < kSameLogLikWithin) break;
  }
  peak.runsAway = peak.size() > kRunsAwayAbove && !hasArrived(peak) && peak.decrement < kCreepingBelow;
  return peak;
}

}  // namespace arosm
