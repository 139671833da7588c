#include "inference/inference.h"

#include <algorithm>
#include <cmath>

#include "support/text.h"

namespace arosm {
namespace {

Whitening whiteningFor(const Diagnosis& diagnosis, ErrorOptions options) {
  // Scores also tie by chance, so no robust interval takes a tie as known.
  const bool freesTies = options.errors == Errors::kRobust && diagnosis.isSettled() && diagnosis.holdsParameters();
  return freesTies ? whitenWithTiesFree(diagnosis.estimation()) : diagnosis.whitening();
}

}  // namespace

Combination scoreDifference(const Layout& layout, const Group& group, int knot, int low, int high, double weight) {
  Combination combination;
  for (const auto& [level, sign] : {std::pair{high, 1.0}, std::pair{low, -1.0}}) {
    const int slot = layout.slots[level];
    if (group.hasFreeScores() && slot > 0)
      combination.emplace_back(layout.gapsOf(group, knot) + slot - 1, sign * weight);
  }
  return combination;
}

Inference::Inference(const Diagnosis& diagnosis, const Sample& sample, ErrorOptions options)
    : diagnosis_(diagnosis),
      sandwich_(estimation(), sample, options, whiteningFor(diagnosis, options)),
      values_(layout().userValues(estimation().theta())),
      slopes_(layout().slopes()) {
  const Vector zero = whitening().gradientOf({});
  groups_.assign(layout().groups.size(), {zero, zero});
  variations_.resize(layout().predictors.size());
  if (!isTextbook() && !options.cluster) variations_ = variationsOf(layout().predictors, sample);
  if (!diagnosis.isSettled()) return;
  const Numbers counts = estimation().design.levelTotals();
  for (int group = 0; group < sizeOf(groups_); ++group) {
    if (layout().groups[group].hasFreeScores()) assessScores(group, counts);
  }
  hasWeakHalfLife_ = layout().halfLife && isWeak(areZero(weightedSlopes()), 1);
}

// d log sd(phi) = sum of n_k (phi_k - mean) d phi_k / sum of n_k (phi_k - mean)^2, over the levels of all knots.
void Inference::assessScores(int group, const Numbers& responseCounts) {
  const Group& scored = layout().groups[group];
  const std::vector<int>& levels = layout().levels;
  Combination weights;
  double squares = 0;
  for (int knot = 0; knot < scored.knots; ++knot) {
    const Numbers scores = estimation().model.scores(scored, knot);
    double mean = 0;
    for (const int level : levels) mean += scores[level] * responseCounts[level] / estimation().n;
    for (const int level : levels) {
      const double weight = responseCounts[level] * (scores[level] - mean);
      append(weights, scoreDifference(layout(), scored, knot, levels[0], level, weight));
      squares += weight * (scores[level] - mean);
    }
  }
  ScoresOfGroup& own = groups_[group];
  own.scaleGradient = whitening().gradientOf(weights) / squares;

  // The common factor is estimated by generalised least squares.
  const Hypotheses& noEffect = own.noEffect = areZero(slopesOf(group));
  own.sizeGradient = -own.scaleGradient;
  for (int i = 0; i < noEffect.count(); ++i) {
    own.sizeGradient += noEffect.values[i] / noEffect.statistic() * noEffect.gradients[i];
  }
  const auto gaps = static_cast<int>(std::count(scored.tied.begin(), scored.tied.end(), false));
  if (gaps > 1) own.gaps = gaps;
  const auto first = estimation().theta().begin() + scored.gapsAt;
  const auto open =
      std::count_if(first, first + scored.knots * layout().gapCount(), [](double gap) { return gap > 0; });
  own.evidence = {noEffect.statistic(), noEffect.count(), std::max(1, static_cast<int>(open) - scored.knots)};
}

// Scores and slopes are a regression of reduced rank, as instruments are in LIML, and the rule is that for weak
// instruments: a robust Wald statistic under 10 for each (Staiger and Stock 1997), after taking off its mean under the
// null.
bool Inference::isWeak(const Hypotheses& noEffect, int nuisanceCount) const {
  constexpr double kRuleOfThumb = 10;
  if (noEffect.count() == 0) return true;
  double variance = 0;
  for (const Variance& each : sandwich_.variancesOf(noEffect.gradients)) variance = std::max(variance, each.value);
  return noEffect.statistic() / variance - noEffect.count() < kRuleOfThumb * nuisanceCount;
}

bool Inference::isWeak() const {
  for (int group = 0; group < sizeOf(groups_); ++group) {
    const ScoresOfGroup& own = groups_[group];
    if (own.gaps > 0 && isWeak(own.noEffect, own.gaps * layout().groups[group].knots)) return true;
  }
  return hasWeakHalfLife_;
}

Slopes Inference::slopesOf(int group) const {
  Slopes slopes = slopes_;
  std::erase_if(slopes, [&](const Slope& slope) { return slope.group != group; });
  return slopes;
}

Slopes Inference::weightedSlopes() const {
  Slopes slopes = slopes_;
  std::erase_if(slopes,
                [&](const Slope& slope) { return !layout().predictors[slope.column].term->recallsWeightedPast; });
  return slopes;
}

// The slope times sd(phi), or times its square for a lag that is itself a score.
Vector Inference::testedGradient(const Slope& slope, const Slopes& tested) const {
  const double power = layout().predictors[slope.column].isScoreLag ? 2 : 1;
  Vector gradient = whitening().jacobian.col(slope.at);
  if (isTextbook()) return gradient;
  gradient += power * values_[slope.at] * groups_[slope.group].scaleGradient;
  if (!layout().halfLife || !containsAll(tested, weightedSlopes())) return gradient;
  const Vector halfLife = whitening().jacobian.col(layout().halfLife->at);
  if (const double variance = dot(halfLife, halfLife); variance > 0)
    gradient -= dot(gradient, halfLife) / variance * halfLife;
  return gradient;
}

Hypotheses Inference::areZero(const Slopes& slopes) const {
  Hypotheses hypotheses;
  for (const Slope& slope : slopes) {
    if (!diagnosis_.precisionOf(slope.at).isFinite()) return {};
    hypotheses.add(values_[slope.at], testedGradient(slope, slopes));
  }
  return hypotheses;
}

double Inference::pOfSlopes(const Slopes& slopes) const {
  return sandwich_.p(areZero(slopes), referenceFor(slopes, true), dependenceOf(slopes));
}

const ReferenceDistribution& Inference::distribution(int gaps, int knots, bool overHalfLives) const {
  const auto [found, isNew] = distributions_.try_emplace({gaps, knots, overHalfLives});
  if (isNew && gaps > 0) found->second = ReferenceDistribution::overScores(gaps, knots);
  if (isNew && overHalfLives) found->second = found->second.overHalfLives();
  return found->second;
}

// By the least settled of the slopes' groups. A half-life's choice reaches only what reads the past.
Reference Inference::referenceFor(const Slopes& slopes, bool areNull) const {
  if (isTextbook()) return distribution(0, 1, false);
  int group = -1;
  bool readsPast = false;
  for (const Slope& slope : slopes.empty() ? slopes_ : slopes) {
    const Predictor& predictor = layout().predictors[slope.column];
    readsPast |= predictor.ofPast || predictor.term->shape != nullptr;
    const ScoresOfGroup& own = groups_[slope.group];
    if (own.gaps > 0 && (group < 0 || own.evidence.statistic < groups_[group].evidence.statistic)) group = slope.group;
  }
  const bool overHalfLives = hasWeakHalfLife_ && readsPast;
  if (group < 0) return distribution(0, 1, overHalfLives);
  ScoreEvidence evidence = groups_[group].evidence;
  if (areNull) {
    Slopes own = slopes;
    std::erase_if(own, [&](const Slope& slope) { return slope.group != group; });
    const Hypotheses tested = areZero(own);
    evidence.statistic -= tested.statistic();
    evidence.slopes -= tested.count();
  } else {
    // Several slopes can turn to suit the scores, as the scores can to suit them.
    evidence.freedom = std::max(evidence.freedom, evidence.slopes - 1);
  }
  return {distribution(0, 1, overHalfLives),
          distribution(groups_[group].gaps, layout().groups[group].knots, overHalfLives), evidence};
}

int Inference::constantCount() const {
  return static_cast<int>(std::count_if(variations_.begin(), variations_.end(),
                                        [](const Variation& each) { return each.isConstantWithinSeries; }));
}

Dependence Inference::dependenceOf(const Slopes& slopes) const {
  Variation all{!slopes.empty(), slopes.empty() ? kInfinity : 1};
  for (const Slope& slope : slopes) all.join(variations_[slope.column]);
  return {all.longRunRatio, all.isConstantWithinSeries ? constantCount() + 1 : 0};
}

Uncertainty Inference::uncertaintyBy(const Reference& reference, const Vector& gradient, const Slopes& slopes) const {
  const double modelError = lengthOf(gradient);
  if (!(modelError > 0)) return {};
  return {sandwich_.variancesOf({gradient / modelError}, dependenceOf(slopes)), reference, modelError};
}

Uncertainty Inference::uncertaintyOf(const Vector& gradient, const Slopes& slopes) const {
  return uncertaintyBy(referenceFor(slopes, false), gradient, slopes);
}

Uncertainty Inference::uncertaintyUnderNull(const Vector& gradient, const Slopes& slopes) const {
  return uncertaintyBy(referenceFor(slopes, true), gradient, slopes);
}

double Inference::criticalRoot(int position) const {
  const Vector gradient = whitening().jacobian.col(position);
  const double root = uncertaintyOf(gradient).margin() / lengthOf(gradient);
  return std::isnan(root) ? referenceFor({}, false).criticalValue({.value = 1}) : root;
}

double Inference::reportedSe(const Combination& combination) const {
  const double se = diagnosis_.precisionOf(combination).se;
  if (!sandwich_.sums().method().cluster || std::isnan(se)) return se;
  const Whitening givenTies = diagnosis_.whitening();
  return sandwich_.clusteredError(product(givenTies.changes, givenTies.gradientOf(combination)));
}

ErrorMethod Inference::method() const {
  ErrorMethod method = sandwich_.sums().method();
  for (const Variation& each : variations_) {
    method.mostCosines = std::max(method.mostCosines, sandwich_.sums().cosineCountFor(each.longRunRatio));
  }
  method.weakHalfLife = hasWeakHalfLife_ && !isTextbook();
  return method;
}

Notices Inference::notices() const {
  constexpr int kEnoughClusters = 20;
  const int count = sandwich_.sums().seriesCount();
  if (method().cluster) {
    if (count >= kEnoughClusters) return {};
    return {{"few-clusters", text({"Errors clustered over only ", count, " series are rough, and can be too small."})}};
  }
  if (constantCount() == 0 || count > constantCount() + 1) return {};
  Names names;
  for (int column = 0; column < sizeOf(variations_); ++column) {
    if (variations_[column].isConstantWithinSeries) addOnce(names, layout().predictors[column].source);
  }
  return {{"too-few-series",
           text({"There is no test or interval for ", quoteAll(names), ": it does not change within a series, and ",
                 count, " series cannot tell it from their own differences. That takes more series."})}};
}

}  // namespace arosm
