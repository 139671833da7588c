#include "chain/spans.h"

#include "effects/delta_method.h"
#include "groups/observed.h"
#include "model/gap_crossing.h"
#include "prediction/predictive.h"
#include "support/text.h"

namespace arosm {
namespace {

// [span][from][to], in one list.
Numbers allChances(const Model& model, const Conditions& conditions, const Numbers& spans) {
  Numbers all;
  for (const double steps : spans) {
    for (const Numbers& row : transitionsOver(model, conditions, steps)) append(all, row);
  }
  return all;
}

void addIntervals(const FittedData& fitted, const Conditions& conditions, const Numbers& steps,
                  const ChainOptions& options, std::vector<Span>& spans) {
  const DeltaMethod delta(fitted, {options.errors, options.cluster});
  const Matrix gradients =
      delta.gradients([&](const Model& model) { return allChances(model, conditions, steps); }, {});
  int next = 0;
  for (Span& span : spans) {
    for (std::vector<Estimate>& row : span.chances) {
      for (Estimate& chance : row)
        chance = intervalOfPart(chance.estimate, delta.uncertaintyOf(gradients.col(next++), {}), 1);
    }
  }
}

// Each series counts once, from its first level.
void addObserved(const Frame& frame, const Model& model, Span& span) {
  std::vector<Rows> origins(frame.levelCount());
  double longest = 0;
  for (const SeriesSpan& series : frame.series()) {
    if (series.firstObserved == series.end) continue;
    origins[frame.levels()[series.firstObserved]].push_back(series.firstObserved);
    longest = std::max(longest, frame.time(series.end - 1) - frame.time(series.firstObserved));
  }
  for (const Rows& own : origins) {
    span.series.push_back(sizeOf(own));
    span.seen.push_back(0);
    std::vector<Estimate>& observed = span.observed.emplace_back(frame.levelCount());
    if (own.empty() || span.steps > std::min<double>(longest, kMaxHorizon)) continue;
    const ObservedCourse course(frame, model, own, static_cast<int>(span.steps), Between::kNearestVisit);
    span.seen.back() = course.seen().back();
    std::vector<Share> shares = course.sharesOf([](const NumberTable& table) { return table.back(); });
    for (int level = 0; level < frame.levelCount(); ++level) {
      shares[level].trials = span.seen.back();
      observed[level] = shares[level].interval();
    }
  }
}

}  // namespace

NumberTable transitionsOver(const Model& model, const Conditions& conditions, double steps) {
  const bool isMatrix = model.isFinite() && model.order() <= 1;
  requireBetween("The span, in steps,", steps, 1, isMatrix ? 1e15 : kMaxHorizon);
  if (steps != std::floor(steps)) refuse({"The span is ", steps, " steps. Give a whole number of them."});
  const int levelCount = model.levelCount();
  NumberTable table;
  if (isMatrix) {
    Kernel kernel(model);
    MatrixPowers powers(transitionMatrix(kernel, model.emptyPast(), conditions, levelCount));
    for (int from = 0; from < levelCount; ++from) {
      table.emplace_back(levelCount)[from] = 1;
      powers.push(table.back(), steps);
    }
    return table;
  }
  for (int from = 0; from < levelCount; ++from) {
    Outlook outlook{model.emptyPast(), std::vector<Conditions>(static_cast<int>(steps), conditions)};
    for (int lag = 0; lag < model.order(); ++lag) outlook.past.observe(static_cast<Level>(from));
    table.push_back(quickDistributions(model, outlook, from).back());
  }
  return table;
}

std::vector<Span> spansOf(const FittedData& fitted, const ModelSpec& spec, const Conditions& conditions,
                          const Numbers& steps, const ChainOptions& options) {
  const Model& model = fitted.estimation.model;
  std::vector<Span> spans;
  for (const double each : steps) {
    Span& span = spans.emplace_back(Span{.steps = each});
    for (const Numbers& row : transitionsOver(model, conditions, each)) {
      std::vector<Estimate>& estimates = span.chances.emplace_back();
      for (const double chance : row) estimates.push_back({chance});
    }
    addObserved(fitted.frame, model, span);
  }
  // A simulation is too rough to differentiate.
  if (!model.isFinite() || model.order() > 1) return spans;
  if (!fitted.estimation.isClosedForm()) {
    addIntervals(fitted, conditions, steps, options, spans);
    return spans;
  }
  const FittedData asLogits(fitted.frame.data(), saturatedAsMultinomial(spec));
  if (!asLogits.estimation.reachedMaximum()) return spans;
  addIntervals(asLogits, {Numbers(asLogits.estimation.layout().predictors.size(), 1)}, steps, options, spans);
  return spans;
}

}  // namespace arosm
