#include "estimation/estimation.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/spec_rules.h"
#include "support/lists.h"
#include "support/text.h"

namespace arosm {
namespace {

// Turns counts into shares, and returns their log-likelihood.
double toLaw(Numbers& counts) {
  const double total = std::accumulate(counts.begin(), counts.end(), 0.0);
  double logLik = 0;
  for (double& count : counts) {
    if (count > 0) logLik += count * std::log(count / total);
    count /= total;
  }
  return logLik;
}

void estimateSaturated(const Sample& sample, int order, const std::vector<int>& counts, Estimation& result) {
  Model& model = result.model;
  model.family = Family::kMarkov;
  model.order = order;
  for (const int count : counts) model.occurs.push_back(count > 0);
  model.marginal.assign(counts.begin(), counts.end());
  toLaw(model.marginal);
  Levels history;
  for (const int row : sample.rows) {
    history.assign(sample.levels.begin() + row - order, sample.levels.begin() + row);
    ++model.lawByHistory.try_emplace(history, counts.size()).first->second[sample.levels[row]];
  }
  for (auto& entry : model.lawByHistory) result.logLik += toLaw(entry.second);
  const int occurring = static_cast<int>(std::count(model.occurs.begin(), model.occurs.end(), true));
  result.df = sizeOf(model.lawByHistory) * (occurring - 1);
}

// The same model without its drift, or without its last group of own scores.
std::vector<ModelSpec> simplerScores(const ModelSpec& spec) {
  std::vector<ModelSpec> specs;
  if (spec.scoreKnots > 1) specs.emplace_back(spec).scoreKnots = spec.scoreKnots % 2 == 1 ? spec.scoreKnots / 2 + 1 : 1;
  if (!spec.ownScores.empty() && spec.scoreKnots == 1) {
    ModelSpec& shared = specs.emplace_back(spec);
    shared.covariates = covariatesOf(spec);
    shared.ownScores.pop_back();
  }
  return specs;
}

int occurringLevels(const std::vector<int>& counts) {
  return static_cast<int>(std::count_if(counts.begin(), counts.end(), [](int count) { return count > 0; }));
}

}  // namespace

Estimation estimate(const Sample& sample, const ModelSpec& spec, SearchOptions options) {
  Estimation result;
  result.n = sizeOf(sample.rows);
  const std::vector<int> counts = countResponses(sample);
  if (spec.family == Family::kMarkov || occurringLevels(counts) == 1) {
    estimateSaturated(sample, spec.order, counts, result);
    return result;
  }
  std::vector<Predictor> predictors = listPredictors(spec, sample);
  result.design = buildDesign(sample, spec, predictors);
  result.dropped = screenColumns(result.design, spec, predictors);
  if (!result.dropped.empty()) result.design = buildDesign(sample, spec, predictors);
  standardise(result.design, predictors);
  result.layout = makeLayout(spec, sample, counts, std::move(predictors));

  for (const ModelSpec& simpler : simplerScores(spec)) options.nested.push_back(estimate(sample, simpler).model);
  result.search = searchPeaks(result.layout, result.design, options);
  result.model = result.layout.model(result.theta());
  result.logLik = result.search.peaks[0].logLik;
  result.df = result.layout.degreesOfFreedom();
  return result;
}

void requireVariation(const Sample& sample, int order) {
  if (sample.rows.empty()) {
    refuse({"No row can be used: none has a response, the ", counted(order, "level"),
            " before it and every covariate. Lower the order, leave out covariates with missing values, ",
            "or treat the rows as consecutive."});
  }
  if (occurringLevels(countResponses(sample)) > 1) return;
  refuse({"The response has only one level, ", quote(sample.frame.data().levels[sample.levels[sample.rows[0]]]),
          ", in the ", counted(sizeOf(sample.rows), "row"),
          " that can be used, so there is nothing to fit. Choose a response that changes, or give a longer series."});
}

FittedData::FittedData(const Data& data, const ModelSpec& spec, const SearchOptions& options) : frame(data) {
  checkSpec(spec, frame.levelCount());
  rows = frame.usableRows(spec.order, covariatesOf(spec), &account);
  // Where only the rows that count are constant, there is still a fit to report: one that estimates nothing.
  if (rows.empty() || occurringLevels(countLevels(frame.levels(), frame.levelCount())) == 1) {
    requireVariation(sample(), spec.order);
  }
  estimation = estimate(sample(), spec, options);
}

}  // namespace arosm
