#include "inference/tests.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "estimation/half_life.h"
#include "inference/free_intercepts.h"
#include "support/chi_bar.h"
#include "support/lists.h"

namespace arosm {
namespace {

using namespace tuning;

Positions positionsOf(const std::vector<Slope>& slopes) {
  Positions positions;
  for (const Slope& slope : slopes) positions.push_back(slope.at);
  return positions;
}

void averageInto(Numbers& values, const Numbers& others) {
  for (int i = 0; i < sizeOf(values); ++i) values[i] = (values[i] + others[i]) / 2;
}

// How the chance that |Z| exceeds z somewhere grows with one more Z, at this angle from the last (Efron 1997).
double growthOfTail(double z, double angle) {
  if (!(z > 0)) return 0;
  const double density = std::exp(-z * z / 2) / std::sqrt(2 * std::numbers::pi);
  return 2 * density * std::erf(z * angle / (2 * std::numbers::sqrt2)) / z;
}

}  // namespace

Tests::Tests(const Estimation& estimation, const Diagnosis& diagnosis)
    : estimation_(estimation),
      diagnosis_(diagnosis),
      constraints_(constraintsOf(estimation.layout())),
      fewSeries_(estimation, diagnosis) {}

double Tests::waldStatistic(const Positions& positions, int heldGroup) const {
  return Efficient(diagnosis_.curvature(), positions, movingPositions(constraints_, heldGroup))
      .waldStatistic(estimation_.theta());
}

int Tests::freeGapsOf(int group) const {
  const std::vector<Simplex>& simplices = constraints_.groups[group].simplices;
  return simplices.empty() ? 1 : sizeOf(simplices[0].gaps);
}

double Tests::evidenceForScores(int group, const Positions& leftOut) const {
  const ScoreGroup& scored = constraints_.groups[group];
  if (freeGapsOf(group) == 1) return std::numeric_limits<double>::infinity();
  const double evidence = waldStatistic(scored.slopes, group) - waldStatistic(leftOut, group) - sizeOf(scored.slopes) +
                          furtherEvidenceOfEffect(estimation_, group);
  return evidence / (freeGapsOf(group) * sizeOf(scored.simplices));
}

Positions Tests::fadingSlopes(const Positions& leftOut) const {
  const Layout& layout = estimation_.layout();
  Positions positions;
  for (const Slope& slope : layout.slopes()) {
    const bool fades = layout.halfLife && layout.predictors[slope.column].term->recallsWeightedPast;
    if (fades && !contains(leftOut, slope.at)) positions.push_back(slope.at);
  }
  return positions;
}

// The half-life is held, as it can stand in for much of a slope.
double Tests::evidenceForHalfLife(const Positions& leftOut) const {
  const auto statisticOf = [&](const Positions& slopes) {
    return Efficient(diagnosis_.curvature(), slopes, constraints_.unbounded).waldStatistic(estimation_.theta());
  };
  Positions both = fadingSlopes(leftOut);
  const int count = sizeOf(both);
  append(both, leftOut);
  return statisticOf(both) - statisticOf(leftOut) - count;
}

const OtherHalfLives* Tests::otherHalfLives() const {
  if (!diagnosis_.isSettled() || !estimation_.layout().halfLife || evidenceForHalfLife() > kPinsHalfLife)
    return nullptr;
  if (!otherHalfLives_) otherHalfLives_.emplace(estimation_);
  return &*otherHalfLives_;
}

bool Tests::isWeak() const {
  for (int group = 0; group < sizeOf(constraints_.groups); ++group) {
    if (evidenceForScores(group) < kWeakPerGap) return true;
  }
  return estimation_.layout().halfLife && evidenceForHalfLife() < kSettlesHalfLife;
}

Start Tests::blindStart(const Positions& leftOut) const {
  Start start{estimation_.theta(), constraints_};
  const Positions slopes = fadingSlopes();
  if (slopes.empty() || evidenceForHalfLife(leftOut) > kHalfLifeIsNoNoise) return start;
  for (const int at : slopes) start.theta[at] = 0;
  start.theta[estimation_.layout().halfLife->at] = std::log(kFirstHalfLife);
  if (leftOut.empty()) start.constraints.bounded.clear();
  return start;
}

double Tests::inflation(int group) const {
  const Positions& slopes = constraints_.groups[group].slopes;
  if (!diagnosis_.isSettled() || slopes.size() < 2 || evidenceForScores(group) > kSettlesPerGap) return 1;
  const double share = (1 - 1.0 / sizeOf(slopes)) / (1 + waldStatistic(slopes, group) / kHalvesSecondOrder);
  return std::sqrt(1 + kSecondOrderShare * share);
}

Precision Tests::precisionOfIntercept(int at) const {
  const Layout& layout = estimation_.layout();
  Precision precision = diagnosis_.precisionOf(at);
  if (!diagnosis_.isSettled() || layout.groups.empty()) return precision;
  if (canFreeIntercepts(layout) && evidenceForScores(0) < kWeakPerGap) {
    if (freeIntercepts_.empty()) freeIntercepts_ = interceptsWithFreeSlopes(estimation_);
    precision.openSe = freeIntercepts_[at].openSe * std::sqrt(diagnosis_.designEffect({at}));
    precision.shift = freeIntercepts_[at].shift;
  } else if (!layout.effect || at + 1 < layout.gapCount()) {
    // The top score is 1, and scores that follow a series effect do not flatter the slopes.
    precision.openSe *= inflation(0);
  }
  if (otherHalfLives() != nullptr)
    precision.shift += sideOfHiddenMemory(layout) * kHiddenMemoryShift * precision.openSe;
  return precision;
}

Test Tests::ofSlopes(const std::vector<Slope>& slopes) const {
  const Positions positions = positionsOf(slopes);
  if (!made_.contains(positions)) made_[positions] = newTest(slopes, positions);
  return made_[positions];
}

Test Tests::newTest(const std::vector<Slope>& slopes, const Positions& positions) const {
  const auto lacksError = [&](int at) { return std::isnan(diagnosis_.precisionOf(at).se); };
  if (std::any_of(positions.begin(), positions.end(), lacksError)) return {};
  const int group = slopes[0].group;
  const bool isOneGroup = slopes.back().group == group;
  if (diagnosis_.isSettled() && isOneGroup) {
    if (slopes.size() == 1 && contains(fadingSlopes(), slopes[0].at) &&
        evidenceForHalfLife(positions) <= kHalfLifeIsNoNoise) {
      return {pOverHalfLives(slopes[0]), false, 1};
    }
    if (freeGapsOf(group) > 1) return testOverScores(slopes, positions);
  }
  const double statistic = waldStatistic(positions, group) / diagnosis_.designEffect(positions);
  return {fewSeries_.tail(positions, statistic, sizeOf(positions))};
}

Test Tests::testOverScores(const std::vector<Slope>& slopes, const Positions& positions) const {
  const int group = slopes[0].group;
  const int count = sizeOf(slopes);
  const double designEffect = diagnosis_.designEffect(positions);
  const double givenScores = waldStatistic(positions, group) / designEffect;
  if (evidenceForScores(group, positions) > kSettlesPerGap)
    return {fewSeries_.tail(positions, givenScores, count), false};
  // Without the order, the scores could flatter the slopes no more than this.
  const double bound = fewSeries_.tail(positions, givenScores, count + freeGapsOf(group) - 1);
  if (bound < kNegligibleP) return {bound, false};

  NullFit null(estimation_, blindStart(positions), slopes);
  // With a series effect there is only the observed information, which is rough, and useless for what differs only
  // between series. The deviance bounds the statistic, or takes its place; the cone then has the pooled model's angles.
  const bool isBetween = null.hasEffect() && fewSeries_.isBetween(positions);
  if (isBetween) null.serveDeviance();
  const Efficient efficient = null.scoresUnder(null.plausibleScores(count == 1));
  if (!(efficient.information.diagonal().minCoeff() > 0)) return {bound, false, 1};
  const double deviance = 2 * (estimation_.logLik - null.logLik());
  double statistic = count > 1 ? efficient.scoreStatistic() : coneStatistic(efficient.score, efficient.information);
  if (null.hasEffect()) statistic = isBetween ? fewSeries_.asWald(deviance) : std::min(statistic, deviance);
  const auto tail = [&](int df) {
    return isBetween ? fewSeries_.tail(positions, statistic / designEffect, df)
                     : diagnosis_.tail(statistic / designEffect, df);
  };
  if (count > 1) return {tail(count), false};
  const Numbers weights = chiBarWeights(efficient.information);
  double oneSided = 0;
  for (int df = 1; df < sizeOf(weights); ++df) oneSided += weights[df] * tail(df);
  return {std::min(1.0, 2 * oneSided), false, null.doubt()};
}

// The largest score statistic on a grid of half-lives. The mean of two designs gives the angle between their scores.
double Tests::pOverHalfLives(const Slope& slope) const {
  const double designEffect = diagnosis_.designEffect({slope.at});
  const double wald = waldStatistic({slope.at}, slope.group) / designEffect;
  const double bound = kHalfLifeGrid * diagnosis_.tail(wald, freeGapsOf(slope.group));
  if (bound < kNegligibleP) return bound;

  const NullFit null(estimation_, blindStart({slope.at}), {slope}, fadingSlopes({slope.at}));
  const NumberTable scores = null.plausibleScores(false);
  Design design = estimation_.design;
  // Each level raises the past of later rows and, by 1/n of itself, the intercepts, which biases the score down.
  reweight(design, estimation_.layout(), kShortestHalfLife / 100, true);
  const double bias = null.scoresUnder(scores, &design).score[0] / estimation_.n;
  Design between;
  double statistic = 0;
  double before = 0;
  Numbers angles;
  for (int point = 0; point < kHalfLifeGrid; ++point) {
    reweight(design, estimation_.layout(), std::exp(gridPointOf(point)));
    Efficient here = null.scoresUnder(scores, &design);
    here.score[0] += bias;
    const double information = here.information(0, 0);
    statistic = std::max(statistic, here.scoreStatistic() / designEffect);
    if (before > 0 && information > 0) {
      averageInto(between.values, design.values);
      averageInto(between.weightedShares, design.weightedShares);
      const double shared = 2 * null.scoresUnder(scores, &between).information(0, 0) - (before + information) / 2;
      angles.push_back(std::acos(std::min(1.0, std::abs(shared) / std::sqrt(before * information))));
    }
    before = information;
    between = design;
  }
  double p = diagnosis_.tail(statistic, 1);
  const double z = normalDeviate(p);
  for (const double angle : angles) p += growthOfTail(z, angle);
  return std::min(1.0, p);
}

// A spread has no score at 0, so it is tested apart, and the two tests share the level.
double Tests::ofNoEffect(int group) const {
  const Layout& layout = estimation_.layout();
  const int spread = layout.effect && layout.effect->group == group ? layout.effect->at : -1;
  std::vector<Slope> slopes = layout.slopes();
  std::erase_if(slopes, [&](const Slope& slope) { return slope.group != group || slope.at == spread; });
  const double ofTheSlopes = slopes.empty() ? 1 : ofSlopes(slopes).p;
  if (spread < 0 || std::isnan(ofTheSlopes)) return ofTheSlopes;
  const double ofTheSpread = chiSquareTail(waldStatistic({spread}, group), freeGapsOf(group));
  return std::min({1.0, ofTheSlopes / (1 - kShareOfSpread), ofTheSpread / kShareOfSpread});
}

// The widest step is held, as the slopes can stand in for it.
double Tests::equalSpacingWald(int group) const {
  const std::vector<int>& levels = estimation_.layout().levels;
  Positions gaps = constraints_.groups[group].simplices[0].gaps;
  Numbers excess = estimation_.theta();
  Numbers steps;
  for (int gap = 0; gap < sizeOf(gaps); ++gap) steps.push_back(excess[gaps[gap]] / (levels[gap + 1] - levels[gap]));
  const int widest = positionOfMax(steps);
  for (int gap = 0; gap < sizeOf(gaps); ++gap) excess[gaps[gap]] -= steps[widest] * (levels[gap + 1] - levels[gap]);
  Positions others = movingPositions(constraints_);
  std::erase(others, gaps[widest]);
  gaps.erase(gaps.begin() + widest);
  return Efficient(diagnosis_.curvature(), gaps, others).waldStatistic(excess);
}

double Tests::ofEqualSpacing(int group) const {
  const Layout& layout = estimation_.layout();
  const int gaps = freeGapsOf(group);
  if (!diagnosis_.isSettled() || gaps == 1 || gaps < layout.gapCount() || layout.groups[group].knots > 1) return kNone;
  const double designEffect = diagnosis_.designEffect(constraints_.groups[group].simplices[0].gaps);
  if (evidenceForScores(group) > kSettlesPerGap) {
    const double p = diagnosis_.tail(equalSpacingWald(group) / designEffect, gaps - 1);
    if (p < kNegligibleP * kNegligibleP) return p;
  }
  const double statistic = equalSpacingStatistic(estimation_, blindStart(), group, diagnosis_.curvature().information);
  return diagnosis_.tail(statistic / designEffect, gaps - 1);
}

}  // namespace arosm
