#include "arosm/fit.h"

#include <algorithm>
#include <cmath>

#include "inference/rulers.h"
#include "inference/summary.h"
#include "model/spec_rules.h"
#include "support/lists.h"
#include "support/statistics.h"
#include "support/text.h"

namespace arosm {
namespace {

std::vector<Coefficient> coefficientsOf(const Estimation& estimation, const Diagnosis& diagnosis, const Names& labels) {
  const Layout& layout = estimation.layout;
  const Numbers values = layout.userValues(estimation.theta());
  std::vector<Coefficient> coefficients;
  const auto add = [&](int at, const std::string& name, CoefficientKind kind, int level) {
    const Precision precision = diagnosis.precisionOf(at);
    const double p = std::erfc(std::abs(values[at] / precision.se) / std::sqrt(2.0));
    coefficients.push_back({waldEstimate(values[at], precision.se), name, kind,
                            level >= 0 ? std::optional(level + 1) : std::nullopt, p, precision.diverges});
  };
  for (int gap = 0; gap < layout.gapCount(); ++gap) {
    const int low = layout.levels[gap];
    const int high = layout.levels[gap + 1];
    if (layout.family == Family::kCumulative) {
      add(gap, text({labels[low], " | ", labels[high]}), CoefficientKind::kThreshold, low);
    } else {
      add(gap, labels[high], CoefficientKind::kIntercept, high);
    }
  }
  for (int column = 0; column < sizeOf(layout.predictors); ++column) {
    const Predictor& predictor = layout.predictors[column];
    const CoefficientKind kind = predictor.isLag() ? CoefficientKind::kLag : CoefficientKind::kCovariate;
    for (const Group& group : layout.groups) {
      const int position = positionOf(group.columns, column);
      if (position >= 0) add(group.slopesAt + position, predictor.name, kind, group.level);
    }
  }
  if (layout.deltaAt >= 0) add(layout.deltaAt, "persistence", CoefficientKind::kPersistence, -1);
  return coefficients;
}

// log OR = sum over terms of (phi_high - phi_low) beta, at the last knot.
std::vector<OddsRatio> oddsRatiosOf(const Estimation& estimation, const Diagnosis& diagnosis, int low, int high) {
  const Layout& layout = estimation.layout;
  std::vector<OddsRatio> ratios;
  for (int column = 0; column < sizeOf(layout.predictors); ++column) {
    double logRatio = 0;
    Combination gradient;
    for (int term = 0; term < sizeOf(layout.groups); ++term) {
      const Group& group = layout.groups[term];
      const int position = positionOf(group.columns, column);
      if (position < 0) continue;
      const Numbers& scores = estimation.model.terms[term].scores.back();
      const double slope = estimation.model.terms[term].slopes[column];
      const double difference = layout.family == Family::kCumulative ? 1 : scores[high] - scores[low];
      if (difference == 0) continue;
      logRatio += difference * slope;
      gradient.emplace_back(group.slopesAt + position, difference);
      append(gradient, scoreDifference(layout, group, group.knots - 1, low, high, slope));
    }
    const Precision precision = diagnosis.precisionOf(gradient);
    const Estimate logs = waldEstimate(precision.diverges ? kNone : logRatio, precision.se);
    const double ratio = std::exp(logs.estimate);
    ratios.push_back(
        {{ratio, ratio * logs.se, std::exp(logs.lower), std::exp(logs.upper)}, layout.predictors[column].name});
  }
  return ratios;
}

std::vector<int> checkedContrast(const std::vector<int>& wanted, const Model& model, const Names& labels) {
  if (wanted.empty()) {
    const auto fromTop = std::find(model.occurs.rbegin(), model.occurs.rend(), true) - model.occurs.rbegin();
    return {positionOf(model.occurs, true) + 1, model.levelCount() - static_cast<int>(fromTop)};
  }
  if (wanted.size() != 2) refuse({"The contrast holds ", counted(sizeOf(wanted), "rank"), ". Give two."});
  for (const int rank : wanted) {
    requireBetween("A rank in the contrast", rank, 1, model.levelCount());
    if (!model.occurs[rank - 1]) {
      refuse({"There is no odds ratio for ", quote(labels[rank - 1]), ", which never occurs. Choose another level."});
    }
  }
  return wanted;
}

// The paper's vectors, taken from the coefficients and the first ruler. A dropped predictor keeps its place.
void fillParameterValues(const Estimation& estimation, const Sample& sample, const ModelSpec& spec, Fit& result) {
  const Layout& layout = estimation.layout;
  const auto add = [](Numbers& values, Numbers& errors, const Estimate& estimate) {
    values.push_back(estimate.estimate);
    errors.push_back(estimate.se);
  };
  for (int level = 0; level < layout.levelCount() && spec.family != Family::kCumulative; ++level) {
    const int slot = layout.slots[level];
    Estimate alpha{.estimate = layout.occurs(level) ? 0 : kNone};
    if (layout.occurs(level) && slot > 0) alpha = static_cast<const Estimate&>(result.coefficients[slot - 1]);
    add(result.alpha, result.se.alpha, alpha);
  }
  if (hasScores(spec)) {
    std::vector<Estimate> scores(layout.levelCount());
    const Numbers fixed = fixedScoresOf(spec, layout.levelCount());
    scores[layout.levels.front()].estimate = 0;
    scores[layout.levels.back()].estimate = 1;
    for (const Ruler& ruler : result.rulers) {
      if (ruler.group == 0) scores = ruler.scores;
    }
    for (int level = 0; level < sizeOf(fixed); ++level) scores[level].estimate = fixed[level];
    for (const Estimate& score : scores) add(result.phi, result.se.phi, score);
  }
  if (spec.family == Family::kMultinomial) return;
  int kept = 0;
  for (const Predictor& predictor : listPredictors(spec, sample)) {
    Estimate slope;
    if (kept < sizeOf(layout.predictors) && layout.predictors[kept].name == predictor.name) {
      slope = static_cast<const Estimate&>(result.coefficients[layout.gapCount() + kept++]);
    }
    add(predictor.isLag() ? result.beta : result.gamma, predictor.isLag() ? result.se.beta : result.se.gamma, slope);
  }
  if (!spec.persistence) return;
  result.delta = result.coefficients.back().estimate;
  result.se.delta = result.coefficients.back().se;
}

// The paper's vectors at their usual lengths, for a fit that estimates nothing.
void fillWithNone(const Sample& sample, const ModelSpec& spec, Fit& result) {
  ParameterValues& none = result.se;
  none.alpha = none.phi = Numbers(result.levels.size(), kNone);
  for (const Predictor& predictor : listPredictors(spec, sample)) {
    (predictor.isLag() ? none.beta : none.gamma).push_back(kNone);
  }
  static_cast<ParameterValues&>(result) = none;
}

void cluster(Diagnosis& diagnosis, const Sample& sample, const ModelSpec& spec, const FitOptions& options,
             Fit& result) {
  const int clusters = diagnosis.clusterBySeries(sample, spec);
  if (clusters < 30) {
    result.warnings.push_back(text({"Errors clustered over only ", clusters, " series tend to be too small."}));
  }
  if (options.profile) result.warnings.emplace_back("Profile intervals and tests of ties are not clustered.");
}

}  // namespace

Fit fit(const Data& data, const ModelSpec& spec, const FitOptions& options) {
  requireBetween("The number of extra starts", options.extraStarts, 0, 100'000);
  const FittedData fitted(data, spec, {.extraStarts = options.extraStarts});
  const Estimation& estimation = fitted.estimation;
  const Sample sample = fitted.sample();
  Fit result;
  result.levels = data.levels;
  result.rows = fitted.account;
  result.starts = estimation.search.starts;
  result.contrast = checkedContrast(options.contrast, estimation.model, data.levels);
  result.warnings = noticesOf(estimation, sample, spec);
  for (const DroppedPredictor& dropped : estimation.dropped) result.dropped.push_back(dropped.name);
  FitSummary& summary = result;
  if (estimation.isClosedForm()) {
    summary = summarise(estimation, nullptr, data.levels);
    if (hasScores(spec)) fillWithNone(sample, spec, result);
    return result;
  }

  Diagnosis diagnosis(estimation);
  summary = summarise(estimation, &diagnosis, data.levels);
  if (result.status == Status::kFailed) return result;
  if (options.cluster) cluster(diagnosis, sample, spec, options, result);
  result.coefficients = coefficientsOf(estimation, diagnosis, data.levels);
  result.oddsRatios = oddsRatiosOf(estimation, diagnosis, result.contrast[0] - 1, result.contrast[1] - 1);
  if (hasScores(spec)) {
    result.rulers = rulersOf(estimation, diagnosis);
    if (options.profile) profileRulers(estimation, diagnosis, sample, spec, options.onProgress, result.rulers);
  }
  fillParameterValues(estimation, sample, spec, result);
  return result;
}

}  // namespace arosm
