#include "estimation/climb.h"

namespace arosm {
namespace {

// No finite maximum is slow to reach from this far out.
constexpr double kFarOut = 150;

// Where slopes diverge while some gap times a slope stays finite, the gaps run linearly in 1 / size, and Newton's
// straight steps crawl along the hyperbola. This leaps to the gaps of four times the size, and refits the rest.
Peak leap(Likelihood& likelihood, const Constraints& constraints, const Peak& before, const Peak& now) {
  const double lead = 0.75 / (now.size() / before.size() - 1);
  Numbers theta = now.theta;
  for (const ScoreGroup& group : constraints.groups) {
    for (const Simplex& simplex : group.simplices) {
      for (const int at : simplex.gaps) {
        theta[at] = std::max(theta[at] + lead * (theta[at] - before.theta[at]), theta[at] / 16);
      }
      simplex.normalise(theta);
    }
  }
  theta =
      newtonClimb(likelihood, {.unbounded = constraints.unbounded}, theta, {.tolerance = 1e-9, .maxSteps = 60}).theta;
  return newtonClimb(likelihood, constraints, theta, {.tolerance = 1e-13, .maxSteps = 20});
}

}  // namespace

Peak climb(Likelihood& likelihood, const Constraints& constraints, Numbers theta, double tolerance) {
  constexpr std::size_t kManyParameters = 150;
  const auto hasArrived = [&](const Peak& peak) { return peak.slack < tolerance || peak.size() > kFarOut; };
  if (theta.size() > kManyParameters) theta = quasiNewtonClimb(likelihood, constraints, theta);
  Peak peak = newtonClimb(likelihood, constraints, std::move(theta), {.tolerance = tolerance, .maxSteps = 100});
  if (hasArrived(peak)) return peak;
  theta = peak.isStationary() ? peak.theta : quasiNewtonClimb(likelihood, constraints, peak.theta);
  return newtonClimb(likelihood, constraints, theta, {.tolerance = tolerance});
}

Peak polish(Likelihood& likelihood, const Constraints& constraints, const Numbers& theta) {
  constexpr double kTolerance = 1e-13;
  Peak peak = climb(likelihood, constraints, theta, kTolerance);
  for (int round = 0; round < 20 && peak.size() > kFarOut && !(peak.slack < kTolerance); ++round) {
    const Peak before = peak;
    peak = newtonClimb(likelihood, constraints, before.theta, {.tolerance = kTolerance, .maxSteps = 20});
    if (peak.size() > 1.0001 * before.size()) {
      Peak landed = leap(likelihood, constraints, before, peak);
      if (landed.logLik > peak.logLik) peak = std::move(landed);
    }
    if (peak.logLik - before.logLik < 1e-6) break;
  }
  peak.runsAway = peak.size() > 10 * kFarOut && !(peak.slack < kTolerance) && peak.slack < 0.01;
  return peak;
}

}  // namespace arosm
