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
  const Layout& layout = estimation.layout;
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

void explainBoundary(const Estimation& estimation, const Names& labels, FitSummary& summary) {
  const Layout& layout = estimation.layout;
  std::string ties;
  for (const Group& group : layout.groups) {
    for (int knot = 0; knot < group.knots && group.hasFreeScores(); ++knot) {
      for (const std::string& run : tiedRuns(estimation, group, knot, labels)) {
        ties += text({ties.empty() ? "" : "; ", run, group.knots > 1 ? text({" at knot ", knot + 1}) : "",
                      layout.groups.size() > 1 ? " for " + quoteAll(namesOf(layout, group)) : ""});
      }
    }
  }
  summary.message =
      text({"At the maximum some levels share a score: ", ties,
            ". The predictors do not tell them apart in this order. ", "Standard errors take the tie as given."});
  summary.remedy =
      "Check the order of the levels. If it is right, the tied levels can be merged, or tied in the model.";
}

// Once the levels are predicted perfectly every slope is free to drift, so only those that have grown are named.
Names divergingPredictors(const Estimation& estimation, const Diagnosis& diagnosis) {
  const Layout& layout = estimation.layout;
  Numbers sizes(layout.predictors.size() + 1);
  for (const Group& group : layout.groups) {
    for (int j = 0; j < sizeOf(group.columns); ++j) {
      if (!diagnosis.precisionOf(group.slopesAt + j).diverges) continue;
      sizes[group.columns[j]] = std::max(sizes[group.columns[j]], std::abs(estimation.theta()[group.slopesAt + j]));
    }
  }
  if (layout.deltaAt >= 0 && diagnosis.precisionOf(layout.deltaAt).diverges) {
    sizes.back() = std::abs(estimation.theta()[layout.deltaAt]);
  }
  Names names;
  for (int j = 0; j < sizeOf(sizes); ++j) {
    if (sizes[j] <= 0.1 * sizes[positionOfMax(sizes)]) continue;
    names.push_back(j < sizeOf(layout.predictors) ? layout.predictors[j].name : "persistence");
  }
  return names;
}

void explainSeparation(const Estimation& estimation, const Diagnosis& diagnosis, FitSummary& summary) {
  const Names names = divergingPredictors(estimation, diagnosis);
  const bool several = names.size() > 1;
  summary.message =
      text({"There is no finite maximum: ", names.empty() ? "the model" : quoteAll(names), several ? " rule" : " rules",
            " some levels in or out without a single exception, so estimates run to infinity. ",
            estimation.search.peaks[0].isStationary() ? "The log-likelihood is the limit"
                                                      : "The log-likelihood was still creeping up to its limit",
            ", and what diverges has no standard error."});
  const auto& predictors = estimation.layout.predictors;
  const bool covariate = std::any_of(predictors.begin(), predictors.end(), [&](const Predictor& predictor) {
    return !predictor.isLag() && contains(names, predictor.name);
  });
  summary.remedy = covariate ? "Leave out a covariate that defines the levels, or merge rare levels or categories."
                             : "Merge rare levels, choose a simpler model, or use a longer series.";
}

void explainUnidentified(const Estimation& estimation, const Diagnosis& diagnosis, const Names& labels,
                         FitSummary& summary) {
  const Layout& layout = estimation.layout;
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
      addOnce(parameters, "the slope of " + quote(layout.predictors[group.columns[j]].name));
    }
    if (group.hasFreeScores() && largestSlope < 1e-3) append(withoutEffect, namesOf(layout, group));
  }
  if (layout.deltaAt >= 0 && diagnosis.precisionOf(layout.deltaAt).unidentified) parameters.emplace_back("persistence");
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
                          quote(labels[positionOf(estimation.model.occurs, true)]), ", in the ",
                          counted(estimation.n, "row"), " that can be used."});
  summary.remedy = "Lower the order, leave out covariates with missing values, or use a longer series.";
}

Names labelsWhere(const Names& labels, const std::function<bool(int)>& holds) {
  Names chosen;
  for (int level = 0; level < sizeOf(labels); ++level) {
    if (holds(level)) chosen.push_back(labels[level]);
  }
  return chosen;
}

