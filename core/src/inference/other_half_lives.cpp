#include "inference/other_half_lives.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "estimation/half_life.h"
#include "estimation/optimiser.h"
#include "inference/efficient.h"
#include "support/lists.h"

namespace arosm {
namespace {

// Whatever moves but the half-life, and the widest gap of each score vector, which the slopes can stand in for.
Positions withOpenScores(const Constraints& constraints, const Numbers& theta) {
  Positions positions = constraints.unbounded;
  for (const ScoreGroup& group : constraints.groups) {
    Positions gaps;
    for (const Simplex& simplex : group.simplices) append(gaps, simplex.gaps);
    if (gaps.empty()) continue;
    gaps.erase(std::max_element(gaps.begin(), gaps.end(), [&](int a, int b) { return theta[a] < theta[b]; }));
    append(positions, gaps);
  }
  return positions;
}

// Of the user's values, each of which is linear in any one parameter.
Numbers userVariances(const Layout& layout, const Numbers& theta, const Evaluation& evaluation, const Positions& free) {
  Matrix table = borderedTable(evaluation.gradient, evaluation.information, free);
  sweepFirst(table, sizeOf(free));
  const Numbers values = layout.userValues(theta);
  Matrix jacobian = Matrix::Zero(sizeOf(free) + 1, layout.size);
  for (int j = 0; j < sizeOf(free); ++j) {
    Numbers moved = theta;
    moved[free[j]] += 1;
    moved = layout.userValues(moved);
    for (int at = 0; at < layout.size; ++at) jacobian(j, at) = moved[at] - values[at];
  }
  Numbers variances;
  for (int at = 0; at < layout.size; ++at) variances.push_back(-quadratic(table, jacobian.col(at)));
  return variances;
}

}  // namespace

double sideOfHiddenMemory(const Layout& layout) {
  if (layout.weighsByShares()) return 0;
  return layout.family == Family::kCumulative ? 1 : -1;
}

OtherHalfLives::OtherHalfLives(const Estimation& estimation) {
  Layout layout = estimation.layout();
  layout.halfLife.reset();
  Design design = estimation.design;
  const std::unique_ptr<Likelihood> likelihood = makeLikelihood(layout, design);
  const Constraints all = constraintsOf(layout);
  const Positions open = withOpenScores(all, estimation.theta());
  const OptimiserOptions options{.tolerance = tuning::kWarmTolerance, .maxSteps = tuning::kWarmSteps};
  Evaluation evaluation;
  for (int point = 0; point < tuning::kHalfLifeGrid; ++point) {
    reweight(design, layout, std::exp(gridPointOf(point)));
    const LocalMaximum maximum =
        optimiseByNewton(*likelihood, {.unbounded = all.unbounded}, estimation.theta(), options).stepped();
    const double deviance = std::max(0.0, 2 * (estimation.logLik - maximum.logLik));
    likelihood->evaluate(maximum.theta, Wanted::kExpectedInformation, evaluation);
    Numbers variances = userVariances(layout, maximum.theta, evaluation, all.unbounded);
    // An intercept holds its score times the slopes, and is no surer than that score.
    std::copy_n(userVariances(layout, maximum.theta, evaluation, open).begin(), layout.gapCount(), variances.begin());
    refits_.push_back({deviance, layout.userValues(maximum.theta), std::move(variances)});
  }
}

double OtherHalfLives::furthest(int at, double side, double critical, double end) const {
  for (const Refit& refit : refits_) {
    const double room = critical * critical - refit.deviance;
    if (!(room > 0 && refit.variances[at] > 0)) continue;
    end = side * std::max(side * end, side * refit.values[at] + std::sqrt(room * refit.variances[at]));
  }
  return end;
}

double OtherHalfLives::devianceOfZero(int at, double side) const {
  double least = std::numeric_limits<double>::max();
  for (const Refit& refit : refits_) {
    if (!(refit.variances[at] > 0)) continue;
    const double distance = std::max(0.0, -side * refit.values[at]);
    least = std::min(least, refit.deviance + distance * distance / refit.variances[at]);
  }
  return least;
}

}  // namespace arosm
