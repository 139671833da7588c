#include "inference/null_fit.h"

#include <algorithm>
#include <cmath>

#include "estimation/optimiser.h"
#include "estimation/starts.h"
#include "support/lists.h"

namespace arosm {
namespace {

Numbers withEqualSteps(const Layout& layout, const Group& group, Numbers theta) {
  Numbers gaps;
  for (int gap = 0; gap < layout.gapCount(); ++gap) gaps.push_back(layout.levels[gap + 1] - layout.levels[gap]);
  setGapsAtAllKnots(layout, group, gaps, theta);
  return theta;
}

// Moves the intercepts as far as they follow the gaps to first order, given the slopes.
void letInterceptsFollow(const Layout& layout, const Matrix& information, const Numbers& before, Numbers& theta) {
  const int count = layout.gapCount();
  Vector pull = Vector::Zero(count);
  for (int at = count; at < layout.size; ++at)
    addScaled(before[at] - theta[at], information.col(at).data(), pull.data(), count);
  Matrix factor = information.topLeftCorner(count, count);
  if (!factorise(factor)) return;
  solveFactored(factor, pull);
  addScaled(1, pull.data(), theta.data(), count);
}

// The slopes go first, as they give the rest its say. A score test allows for what is left of the optimisation.
LocalMaximum roughMaximum(const Estimation& estimation, const Constraints& constraints, const Numbers& start) {
  const std::unique_ptr<Likelihood> likelihood = makeLikelihood(estimation.layout(), estimation.design);
  const OptimiserOptions options{.tolerance = tuning::kWarmTolerance, .maxSteps = tuning::kWarmSteps};
  const LocalMaximum maximum =
      optimiseByNewton(*likelihood, {.unbounded = constraints.unbounded}, start, options).stepped();
  const bool isAll = movingPositions(constraints) == constraints.unbounded;
  return isAll ? maximum : optimiseByNewton(*likelihood, constraints, maximum.theta, options).stepped();
}

// Takes a series effect that does next to nothing out of a maximum. Returns whether one is left.
bool keepsEffect(const Estimation& estimation, LocalMaximum& maximum) {
  const std::optional<Slope>& effect = estimation.layout().effect;
  if (!effect) return false;
  Numbers pooled = maximum.theta;
  pooled[effect->at] = 0;
  Evaluation evaluation;
  makeLikelihood(estimation.layout(), estimation.design)->evaluate(pooled, Wanted::kValue, evaluation);
  if (maximum.logLik - evaluation.logLik > tuning::kIdleEffectGain) return true;
  maximum.theta = pooled;
  return false;
}

}  // namespace

NullFit::NullFit(const Estimation& estimation, const Start& start, const std::vector<Slope>& tested,
                 const Positions& alsoHeld)
    : estimation_(estimation), tested_(tested), constraints_(start.constraints) {
  const Layout& layout = estimation.layout();
  const Group& group = layout.groups[tested[0].group];
  theta_ = withEqualSteps(layout, group, start.theta);
  if (group.hasFreeScores()) clearSlopes(layout, group, theta_);
  Positions held = alsoHeld;
  for (const Slope& slope : tested) held.push_back(slope.at);
  for (const int at : held) {
    theta_[at] = 0;
    constraints_.hold(at);
  }
  for (ScoreGroup& scored : constraints_.groups) {
    // Slopes that are held at 0 stay there as the scores stretch; and without slopes, scores do nothing.
    scored.stretches = true;
    if (scored.slopes.empty()) scored.simplices.clear();
  }
  const std::vector<Slope> slopes = layout.slopes();
  const bool stillFades = std::any_of(slopes.begin(), slopes.end(), [&](const Slope& slope) {
    return layout.predictors[slope.column].term->recallsWeightedPast && !contains(held, slope.at);
  });
  if (!stillFades) constraints_.bounded.clear();
  others_ = movingPositions(constraints_);
  append(others_, alsoHeld);

  LocalMaximum maximum = roughMaximum(estimation, constraints_, theta_);
  hasEffect_ = keepsEffect(estimation, maximum);
  theta_ = maximum.theta;
  logLik_ = maximum.logLik;
  const Positions& rest = constraints_.groups[tested[0].group].slopes;
  if (!group.hasFreeScores() || rest.empty()) return;
  const Efficient others(expectedAt(layout, estimation.design, theta_), rest, constraints_.unbounded);
  const double evidence =
      std::max(0.0, others.waldStatistic(theta_) - sizeOf(rest)) + furtherEvidenceOfEffect(estimation, tested[0].group);
  doubt_ = 1 / (1 + std::pow(evidence / tuning::kHalvesTheCone, 2));
}

NumberTable NullFit::plausibleScores(bool isCone) const {
  const Layout& layout = estimation_.layout();
  const Group& group = layout.groups[tested_[0].group];
  if (!group.hasFreeScores()) return {};
  NumberTable edges = isCone ? stepScores(layout, group)
                             : NumberTable{Model{layout, withEqualSteps(layout, group, theta_)}.scores(group, 0)};
  const Numbers own = Model{layout, theta_}.scores(group, group.knots - 1);
  for (Numbers& edge : edges) {
    for (int level = 0; level < sizeOf(own); ++level) edge[level] = std::lerp(own[level], edge[level], doubt_);
  }
  return edges;
}

Efficient NullFit::scoresUnder(const NumberTable& scores, const Design* faded) const {
  Layout layout = estimation_.layout();
  if (faded != nullptr) layout.halfLife.reset();
  Positions positions;
  std::vector<int> columns;
  for (const Slope& slope : tested_) {
    columns.push_back(slope.column);
    positions.push_back(slope.at);
  }
  if (!scores.empty()) positions = addSlopes(layout, columns, scores);
  const Design& design = faded != nullptr ? *faded : estimation_.design;
  return {expectedAt(layout, design, theta_), positions, others_};
}

// With G series whose effects have reliability r, the information on a factor's loadings is G r^2 / (1 - r), and the
// spread's Wald statistic 2 G r^2.
double furtherEvidenceOfEffect(const Estimation& estimation, int group) {
  constexpr double kLeastDoubt = 1e-3;
  const std::optional<Slope>& effect = estimation.layout().effect;
  if (!effect || effect->group != group) return 0;
  const Numbers& means = estimation.model.effects;
  const double count = estimation.design.seriesCount();
  const double reliability = dot(means.data(), means.data(), sizeOf(means)) / count;
  return count * reliability * reliability * std::max(0.0, 1 / std::max(kLeastDoubt, 1 - reliability) - 2);
}

double equalSpacingStatistic(const Estimation& estimation, const Start& start, int group, const Matrix& information) {
  const Layout& layout = estimation.layout();
  Constraints constraints = start.constraints;
  // The last gap is left out: the slopes can stand in for it.
  Positions gaps = constraints.groups[group].simplices[0].gaps;
  gaps.pop_back();
  constraints.groups[group].simplices.clear();
  Numbers theta = withEqualSteps(layout, layout.groups[group], start.theta);
  letInterceptsFollow(layout, information, start.theta, theta);
  LocalMaximum null = roughMaximum(estimation, constraints, theta);
  // With a series effect there is only the observed information, which need not be positive where the null is false.
  if (keepsEffect(estimation, null)) return std::max(0.0, 2 * (estimation.logLik - null.logLik));
  return Efficient(expectedAt(layout, estimation.design, null.theta), gaps, movingPositions(constraints))
      .scoreStatistic();
}

double deviateOfTie(const Estimation& estimation, const Numbers& tied, const Constraints& constraints, int at) {
  const Efficient gap(expectedAt(estimation.layout(), estimation.design, tied), {at}, movingPositions(constraints));
  return std::copysign(std::sqrt(gap.scoreStatistic()), gap.score[0]);
}

}  // namespace arosm