void noticeLevels(const Model& model, const Sample& sample, Names& notices) {
  const Names& labels = sample.frame.data().levels;
  const Names unseen = labelsWhere(labels, [&](int level) { return !model.occurs[level]; });
  if (!unseen.empty()) {
    notices.push_back(text({"Never the response of a row that counts: ", quoteAll(unseen),
                            ". Such a level keeps its rank, and has probability 0 and no parameters."}));
  }
  if (model.order == 0) return;
  std::vector<std::uint8_t> left(labels.size());
  for (const int row : sample.rows)
    left[sample.levels[row - 1]] |= sample.levels[row - 1] != sample.levels[row] ? 1 : 0;
  const Names absorbing = labelsWhere(labels, [&](int level) { return model.occurs[level] && left[level] == 0; });
  if (!absorbing.empty()) {
    notices.push_back(text({"The data never leave ", quoteAll(absorbing),
                            ". Any step out of it that the model gives is an extrapolation."}));
  }
}

}  // namespace

FitSummary summarise(const Estimation& estimation, const Diagnosis* diagnosis, const Names& labels) {
  FitSummary summary;
  const Status inClosedForm = estimation.hasOneLevel() ? Status::kUnidentified : Status::kConverged;
  summary.status = diagnosis != nullptr ? diagnosis->status() : inClosedForm;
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
  summary.aic = -2 * estimation.logLik + 2 * estimation.df;
  summary.bic = -2 * estimation.logLik + std::log(estimation.n) * estimation.df;
  return summary;
}

FitSummary summarise(const Estimation& estimation, const Names& labels) {
  if (estimation.isClosedForm()) return summarise(estimation, nullptr, labels);
  const Diagnosis diagnosis(estimation);
  return summarise(estimation, &diagnosis, labels);
}

Names noticesOf(const Estimation& estimation, const Sample& sample, const ModelSpec& spec) {
  Names notices;
  noticeLevels(estimation.model, sample, notices);
  for (const bool constant : {true, false}) {
    Names names;
    for (const DroppedPredictor& dropped : estimation.dropped) {
      if (dropped.constant == constant) names.push_back(dropped.name);
    }
    if (names.empty()) continue;
    notices.push_back(text({"Left out as ", constant ? "constant" : "collinear with earlier predictors",
                            " on the rows that count: ", quoteAll(names), "."}));
  }
  const Model& model = estimation.model;
  if (spec.family == Family::kStereotype && spec.scores.empty() && !estimation.isClosedForm() &&
      model.predictors.empty()) {
    notices.emplace_back("Without a lag or a covariate there are no scores to estimate.");
  }
  const auto occurring = static_cast<int>(std::count(model.occurs.begin(), model.occurs.end(), true));
  if (spec.family == Family::kMarkov && sizeOf(model.lawByHistory) < power(occurring, spec.order)) {
    notices.emplace_back("After a history that the data never show, the chain uses the overall frequencies.");
  }
  const bool driftsWithCovariate =
      std::any_of(model.predictors.begin(), model.predictors.end(), [](const Predictor& p) {
        return p.group == 0 && p.kind == Predictor::Kind::kNumber && std::abs(p.mean) > 0.95 * p.scale;
      });
  if (spec.scoreKnots > 1 && driftsWithCovariate) {
    notices.emplace_back(
        "With scores that vary over time, a covariate's zero point is part of the model. "
        "One here lies far from 0: centre it, or give it its own scores.");
  }
  if (estimation.n < 5 * estimation.df) {
    notices.push_back(text({"There are only ", counted(estimation.n, "row"), " for ",
                            counted(estimation.df, "parameter"), ": treat errors and tests as rough."}));
  }
  return notices;
}

FitSummary requireFit(const Estimation& estimation, const Sample& sample, const ModelSpec& spec, Names& warnings) {
  FitSummary summary = summarise(estimation, sample.frame.data().levels);
  if (summary.status == Status::kFailed || estimation.hasOneLevel()) refuse({summary.message, " ", summary.remedy});
  if (summary.status == Status::kSeparated) {
    warnings.emplace_back("The fit is separated, so probabilities of 0 or 1 here are surer than the data allow.");
  }
  append(warnings, noticesOf(estimation, sample, spec));
  return summary;
}

}  // namespace arosm
