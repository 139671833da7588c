#include <array>
#include <cmath>

#include "arosm/study.h"
#include "simulation/targets.h"
#include "support/lists.h"
#include "support/notices.h"
#include "support/statistics.h"

namespace arosm {
namespace {

// Tukey's.
BoxPlot boxOf(const Numbers& sorted) {
  BoxPlot box;
  box.q1 = quantile(sorted, 0.25);
  box.median = quantile(sorted, 0.5);
  box.q3 = quantile(sorted, 0.75);
  const double reach = 1.5 * (box.q3 - box.q1);
  for (const double value : sorted) {
    if (value < box.q1 - reach || value > box.q3 + reach) {
      box.outliers.push_back(value);
      continue;
    }
    if (std::isnan(box.low)) box.low = value;
    box.high = value;
  }
  return box;
}

ParameterSummary summariseTarget(const Target& target, int position, const std::vector<Replicate>& replicates) {
  Numbers estimates;
  Numbers covered;
  for (const Replicate& replicate : replicates) {
    estimates.push_back(replicate.estimates[position]);
    if (replicate.covered[position]) covered.push_back(*replicate.covered[position] ? 1 : 0);
  }
  estimates = sortedKnown(estimates);
  Numbers squares;
  for (const double estimate : estimates) squares.push_back((estimate - target.truth) * (estimate - target.truth));
  const Mean mean = meanOf(estimates);
  const Mean meanSquare = meanOf(squares);
  const Mean coverage = meanOf(covered);
  const double rmse = std::sqrt(meanSquare.value);
  return {.name = target.name,
          .truth = target.truth,
          .estimates = sizeOf(estimates),
          .box = estimates.empty() ? std::nullopt : std::optional(boxOf(estimates)),
          .bias = mean.value - target.truth,
          .biasError = mean.error,
          .rmse = rmse,
          .rmseError = meanSquare.error / (2 * rmse),
          .intervals = sizeOf(covered),
          .coverage = coverage.value,
          .coverageError = coverage.error};
}

}  // namespace

EstimatorSummary summarizeReplicates(const Parameters& parameters, const std::vector<Replicate>& replicates) {
  const std::vector<Target> targets = targetsOf(parameters);
  EstimatorSummary summary;
  summary.samples = sizeOf(replicates);
  StatusCounts& counts = summary.statuses;
  const std::array byStatus{&counts.converged, &counts.boundary, &counts.separated, &counts.unidentified,
                            &counts.failed};
  int incomplete = 0;
  for (const Replicate& replicate : replicates) {
    if (replicate.estimates.size() != targets.size() || replicate.covered.size() != targets.size()) {
      refuse({"A replicate does not have the model's ", counted(sizeOf(targets), "parameter"),
              ". Summarise replicates with the parameters that they were drawn from."});
    }
    ++*byStatus[static_cast<std::size_t>(replicate.status)];
    if (sortedKnown(replicate.estimates).size() < targets.size()) ++incomplete;
  }
  for (int i = 0; i < sizeOf(targets); ++i) summary.parameters.push_back(summariseTarget(targets[i], i, replicates));
  if (incomplete > 0) {
    warn(summary, "estimates-missing",
         {"In ", incomplete, " of ", counted(summary.samples, "sample"),
          " some parameter has no finite estimate, because a level did not occur or the fit ",
          "did not settle. Each parameter's figures rest on the samples that have one."});
  }
  return summary;
}

}  // namespace arosm
