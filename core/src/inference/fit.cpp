#include "arosm/fit.h"

#include <algorithm>
#include <tuple>

#include "inference/heterogeneity.h"
#include "inference/intervals.h"
#include "inference/movement.h"
#include "inference/odds_ratios.h"
#include "inference/profile.h"
#include "inference/score_vectors.h"
#include "inference/series_effects.h"
#include "inference/summary.h"
#include "model/estimable.h"
#include "model/spec_rules.h"
#include "support/lists.h"
#include "support/notices.h"
#include "support/statistics.h"

namespace arosm {
namespace {

std::vector<Coefficient> coefficientsOf(const Inference& inference, const Names& labels) {
  const Layout& layout = inference.layout();
  std::vector<Coefficient> coefficients;
  const auto add = [&](int at, const std::string& name, CoefficientKind kind, int level, const char* term = "") {
    const TestedEstimate tested = intervalOf(at, inference);
    coefficients.push_back({static_cast<const ParameterEstimate&>(tested), name, kind,
                            level >= 0 ? std::optional(level + 1) : std::nullopt, tested.p,
                            inference.diagnosis().precisionOf(at).diverges, term});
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
  for (const Slope& slope : layout.slopes()) {
    const Predictor& predictor = layout.predictors[slope.column];
    if (predictor.term->isUnseen) continue;
    const int level = std::max(predictor.level, layout.groups[slope.group].level);
    add(slope.at, predictor.name, predictor.term->kind, level, predictor.term->name);
  }
  return coefficients;
}

std::vector<JointTest> jointTestsOf(const Inference& inference) {
  const Layout& layout = inference.layout();
  const std::vector<Slope> slopes = layout.slopes();
  Names sources;
  for (const Predictor& predictor : layout.predictors) addOnce(sources, predictor.source);
  std::vector<JointTest> joint;
  for (const std::string& source : sources) {
    std::vector<Slope> own = slopes;
    std::erase_if(own, [&](const Slope& slope) { return layout.predictors[slope.column].source != source; });
    if (own.size() > 1) joint.push_back({source, sizeOf(own), inference.pOfSlopes(own)});
  }
  return joint;
}

std::vector<int> checkedContrast(const std::vector<int>& wanted, const Model& model, const Names& labels) {
  if (wanted.empty()) return {model.layout.levels.front() + 1, model.layout.levels.back() + 1};
  if (wanted.size() != 2) refuse({"The contrast holds ", counted(sizeOf(wanted), "rank"), ". Give two."});
  for (const int rank : wanted) {
    requireBetween("A rank in the contrast", rank, 1, model.levelCount());
    if (!model.occurs(rank - 1)) {
      refuse({"There is no odds ratio for ", quote(labels[rank - 1]), ", which never occurs. Choose another level."});
    }
  }
  return wanted;
}

// Beta, gamma and delta, from the coefficients of those terms. A dropped predictor keeps its place.
void fillSlopes(const Sample& sample, const ModelSpec& spec, Fit& result) {
  for (const Predictor& predictor : listPredictors(spec, sample)) {
    Estimate slope;
    for (const Coefficient& each : result.coefficients) {
      if (each.term == predictor.term->name && each.name == predictor.name) slope = static_cast<const Estimate&>(each);
    }
    const auto fill = [&](ParameterValues& values, double value) {
      const CoefficientKind kind = predictor.term->kind;
      if (kind == CoefficientKind::kLag) values.beta.push_back(value);
      if (kind == CoefficientKind::kCovariate) values.gamma.push_back(value);
      if (kind == CoefficientKind::kPersistence && predictor.level < 0) values.delta = value;
    };
    fill(result, slope.estimate);
    fill(result.se, slope.se);
  }
}

// The paper's vectors, taken from the coefficients and the first score vector.
void fillParameterValues(const Estimation& estimation, const Sample& sample, const ModelSpec& spec, Fit& result) {
  const Layout& layout = estimation.layout();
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
    std::vector<ParameterEstimate> scores(layout.levelCount());
    const Numbers fixed = fixedScoresOf(spec, layout.levelCount());
    scores[layout.levels.front()].estimate = 0;
    scores[layout.levels.back()].estimate = 1;
    for (const ScoreVector& each : result.rulers) {
      if (each.group == 0) scores = each.scores;
    }
    for (int level = 0; level < sizeOf(fixed); ++level) scores[level].estimate = fixed[level];
    for (const Estimate& score : scores) add(result.phi, result.se.phi, score);
  }
  if (spec.family != Family::kMultinomial) fillSlopes(sample, spec, result);
}

// The paper's vectors at their usual lengths, for a fit that estimates nothing.
void fillWithNone(const Sample& sample, const ModelSpec& spec, Fit& result) {
  result.alpha = result.phi = result.se.alpha = result.se.phi = Numbers(result.levels.size(), kNone);
  fillSlopes(sample, spec, result);
}

HalfLife halfLifeOf(const Inference& inference, bool profile) {
  const Layout& layout = inference.layout();
  HalfLife result{{layout.recall.halfLife}, !layout.halfLife};
  if (result.fixed) return result;
  result.se = result.estimate * inference.reportedSe({{layout.halfLife->at, 1}});
  if (profile) std::tie(result.lower, result.upper) = halfLifeInterval(inference);
  return result;
}

void testSeries(const Model& model, const Sample& sample, const ModelSpec& spec, Fit& result) {
  result.seriesP = pOfAlikeSeries(model, sample);
  if (!(result.seriesP < kSignificance)) return;
  ModelSpec remedied = spec;
  remedied.random = true;
  warn(result, "series-differ",
       {"Beyond what this model explains, the series differ in their usual levels. ",
        spec.order > 0 ? "Pooled as if alike, that passes for dependence on the past and inflates its slopes. " : "",
        "Add a series effect", followsRules(remedied) ? "." : ", in the stereotype, adjacent or cumulative family."});
}

// A series' start says something of its effect, which the model takes as independent of it (Wooldridge 2005).
void adviseFirstValue(const Estimation& estimation, const ModelSpec& spec, Fit& result) {
  const int shortBelow = estimation.layout().recall.weighted ? tuning::kShortSeriesWithMemory : tuning::kShortSeries;
  const bool areShort = estimation.n < static_cast<double>(shortBelow) * estimation.design.seriesCount();
  if (spec.firstValue || spec.order == 0 || !areShort || !(result.seriesSd->lower > 0)) return;
  warn(result, "first-value-advised",
       {"In series this short, part of their differences can still pass for dependence on the past. Add their first "
        "value as a predictor, unless what you compare has already acted on it."});
}

}  // namespace

Fit fit(const Data& data, const ModelSpec& spec, const FitOptions& options) {
  const FittedData fitted(data, spec, {.extraStarts = options.extraStarts, .trace = options.trace});
  const Estimation& estimation = fitted.estimation;
  const Sample sample = fitted.sample();
  Fit result;
  result.levels = data.levels;
  result.errorMethod = {options.errors, options.cluster};
  result.rows = fitted.account;
  result.starts = estimation.maxima.starts;
  result.contrast = checkedContrast(options.contrast, estimation.model, data.levels);
  result.knots = knotsOf(spec, sample);
  result.neverLeft = fitted.frame.ranksNeverLeft();
  std::erase_if(result.neverLeft, [&](int rank) { return contains(spec.absorbing, rank); });
  result.trace = estimation.maxima.trace;
  warnAll(result, noticesOf(estimation, sample, spec));
  for (const DroppedPredictor& dropped : estimation.dropped) result.dropped.push_back(dropped.name);
  // The time of a dated row depends on its level, which the test does not allow for.
  const bool isDated = estimation.design.bridges && !spec.dated.empty();
  if (!estimation.layout().effect && estimation.reachedMaximum() && !isDated)
    testSeries(estimation.model, sample, spec, result);

  FitSummary& summary = result;
  if (estimation.isClosedForm()) {
    summary = summarise(estimation, nullptr, data.levels);

    if (hasScores(spec)) fillWithNone(sample, spec, result);
    return result;
  }

  const Diagnosis diagnosis(estimation);
  summary = summarise(estimation, &diagnosis, data.levels);
  if (result.status == Status::kFailed || estimation.layout().isSaturated) return result;
  const Inference inference(diagnosis, sample, {options.errors, options.cluster});
  warnAll(result, inference.notices());
  result.errorMethod = inference.method();
  result.coefficients = coefficientsOf(inference, data.levels);
  result.jointTests = jointTestsOf(inference);
  result.oddsRatios = oddsRatiosOf(inference, result.contrast[0] - 1, result.contrast[1] - 1);
  if (hasScores(spec)) result.rulers = scoreVectorsOf(inference, sample, spec, options);
  fillParameterValues(estimation, sample, spec, result);
  const Layout& layout = estimation.layout();
  if (layout.effect) {
    result.seriesSd = seriesSdOf(inference);
    result.seriesEffects = seriesEffectsOf(inference, fitted.frame);
    adviseFirstValue(estimation, spec, result);
  }
  if (layout.recall.weighted) result.halfLife = halfLifeOf(inference, options.profile);
  if ((layout.recall.weighted || layout.hasShapes()) && !estimation.design.bridges)
    result.movement = movementOf(estimation.model, sample);
  return result;
}

}  // namespace arosm
