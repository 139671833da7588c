#include "inference/nesting.h"

#include <algorithm>
#include <cmath>

#include "model/spec_rules.h"
#include "model/term.h"
#include "support/lists.h"

namespace arosm {
namespace {

bool sameScores(const Numbers& first, const Numbers& second) {
  return std::equal(first.begin(), first.end(), second.begin(), second.end(),
                    [](double left, double right) { return std::abs(left - right) < 1e-12; });
}

bool lagsAreNested(const ModelSpec& smaller, const ModelSpec& larger, int levelCount) {
  if (smaller.order == 0 || smaller.lags == larger.lags) return true;
  // Indicators span any coding, but only up to a constant, which drifting scores do not absorb.
  if (larger.lags == LagCoding::kFactor) return smaller.scoreKnots == 1;
  // Under equal spacing, ranks and scores are one coding.
  return smaller.lags != LagCoding::kFactor && sameScores(fixedScoresOf(smaller, levelCount), equalScores(levelCount));
}

// The smaller model's groups that have predictors in this group of the larger.
std::vector<int> sourceGroups(const ModelSpec& smaller, const ModelSpec& larger, int group) {
  std::vector<int> sources;
  if (group == 0 && (smaller.order > 0 || smaller.firstValue || smaller.random)) sources.push_back(0);
  for (const Names& pair : smaller.interactions) {
    if (groupOf(larger, pair) == group) addOnce(sources, groupOf(smaller, pair));
  }
  for (const std::string& name : scoredCovariatesOf(smaller)) {
    if (groupOf(larger, name) == group) addOnce(sources, groupOf(smaller, name));
  }
  return sources;
}

// Whether the larger model's first group can take the scores of this group of the smaller.
bool firstGroupCanTake(const ModelSpec& smaller, const ModelSpec& larger, int source, int levelCount) {
  const Numbers given = source == 0 ? fixedScoresOf(smaller, levelCount) : Numbers{};
  const Numbers allowed = fixedScoresOf(larger, levelCount);
  if (!allowed.empty()) return sameScores(given, allowed);
  const int knots = source == 0 ? smaller.scoreKnots : 1;
  if (knots > 1 && (larger.scoreKnots == 1 || (larger.scoreKnots - 1) % (knots - 1) != 0)) return false;
  return std::all_of(larger.ties.begin(), larger.ties.end(), [&](int rank) {
    return given.empty() ? source == 0 && contains(smaller.ties, rank) : given[rank - 1] == given[rank];
  });
}

bool scoresAreNested(const ModelSpec& smaller, const ModelSpec& larger, int levelCount) {
  for (int group = 0; group <= sizeOf(larger.ownScores); ++group) {
    const std::vector<int> sources = sourceGroups(smaller, larger, group);
    if (sources.empty()) continue;
    if (sources.size() > 1) return false;
    const bool drifts = sources[0] == 0 && smaller.scoreKnots > 1;
    if (group == 0 ? !firstGroupCanTake(smaller, larger, sources[0], levelCount) : drifts) return false;
  }
  return true;
}

// Whether each term of the smaller model is the larger's too, or a mere function of the step from the last level.
bool areWithinFreeSteps(const ModelSpec& smaller, const ModelSpec& larger) {
  const std::vector<const Term*> terms = termsOf(smaller);
  const auto isOfTheStep = [](const Term* term) {
    return term->shape != nullptr && !term->recallsStay && !term->recallsWeightedPast && !term->readsCovariates;
  };
  return std::all_of(terms.begin(), terms.end(),
                     [&](const Term* term) { return isOfTheStep(term) || contains(termsOf(larger), term); });
}

// A line lies within any spline, but a spline within no other, as their knots differ.
bool hasCurvesAndProductsOf(const ModelSpec& larger, const ModelSpec& smaller) {
  for (const auto& [name, knots] : smaller.splines) {
    if (!larger.splines.contains(name) || larger.splines.at(name) != knots) return false;
  }
  return std::all_of(smaller.interactions.begin(), smaller.interactions.end(), [&](const Names& pair) {
    // Codings of the lag differ by a constant, whose product the covariate must take up along the same scores.
    const bool isRecoded = smaller.lags != larger.lags && contains(pair, std::string(kLagName));
    return hasInteraction(larger.interactions, pair) &&
           !(isRecoded && groupOf(larger, pair[0]) != groupOf(larger, pair[1]));
  });
}

}  // namespace

bool isNested(const ModelSpec& smaller, const ModelSpec& larger, int levelCount) {
  const Names covariates = covariatesOf(smaller);
  if (smaller.order > larger.order || !containsAll(covariatesOf(larger), covariates)) return false;
  if ((smaller.random && !larger.random) || smaller.moves != larger.moves) return false;
  if ((smaller.firstValue && !larger.firstValue) || !hasCurvesAndProductsOf(larger, smaller)) return false;
  if (smaller.order == 0 && covariates.empty() && !smaller.firstValue && !smaller.random) return true;
  if (recallOf(smaller).weighted && larger.halfLife && larger.halfLife != smaller.halfLife) return false;
  const bool isChain = recallOf(smaller).isFinite() && smaller.scoreKnots == 1 && !smaller.firstValue;
  if (larger.family == Family::kMarkov) return isChain;
  if (larger.family == Family::kMultinomial && larger.lags == LagCoding::kFactor) {
    // At order 1 and without covariates, a chain is a transition matrix, and this model gives them all.
    if (smaller.order == 1 && covariates.empty() && isChain) return true;
    return (hasScores(smaller) || smaller.family == Family::kMultinomial) && smaller.scoreKnots == 1 &&
           areWithinFreeSteps(smaller, larger);
  }
  if (!hasTermsOf(larger, smaller) || !lagsAreNested(smaller, larger, levelCount)) return false;
  if (larger.family == Family::kMultinomial && hasScores(smaller)) return smaller.scoreKnots == 1;
  if (!hasScores(larger)) return smaller.family == larger.family;
  return hasScores(smaller) && scoresAreNested(smaller, larger, levelCount);
}

bool leavesScoresUnidentified(const ModelSpec& smaller, const ModelSpec& larger) {
  if (larger.family != Family::kStereotype) return false;
  for (int group = larger.scores.empty() ? 0 : 1; group <= sizeOf(larger.ownScores); ++group) {
    if (sourceGroups(smaller, larger, group).empty() && !sourceGroups(larger, larger, group).empty()) return true;
  }
  return false;
}

}  // namespace arosm
