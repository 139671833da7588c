#include "arosm/check.h"

#include <algorithm>
#include <cmath>

#include "checking/verdict.h"
#include "inference/summary.h"
#include "model/kernel.h"
#include "series/sample_kappa.h"
#include "support/lists.h"
#include "support/notices.h"
#include "support/statistics.h"

namespace arosm {
namespace {

// Each table has the data in its first row, and a simulated series in each other.
struct Pool {
  NumberTable kappa;
  NumberTable meanRuns;
  NumberTable runCounts;
  NumberTable pit;
  NumberTable sizes;

  void add(const Sample& sample, const Discrepancy& discrepancy, int maxLag) {
    const RunSummary runs = summariseRuns(sample.frame, sample.levels, runCounts.empty() ? 0 : sizeOf(runCounts[0]));
    const std::array<double, 3> parts = discrepancy.sizes();
    kappa.push_back(sampleKappa(sample.frame, sample.levels, maxLag).kappa);
    meanRuns.push_back(runs.meanByLevel);
    runCounts.push_back(runs.countByClass);
    pit.push_back(discrepancy.pit);
    sizes.emplace_back(parts.begin(), parts.end());
  }
};

Numbers columnOf(const NumberTable& table, int column, int firstRow) {
  Numbers values;
  for (int row = firstRow; row < sizeOf(table); ++row) values.push_back(table[row][column]);
  return values;
}

Envelope envelopeOf(const NumberTable& table) {
  Envelope envelope;
  envelope.observed = table[0];
  for (int column = 0; column < sizeOf(table[0]); ++column) {
    const Numbers simulated = sortedKnown(columnOf(table, column, 1));
    envelope.expected.push_back(meanOf(simulated).value);
    envelope.lower.push_back(quantile(simulated, kSignificance / 2));
    envelope.upper.push_back(quantile(simulated, 1 - kSignificance / 2));
  }
  return envelope;
}

// The share of the pool, the data included, that is at least as large as the data.
double tailShare(const Numbers& values) {
  const auto count = std::count_if(values.begin(), values.end(), [&](double value) { return !(value < values[0]); });
  return static_cast<double>(count) / sizeOf(values);
}

// The overall statistic is the largest of the three parts, each standardised over the whole pool. That treats the
// data and the simulations alike, so the bootstrap calibrates it with no second level.
void addTests(const NumberTable& sizes, Check& result) {
  Numbers largest(sizes.size(), -1e300);
  const std::array<double*, 3> parts{&result.parts.transitions, &result.parts.stays, &result.parts.memory};
  for (int part = 0; part < sizeOf(parts); ++part) {
    const Numbers values = columnOf(sizes, part, 0);
    const Mean mean = meanOf(values);
    const double deviation = mean.error * std::sqrt(sizeOf(values));
    // A model can match a part by construction, as persistence matches the stays.
    if (deviation < 1e-3) continue;
    *parts[part] = tailShare(values);
    for (int i = 0; i < sizeOf(values); ++i) largest[i] = std::max(largest[i], (values[i] - mean.value) / deviation);
  }
  result.p = tailShare(largest);
}

}  // namespace

Check check(const Data& data, const ModelSpec& spec, const CheckOptions& options) {
  requireBetween("The number of replicates", options.replicates, 19, 100'000);
  requireBetween("The highest lag", options.maxLag, 1, kMaxLag);
  const FittedData fitted(data, spec);
  const Model& model = fitted.estimation.model;
  Check result;
  const UsableFit fit = requireFit(fitted.estimation, fitted.sample(), spec);
  result.fit = fit.summary;
  warnAll(result, fit.notices);
  const Discrepancy observed = discrepancyOf(model, fitted.sample());
  Pool pool;
  pool.add(fitted.sample(), observed, options.maxLag);
  for (int replicate = 0; replicate < options.replicates; ++replicate) {
    report(options.onProgress, replicate, options.replicates);
    const Levels levels = redraw(model, fitted.sample(), Random(options.seed, Purpose::kBootstrap, replicate));
    const Sample drawn{fitted.frame, levels, fitted.rows};
    pool.add(drawn, discrepancyOf(estimate(drawn, spec).model, drawn), options.maxLag);
  }

  result.replicates = options.replicates;
  result.transitions = observed.transitions;
  result.kappa = envelopeOf(pool.kappa);
  result.meanRuns = envelopeOf(pool.meanRuns);
  result.runCounts = envelopeOf(pool.runCounts);
  for (int runClass = 0; runClass < sizeOf(pool.runCounts[0]); ++runClass) {
    result.runClasses.push_back(shortestRunOf(runClass));
  }
  result.pit = envelopeOf(pool.pit);
  addTests(pool.sizes, result);
  addVerdict(spec, observed, data.levels, result);
  return result;
}

}  // namespace arosm
