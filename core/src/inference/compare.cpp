#include "arosm/compare.h"

#include <algorithm>
#include <cmath>

#include "inference/nested_test.h"
#include "inference/nesting.h"
#include "inference/summary.h"

#include "model/estimable.h"
#include "model/redraw.h"
#include "model/spec_rules.h"
#include "support/lists.h"
#include "support/notices.h"
#include "support/statistics.h"
#include "support/tasks.h"

namespace arosm {
namespace {

struct Entrant {
  ModelSpec spec;
  Model model;
  FitSummary summary;
  bool isWeak = false;
  bool holdsParameters = false;
  NestedTests tests;
};

Entrant entrantOf(const ModelSpec& spec, const Estimation& estimation, const Sample& sample,
                  const CompareOptions& options) {
  const Names& labels = sample.frame.data().levels;
  const ErrorOptions errors{options.errors, options.cluster};
  if (estimation.isClosedForm()) {
    return {spec,
            estimation.model,
            summarise(estimation, nullptr, labels),
            false,
            false,
            {estimation.model, sample, errors}};
  }
  const Diagnosis diagnosis(estimation);
  const FitSummary summary = summarise(estimation, &diagnosis, labels);
  if (summary.status == Status::kFailed) return {spec, estimation.model, summary, false, false, {}};
  const Inference inference(diagnosis, sample, errors);
  return {spec,
          estimation.model,
          summary,
          inference.isWeak(),
          diagnosis.isSettled() && diagnosis.holdsParameters(),
          options.errors == Errors::kModel ? NestedTests{} : NestedTests{inference, sample, spec, options.models}};
}

// A larger model that ends below a nested one has missed its maximum, and optimises again from that one's scores.
Estimation estimateAbove(const Sample& sample, const ModelSpec& spec, const Model& nested, double nestedLogLik) {
  Estimation estimation = estimate(sample, spec);
  if (estimation.logLik >= nestedLogLik - tuning::kSameLogLikWithin) return estimation;
  return estimate(sample, spec, {.nested = {nested}});
}

bool hasEmptyCells(const Model& model) {
  for (const auto& entry : model.distributionByHistory) {
    for (int level = 0; level < model.levelCount(); ++level) {
      if (model.occurs(level) && entry.second[level] == 0) return true;
    }
  }
  return false;
}

// Why the chi-square distribution does not hold for this pair, if it does not.
std::string caveatFor(const Entrant& smaller, const Entrant& larger) {
  const auto either = [&](Status status) {
    return smaller.summary.status == status || larger.summary.status == status;
  };
  const bool severalScores = larger.model.layout.slotCount() > 2;
  if (either(Status::kUnidentified) || (severalScores && leavesScoresUnidentified(smaller.spec, larger.spec))) {
    return "The smaller model leaves scores unidentified.";
  }
  if (larger.model.layout.halfLife && !smaller.model.layout.recall.weighted) {
    return "The smaller model leaves the half-life unidentified.";
  }
  const Numbers& fixed = smaller.spec.scores;
  const bool imposesTie = !containsAll(larger.spec.ties, smaller.spec.ties) ||
                          std::adjacent_find(fixed.begin(), fixed.end()) != fixed.end();
  const bool scoresAreFree = larger.spec.family == Family::kStereotype && larger.spec.scores.empty();
  if (smaller.holdsParameters || larger.holdsParameters || (imposesTie && scoresAreFree)) {
    return larger.model.layout.halfLife ? "Some scores tie, or the half-life is at a limit, which is on the boundary."
                                        : "Some scores tie, which is on the boundary.";
  }
  if (either(Status::kSeparated)) return "An estimate runs to infinity.";
  if (hasEmptyCells(larger.model)) return "Some transitions never occur, so the saturated chain is on its boundary.";
  if (larger.spec.scoreKnots > smaller.spec.scoreKnots) return "Scores at a knot rest on few rows and can reach a tie.";
  if (smaller.isWeak || larger.isWeak) return "The effects are too weak to settle the scores or the half-life.";
  return "";
}

double ratioStatistic(double smallerLogLik, double largerLogLik) {
  return std::max(0.0, 2 * (largerLogLik - smallerLogLik));
}

// Sigma = 0 is on the boundary, where half the estimates fall (Self and Liang 1987). Sums over series cannot test it,
// as it is their own variance.
double pOfSeriesEffect(double statistic, int df) {
  if (statistic < tuning::kSameLogLikWithin) return 1;
  return (chiSquareTail(statistic, df - 1) + chiSquareTail(statistic, df)) / 2;
}

// With what its bootstrap needs.
struct PairTest : LikelihoodRatioTest {
  double designEffect = 1;
  bool isIrregular = false;
};

// (1 + the replicates at least as extreme) / (1 + the replicates), drawn from the smaller model. That model holds in
// them, so the data's statistic is first divided by its design effect.
void bootstrap(const Sample& sample, const Needs& needs, const Entrant& smaller, const Entrant& larger,
               const BootstrapOptions& options, const Progress& progress, PairTest& test) {
  int extreme = 0;
  const auto replicate = [&](int number) {
    const Redrawn redrawn = redraw(smaller.model, sample, needs, Random(options.seed, Purpose::kBootstrap, number));
    const Sample drawn = redrawn.sample();
    const Estimation null = estimate(drawn, withoutDates(smaller.spec));
    const Estimation alternative = estimateAbove(drawn, withoutDates(larger.spec), null.model, null.logLik);
    return NumberTable{{ratioStatistic(null.logLik, alternative.logLik)}};
  };
  shareTasks(options.replicates, progress, replicate, [&](int /*number*/, const NumberTable& statistic) {
    if (!(statistic[0][0] < test.statistic / test.designEffect - tuning::kSameLogLikWithin)) ++extreme;
  });
  test.replicates = options.replicates;
  test.bootstrapP = (1.0 + extreme) / (1.0 + options.replicates);
}

void bootstrapTests(const Sample& sample, const Needs& needs, const std::vector<Entrant>& entrants,
                    const CompareOptions& options, std::vector<PairTest>& tests) {
  const BootstrapOptions& settings = *options.bootstrap;
  std::vector<PairTest*> chosen;
  for (PairTest& test : tests) {
    const bool named = settings.pair == std::vector{test.smaller, test.larger};
    if (settings.pair.empty() ? test.isIrregular : named) chosen.push_back(&test);
  }
  if (chosen.empty() && !settings.pair.empty()) {
    refuse({"The two models chosen for the bootstrap are not nested. Give the smaller of a nested pair first."});
  }
  for (int i = 0; i < sizeOf(chosen); ++i) {
    const Progress part = [&](double share) { report(options.onProgress, i + share, sizeOf(chosen)); };
    bootstrap(sample, needs, entrants[chosen[i]->smaller], entrants[chosen[i]->larger], settings, part, *chosen[i]);
  }
}

std::vector<Entrant> fitAll(const Sample& sample, const CompareOptions& options, Comparison& result) {
  const Names& labels = sample.frame.data().levels;
  std::vector<Entrant> entrants;
  estimateEach(
      sample, options.models, options.bootstrap ? Progress{} : options.onProgress,
      [](int /*model*/) { return MultistartOptions{}; },
      [&](int i, const Estimation& estimation) {
        entrants.push_back(entrantOf(options.models[i], estimation, sample, options));
        warnAll(result, noticesOf(estimation, sample, options.models[i]));
      },
      [&](int i, const Estimation& estimation) {
        if (options.onStep && estimation.reachedMaximum()) options.onStep({i, estimation.bic()});
      });
  for (Entrant& larger : entrants) {
    for (const Entrant& smaller : entrants) {
      const bool fallsShort = larger.summary.logLik < smaller.summary.logLik - tuning::kSameLogLikWithin;
      if (!fallsShort || !isNested(smaller.spec, larger.spec, sizeOf(labels))) continue;
      const Estimation again = estimateForAll(sample, larger.spec, {.nested = {smaller.model, larger.model}});
      larger = entrantOf(larger.spec, again, sample, options);
    }
  }
  return entrants;
}

std::vector<PairTest> testNestedPairs(const std::vector<Entrant>& entrants, int levelCount) {
  std::vector<PairTest> tests;
  for (int i = 0; i < sizeOf(entrants); ++i) {
    for (int j = 0; j < sizeOf(entrants); ++j) {
      const Entrant& smaller = entrants[i];
      const Entrant& larger = entrants[j];
      const int df = larger.summary.df - smaller.summary.df;
      const bool failed = smaller.summary.status == Status::kFailed || larger.summary.status == Status::kFailed;
      if (df <= 0 || failed || !isNested(smaller.spec, larger.spec, levelCount)) continue;
      const double statistic = ratioStatistic(smaller.summary.logLik, larger.summary.logLik);
      const std::string caveat = caveatFor(smaller, larger);
      const NestedTest test = larger.spec.random && !smaller.spec.random
                                  ? NestedTest{pOfSeriesEffect(statistic, df)}
                                  : larger.tests.against(i, smaller.model, smaller.tests, statistic, df);
      tests.push_back(
          {{i, j, statistic, df, test.p, test.isOfSlopes ? "" : caveat}, test.designEffect, !caveat.empty()});
    }
  }
  return tests;
}

// Of models that agree to within rounding, the first.
std::optional<int> rank(std::vector<ComparedModel>& models, double FitSummary::*criterion,
                        double ComparedModel::*delta) {
  std::optional<int> best;
  for (int i = 0; i < sizeOf(models); ++i) {
    if (!std::isnan(models[i].*criterion) &&
        (!best || models[i].*criterion < models[*best].*criterion - tuning::kSameLogLikWithin))
      best = i;
  }
  for (ComparedModel& model : models) {
    if (best) model.*delta = std::max(model.*criterion - models[*best].*criterion, 0.0);
  }
  return best;
}

}  // namespace

Comparison compare(const Data& data, const CompareOptions& options) {
  const Needs needs = checkedNeeds(options.models, sizeOf(data.levels));
  const Frame frame(data, needs);
  if (options.bootstrap) requireBetween("The number of replicates", options.bootstrap->replicates, 1, 100'000);
  const Rows rows = frame.usableRows(needs);
  const Sample sample{frame, frame.levels(), rows};
  requireVariation(sample, needs.order);
  for (const ModelSpec& spec : options.models) {
    requireEstimable(spec, frame);
    if (frame.bridges() && !containsAll(spec.dated, needs.dated)) {
      refuse(
          {"The models differ in their dated levels, so their likelihoods are of different data. Date the same levels "
           "in all."});
    }
  }

  Comparison result;
  result.n = sizeOf(rows);
  result.errorMethod = IndependentSums(seriesSizesOf(frame, rows), {options.errors, options.cluster}).method();
  const std::vector<Entrant> entrants = fitAll(sample, options, result);
  for (const Entrant& entrant : entrants) result.models.push_back({entrant.summary});
  result.bestAic = rank(result.models, &FitSummary::aic, &ComparedModel::deltaAic);
  result.bestBic = rank(result.models, &FitSummary::bic, &ComparedModel::deltaBic);
  std::vector<PairTest> tests = testNestedPairs(entrants, frame.levelCount());
  if (options.bootstrap) bootstrapTests(sample, needs, entrants, options, tests);
  result.tests.assign(tests.begin(), tests.end());
  return result;
}

}  // namespace arosm
