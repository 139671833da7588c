#include "arosm/check.h"

#include <algorithm>
#include <cmath>

#include "checking/advice.h"
#include "checking/verdict.h"
#include "inference/summary.h"
#include "model/redraw.h"
#include "model/spec_rules.h"
#include "series/follow_up.h"
#include "series/sample_kappa.h"
#include "support/lists.h"
#include "support/notices.h"
#include "support/statistics.h"
#include "support/tasks.h"

namespace arosm {
namespace {

// Each table has the data in its first row, and a simulated series in each other.
struct Pool {
  NumberTable kappa;
  NumberTable meanRuns;
  NumberTable runCounts;
  NumberTable pit;
  // [series][part]
  NumberTable statistics;
  NumberTable sizes;

  // A row for each table, in their order.
  void add(NumberTable& rows) {
    int next = 0;
    for (NumberTable* table : {&kappa, &meanRuns, &runCounts, &pit, &statistics, &sizes}) {
      table->push_back(std::move(rows[next++]));
    }
  }
};

// For the pool. Without a number of classes of runs, as many as the longest needs.
NumberTable traitsOf(const Sample& sample, const Needs& needs, const Discrepancy& discrepancy, int maxLag,
                     int runClasses = 0) {
  const Levels levels = untilAbsorbed(sample.frame, sample.levels, needs);
  const RunSummary runs = summariseRuns(sample.frame, levels, runClasses);
  Numbers statistics;
  Numbers sizes;
  for (const Departure& departure : discrepancy.departures) {
    statistics.push_back(departure.statistic);
    sizes.push_back(departure.size);
  }
  // Between visits, some lags have so few pairs that their kappa is noise, which would pass for a large misfit.
  constexpr int kFewestPairs = 30;
  SampleKappa byLag = sampleKappa(sample.frame, levels, maxLag);
  for (int lag = 0; lag < maxLag && sample.frame.bridges(); ++lag) {
    if (byLag.pairs[lag] < kFewestPairs) byLag.kappa[lag] = kNone;
  }
  return {byLag.kappa, runs.meanByLevel, runs.countByClass, discrepancy.pit, statistics, sizes};
}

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

// Each value less the mean of those known, over their standard deviation; 0 where it is missing or they are all alike.
Numbers standardised(Numbers values) {
  // A model can match a part by construction, as persistence matches the stays.
  constexpr double kSigmaIsZeroBelow = 1e-3;
  const Numbers known = sortedKnown(values);
  const Mean mean = meanOf(known);
  const double deviation = mean.error * std::sqrt(sizeOf(known));
  for (double& value : values) {
    value = deviation >= kSigmaIsZeroBelow && !std::isnan(value) ? (value - mean.value) / deviation : 0;
  }
  return values;
}

// The statistic is the sum of squares of the standardised kappas. Kappa is 1 less the mean chance that two values
// lie on opposite sides of a cut between levels, over 2 D / (q - 1), which turns its gap into one of chances.
void addKappaDepartures(const Sample& sample, Pool& pool) {
  constexpr auto kPart = static_cast<std::size_t>(CheckPart::kKappa);
  const int maxLag = sizeOf(pool.kappa[0]);
  const double unit = 2 * sampleKappa(sample.frame, sample.levels, 1).dispersion / (sample.frame.levelCount() - 1);
  const int lagsWithPairs = sizeOf(sortedKnown(pool.kappa[0]));
  for (int lag = 0; lag < maxLag; ++lag) {
    const Numbers values = columnOf(pool.kappa, lag, 0);
    const Numbers scores = standardised(values);
    const double mean = meanOf(sortedKnown(values)).value;
    for (int i = 0; i < sizeOf(values); ++i) {
      pool.statistics[i][kPart] += scores[i] * scores[i];
      if (!std::isnan(values[i]))
        pool.sizes[i][kPart] += unit * std::abs(values[i] - mean) / std::max(1, lagsWithPairs);
    }
  }
}

// For each member of the pool, the share of the pool that is at least as large.
Numbers tailShares(const Numbers& values) {
  const Numbers sorted = sortedKnown(values);
  Numbers shares;
  for (const double value : values) {
    shares.push_back(static_cast<double>(sorted.end() - std::lower_bound(sorted.begin(), sorted.end(), value)) /
                     sizeOf(sorted));
  }
  return shares;
}

// The overall statistic is the least of the parts' p-values, and between equals the largest standardised part. That
// treats the data and the simulations alike, so the bootstrap calibrates it with no second level.
void addTests(const Pool& pool, bool hasSeveralSeries, Check& result) {
  CheckParts& parts = result.parts;
  const std::array<double*, kCheckPartCount> p{&parts.transitions, &parts.stays,   &parts.memory,
                                               &parts.kappa,       &parts.leaving, &parts.series};
  std::vector<std::pair<double, double>> ranks(pool.statistics.size(), {1, 0});
  for (int part = 0; part < kCheckPartCount; ++part) {
    if (static_cast<CheckPart>(part) == CheckPart::kSeries && !hasSeveralSeries) continue;
    const Numbers scores = standardised(columnOf(pool.statistics, part, 0));
    const Numbers shares = tailShares(scores);
    *p[part] = shares[0];
    for (int i = 0; i < sizeOf(ranks); ++i) {
      ranks[i] = {std::min(ranks[i].first, shares[i]), std::min(ranks[i].second, -scores[i])};
    }
  }
  const auto asExtreme = std::count_if(ranks.begin(), ranks.end(), [&](const auto& rank) { return rank <= ranks[0]; });
  result.p = static_cast<double>(asExtreme) / sizeOf(ranks);
  result.rejected = result.p <= kSignificance;

  for (int part = 0; part < kCheckPartCount && result.rejected; ++part) {
    if (!(*p[part] <= kSignificance)) continue;
    const double size = std::max(0.0, pool.sizes[0][part] - meanOf(columnOf(pool.sizes, part, 1)).value);
    const auto smaller = std::find_if(result.findings.begin(), result.findings.end(),
                                      [&](const Finding& finding) { return finding.size < size; });
    result.findings.insert(smaller, {static_cast<CheckPart>(part), "", size});
  }
}

}  // namespace

Check check(const Data& data, const ModelSpec& spec, const CheckOptions& options) {
  requireBetween("The number of replicates", options.replicates, 19, 100'000);
  requireBetween("The highest lag", options.maxLag, 1, kMaxLag);
  const Needs needs = needsOf(spec);
  const bool absorbs = !needs.absorbing.empty();
  const FittedData own(data, spec);
  const ModelSpec atVisits = withoutDates(spec);
  const Data followed = absorbs ? withFollowUp(own.frame, needs, Random(options.seed, Purpose::kSample, 0)) : Data{};
  std::optional<FittedData> refitted;
  const FittedData& fitted =
      absorbs ? refitted.emplace(followed, atVisits, MultistartOptions{.from = &own.estimation.model, .polishes = true})
              : own;
  const Model& model = fitted.estimation.model;
  Check result;
  const UsableFit fit = requireFit(own.estimation, own.sample(), spec);
  result.fit = fit.summary;
  warnAll(result, fit.notices);
  const Discrepancy observed = discrepancyOf(model, fitted.sample());
  if (options.onStep) options.onStep(observed.transitions);
  Pool pool;
  NumberTable ofData = traitsOf(fitted.sample(), needs, observed, options.maxLag);
  pool.add(ofData);
  const auto replicate = [&](int number) {
    const Redrawn redrawn = redraw(model, fitted.sample(), needs, Random(options.seed, Purpose::kBootstrap, number));
    const Sample drawn = redrawn.sample();
    const Discrepancy discrepancy = discrepancyOf(estimate(drawn, atVisits, {.from = &model}).model, drawn);
    return traitsOf(drawn, needs, discrepancy, options.maxLag, sizeOf(pool.runCounts[0]));
  };
  shareTasks(options.replicates, options.onProgress, replicate,
             [&](int /*number*/, NumberTable& traits) { pool.add(traits); });

  result.replicates = options.replicates;
  result.transitions = observed.transitions;
  result.kappa = envelopeOf(pool.kappa);
  result.meanRuns = envelopeOf(pool.meanRuns);
  result.runCounts = envelopeOf(pool.runCounts);
  for (int runClass = 0; runClass < sizeOf(pool.runCounts[0]); ++runClass) {
    result.runClasses.push_back(shortestStayOf(runClass));
  }
  result.pit = envelopeOf(pool.pit);
  result.movement = observed.movement.movement();
  addKappaDepartures({fitted.frame, untilAbsorbed(fitted.frame, fitted.frame.levels(), needs), fitted.rows}, pool);
  addTests(pool, sizeOf(fitted.frame.series()) > 1, result);
  for (Finding& finding : result.findings) finding.text = findingText(finding.part, observed, data, result);
  result.verdict = verdictOf(result);
  if (result.rejected) addAdvice(own, spec, options.seasons, result);
  return result;
}

}  // namespace arosm
