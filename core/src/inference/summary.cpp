#include "inference/summary.h"

#include <algorithm>
#include <cmath>

#include "inference/diagnosis.h"
#include "model/spec_rules.h"
#include "support/lists.h"
#include "support/statistics.h"
#include "support/text.h"

namespace arosm {
namespace {

Names namesOf(const Layout& layout, const Group& group) {
  Names names;
  for (const int column : group.columns) names.push_back(layout.predictors[column].name);
  return names;
}

// Runs of levels with one score, such as "“a”, “b” and “c”".
Names tiedRuns(const Estimation& estimation, const Group& group, int knot, const Names& labels) {
  const Layout& layout = estimation.layout();
  Names runs;
  Names run{labels[layout.levels[0]]};
  bool estimated = false;
  for (int gap = 0; gap <= layout.gapCount(); ++gap) {
    if (gap == layout.gapCount() || estimation.theta()[layout.gapsOf(group, knot) + gap] > 0) {
      if (estimated) runs.push_back(quoteAll(run));
      run.clear();
      estimated = false;
    } else if (!group.tied[gap]) {
      estimated = true;
    }
    if (gap < layout.gapCount()) run.push_back(labels[layout.levels[gap + 1]]);
  }
  return runs;
}

void addSentence(std::string& sentences, const std::string& sentence) {
  sentences += (sentences.empty() ? "" : " ") + sentence;
}

void explainBoundary(const Estimation& estimation, const Names& labels, FitSummary& summary) {
  const Layout& layout = estimation.layout();
  const bool severalScoreVectors = layout.groups.size() > 1 && layout.groups[1].shape == nullptr;
  std::string ties;
  for (const Group& group : layout.groups) {
    for (int knot = 0; knot < group.knots && group.hasFreeScores(); ++knot) {
      for (const std::string& run : tiedRuns(estimation, group, knot, labels)) {
        ties += text({ties.empty() ? "" : "; ", run, group.knots > 1 ? text({" at knot ", knot + 1}) : "",
                      severalScoreVectors ? " for " + quoteAll(namesOf(layout, group)) : ""});
      }
    }
  }
  if (!ties.empty()) {
    summary.message = text({"At the maximum some levels share a score: ", ties,
                            ". The predictors do not tell them apart in this order. ",
                            "The model’s own errors take the tie as given; robust intervals and p-values do not."});
    summary.remedy =
        "Check the order of the levels. If it is right, the tied levels can be merged, or tied in the model.";
  }
  if (layout.effect && estimation.theta()[layout.effect->at] == 0) {
    addSentence(summary.message,
                "The series effect has a standard deviation of 0: the series differ no more than chance explains.");
    addSentence(summary.remedy, "The series effect can be left out.");
  }
  const double halfLife = layout.recall.halfLife;
  if (!layout.halfLife || (halfLife > kShortestHalfLife && halfLife < kLongestHalfLife)) return;
  addSentence(summary.message, text({"The half-life is at the end of its range, ", counted(halfLife, "step"), "."}));
  addSentence(summary.remedy, halfLife == kShortestHalfLife
                                  ? "So short a memory is much like one more lag: try that."
                                  : "The past hardly fades: the series may differ in their usual levels, or drift.");
}

// Once the levels are predicted perfectly every slope is free to drift, so only those that have grown are named.
Predictors divergingPredictors(const Estimation& estimation, const Diagnosis& diagnosis) {
  constexpr double kGrownAbove = 0.1;
  const Layout& layout = estimation.layout();
  Numbers sizes(layout.predictors.size());
  for (const Slope& slope : layout.slopes()) {
    if (!diagnosis.precisionOf(slope.at).diverges) continue;
    sizes[slope.column] = std::max(sizes[slope.column], std::abs(estimation.theta()[slope.at]));
  }
  Predictors grown;
  for (int j = 0; j < sizeOf(sizes); ++j) {
    if (sizes[j] > kGrownAbove * sizes[positionOfMax(sizes)]) grown.push_back(layout.predictors[j]);
  }
  return grown;
}

void explainSeparation(const Estimation& estimation, const Diagnosis& diagnosis, FitSummary& summary) {
  Names names;
  bool covariate = false;
  for (const Predictor& predictor : divergingPredictors(estimation, diagnosis)) {
    names.push_back(predictor.name);
    covariate |= predictor.hasCovariate();
  }
  const bool several = names.size() > 1;
  summary.message =
      text({"There is no finite maximum: ", names.empty() ? "the model" : quoteAll(names), several ? " rule" : " rules",
            " some levels in or out without a single exception, so estimates run to infinity. ",
            estimation.maxima.best().isStationary() ? "The log-likelihood is the limit"
                                                    : "The log-likelihood was still creeping up to its limit",
            ", and what diverges has no standard error."});
  summary.remedy = covariate ? "Leave out a covariate that defines the levels, or merge rare levels or categories."
                             : "Merge rare levels, choose a simpler model, or use a longer series.";
}

void explainUnidentified(const Estimation& estimation, const Diagnosis& diagnosis, const Names& labels,
                         FitSummary& summary) {
  const Layout& layout = estimation.layout();
  Names parameters;
  Names withoutEffect;
  for (const Group& group : layout.groups) {
    for (int at = group.gapsAt; at < group.slopesAt && group.hasFreeScores(); ++at) {
      const int level = layout.levels[(at - group.gapsAt) % layout.gapCount() + 1];
      if (diagnosis.precisionOf(at).unidentified) addOnce(parameters, "the score of " + quote(labels[level]));
    }
    double largestSlope = 0;
    for (int j = 0; j < sizeOf(group.columns); ++j) {
      largestSlope = std::max(largestSlope, std::abs(estimation.theta()[group.slopesAt + j]));
      if (!diagnosis.precisionOf(group.slopesAt + j).unidentified) continue;
      const std::string& name = layout.predictors[group.columns[j]].name;
      addOnce(parameters, group.shape != nullptr ? name : "the slope of " + quote(name));
    }
    if (group.hasFreeScores() && largestSlope < 1e-3) append(withoutEffect, namesOf(layout, group));
  }
  if (layout.halfLife && diagnosis.precisionOf(layout.halfLife->at).unidentified)
    parameters.emplace_back("the half-life");
  summary.message =
      text({"The data do not determine ", parameters.empty() ? "the intercepts" : joined(parameters), ": ",
            withoutEffect.empty() ? "other values fit exactly as well."
                                  : text({"scores act only through the predictors, and there is no effect of ",
                                          quoteAll(withoutEffect), "."})});
  summary.remedy = withoutEffect.empty() ? "Leave out an option or a predictor, or fix the scores."
                                         : "Add a predictor that has an effect, fix the scores, or use order 0.";
}

void explainOneLevel(const Estimation& estimation, const Names& labels, FitSummary& summary) {
  summary.message = text({"The data determine no parameter: the response has only one level, ",
                          quote(labels[estimation.layout().levels[0]]), ", in the ", counted(estimation.n, "row"),
                          " that can be used."});
  summary.remedy = "Lower the order, leave out covariates with missing values, or use a longer series.";
}

Names labelsWhere(const Names& labels, const std::function<bool(int)>& holds) {
  Names chosen;
  for (int level = 0; level < sizeOf(labels); ++level) {
    if (holds(level)) chosen.push_back(labels[level]);
  }
  return chosen;
}

void noticeLevels(const Model& model, const Sample& sample, Notices& notices) {
  const Names& labels = sample.frame.data().levels;
  const Names unseen = labelsWhere(labels, [&](int level) { return !model.occurs(level); });
  if (!unseen.empty()) {
    notices.push_back(
        {"level-never-response", text({"Never the response of a row that counts: ", quoteAll(unseen),
                                       ". Such a level keeps its rank, and has probability 0 and no parameters."})});
  }
  if (model.order() == 0) return;
  const std::vector<bool> left = levelsLeft(sample);
  const Names kept =
      labelsWhere(labels, [&](int level) { return model.occurs(level) && !left[level] && !model.absorbs(level); });
  if (kept.empty()) return;
  const std::vector<int> ranks = sample.frame.ranksNeverLeft();
  const Names ends =
      labelsWhere(labels, [&](int level) { return contains(ranks, level + 1) && contains(kept, labels[level]); });
  const std::string offer = text({" If ", ends == kept && ends.size() == 1 ? "it" : quoteAll(ends),
                                  " cannot be left, make ", ends.size() == 1 ? "it" : "them", " absorbing."});
  notices.push_back(
      {ends.empty() ? "level-never-left" : "level-may-absorb",
       text({"The data never leave ", quoteAll(kept), ". Any step out of it that the model gives is an extrapolation.",
             ends.empty() ? "" : offer})});
}

void noticeGaps(const Sample& sample, const ModelSpec& spec, Notices& notices) {
  const Frame& frame = sample.frame;
  if (spec.order == 0) return;
  if (frame.bridges()) {
    const auto count =
        std::count_if(sample.rows.begin(), sample.rows.end(), [&](int row) { return frame.depth(row) == 0; });
    if (count == 0) return;
    notices.push_back({"gaps-bridged", text({"Of the ", counted(sizeOf(sample.rows), "row"), " that count, ",
                                             countText(static_cast<double>(count)), count == 1 ? " comes" : " come",
                                             " after a gap, which the model’s own forecast bridges."})});
    return;
  }
  if (!frame.wouldBridge()) return;
  const std::string term = needsOf(spec).unbridgeable;
  notices.push_back(
      {"gaps-kept", text({"No lag crosses a gap, so of ", counted(frame.pairs().successive, "pair"),
                          " of successive observations the fit uses ", countText(sizeOf(sample.rows)), ". ",
                          term.empty() ? "Bridge the gaps to use them all."
                                       : text({"Without ", term, ", the gaps could be bridged."})})});
}

void noticeDropped(const std::vector<DroppedPredictor>& all, Notices& notices) {
  using Reason = DroppedPredictor::Reason;
  const auto notice = [&](Reason reason, const char* code, const char* why) {
    Names names;
    for (const DroppedPredictor& dropped : all) {
      if (dropped.reason == reason) names.push_back(dropped.name);
    }
    if (names.empty()) return;
    notices.push_back({code, text({"Left out as ", why, " on the rows that count: ", quoteAll(names), "."})});
  };
  notice(Reason::kConstant, "dropped-constant", "constant");
  notice(Reason::kCollinear, "dropped-collinear", "collinear with earlier predictors");
  notice(Reason::kSpanned, "dropped-spanned", "adding nothing to the other terms");
}

bool driftsWithFarCovariate(const Layout& layout) {
  // The scale is then the root mean square, so this leaves the deviation under a third of the mean.
  constexpr double kFarAbove = 0.95;
  if (!layout.drifts()) return false;
  return std::any_of(layout.groups[0].columns.begin(), layout.groups[0].columns.end(), [&](int column) {
    const Predictor& predictor = layout.predictors[column];
    return predictor.hasCovariate() && !predictor.isIndicator && std::abs(predictor.mean) > kFarAbove * predictor.scale;
  });
}

}  // namespace

FitSummary summarise(const Estimation& estimation, const Diagnosis* diagnosis, const Names& labels) {
  FitSummary summary;
  const Status inClosedForm = estimation.hasOneLevel() ? Status::kUnidentified : Status::kConverged;
  summary.status = diagnosis != nullptr ? diagnosis->status() : inClosedForm;
  if (estimation.layout().isSaturated && summary.status != Status::kFailed) summary.status = Status::kConverged;
  summary.df = estimation.df;
  summary.n = estimation.n;
  switch (summary.status) {
    case Status::kConverged:
      summary.message = "The fit reached its maximum.";
      break;
    case Status::kBoundary:
      explainBoundary(estimation, labels, summary);
      break;
    case Status::kSeparated:
      explainSeparation(estimation, *diagnosis, summary);
      break;
    case Status::kUnidentified:
      if (diagnosis == nullptr) {
        explainOneLevel(estimation, labels, summary);
      } else {
        explainUnidentified(estimation, *diagnosis, labels, summary);
      }
      break;
    case Status::kFailed:
      summary.message = "The search ended at a point that is not a maximum, so there are no estimates.";
      summary.remedy = "Choose a simpler model, merge rare levels, or look for extreme values among the covariates.";
      return summary;
  }
  summary.logLik = estimation.logLik;
  summary.aic = estimation.aic();
  summary.bic = estimation.bic();
  return summary;
}

FitSummary summarise(const Estimation& estimation, const Names& labels) {
  if (estimation.isClosedForm()) return summarise(estimation, nullptr, labels);
  const Diagnosis diagnosis(estimation);
  return summarise(estimation, &diagnosis, labels);
}

Notices noticesOf(const Estimation& estimation, const Sample& sample, const ModelSpec& spec) {
  constexpr int kFewRowsPerParameter = 5;
  constexpr int kFewSeries = 20;
  const Layout& layout = estimation.layout();
  Notices notices;
  noticeLevels(estimation.model, sample, notices);
  noticeGaps(sample, spec, notices);
  if (!layout.isSaturated) noticeDropped(estimation.dropped, notices);
  if (layout.family == Family::kStereotype && spec.scores.empty() && layout.scoredPredictorCount() == 0) {
    notices.push_back({"no-scores", "Without a lag or a covariate there are no scores to estimate."});
  }
  const auto leavable = static_cast<int>(std::count_if(layout.levels.begin(), layout.levels.end(),
                                                       [&](int level) { return !estimation.model.absorbs(level); }));
  if (layout.family == Family::kMarkov && spec.moves == AllowedMoves::kAny &&
      sizeOf(estimation.model.distributionByHistory) < power(leavable, spec.order)) {
    notices.push_back(
        {"history-unseen", "After a history that the data never show, the chain uses the overall frequencies."});
  }
  if (layout.effect && estimation.design.seriesCount() < kFewSeries) {
    notices.push_back(
        {"few-series",
         text({"With only ", estimation.design.seriesCount(),
               " series, the intervals of their standard deviation, and of what differs only between them, "
               "rest on the series' effects being about normal."})});
  }
  if (driftsWithFarCovariate(layout)) {
    notices.push_back({"covariate-far-from-zero",
                       "With scores that vary over time, a covariate's zero point is part of the model. "
                       "One here lies far from 0: centre it, or give it its own scores."});
  }
  if (estimation.n < kFewRowsPerParameter * estimation.df) {
    notices.push_back({"few-rows", text({"There are only ", counted(estimation.n, "row"), " for ",
                                         counted(estimation.df, "parameter"), ": treat errors and tests as rough."})});
  }
  return notices;
}

UsableFit requireFit(const Estimation& estimation, const Sample& sample, const ModelSpec& spec) {
  UsableFit fit{summarise(estimation, sample.frame.data().levels), {}};
  const FitSummary& summary = fit.summary;
  if (summary.status == Status::kFailed || estimation.hasOneLevel()) refuse({summary.message, " ", summary.remedy});
  if (summary.status == Status::kSeparated) {
    fit.notices.push_back(
        {"separated", "The fit is separated, so probabilities of 0 or 1 here are surer than the data allow."});
  }
  if (summary.status == Status::kUnidentified) {
    fit.notices.push_back(
        {"unidentified", "The data do not settle every parameter, so other values would fit as well."});
  }
  append(fit.notices, noticesOf(estimation, sample, spec));
  return fit;
}

}  // namespace arosm
