#pragma once

#include "arosm/fit.h"

namespace arosm {

// Sample i draws from stream i of the seed, so batches can run anywhere and in any order.
struct SampleOptions {
  Parameters parameters{};
  int length = 0;
  int samples = 500;
  Seed seed = 1;
  // The number of the batch's first sample.
  int first = 0;
  Progress onProgress{};
};

// The arrays follow EstimatorSummary::parameters.
struct Replicate {
  Status status = Status::kFailed;
  Numbers estimates;
  std::vector<std::optional<bool>> covered;
};

struct BoxPlot {
  double low = kNone;
  double q1 = kNone;
  double median = kNone;
  double q3 = kNone;
  double high = kNone;
  Numbers outliers;
};

// Each ...Error is a Monte Carlo standard error.
struct ParameterSummary {
  std::string name;
  double truth = kNone;
  int estimates = 0;
  std::optional<BoxPlot> box;
  double bias = kNone;
  double biasError = kNone;
  double rmse = kNone;
  double rmseError = kNone;
  int intervals = 0;
  double coverage = kNone;
  double coverageError = kNone;
};

struct StatusCounts {
  int converged = 0;
  int boundary = 0;
  int separated = 0;
  int unidentified = 0;
  int failed = 0;
};

struct EstimatorSummary {
  int samples = 0;
  StatusCounts statuses;
  std::vector<ParameterSummary> parameters;
  Names warnings;
  Notices notices{};
};

struct DependenceSummary {
  int samples = 0;
  // Samples that stayed in one level and have no kappa.
  int constant = 0;
  double meanKappa = kNone;
  double meanKappaError = kNone;
  double impliedKappa = kNone;
};

std::vector<Replicate> fitReplicates(const SampleOptions& options);
EstimatorSummary summarizeReplicates(const Parameters& parameters, const std::vector<Replicate>& replicates);
DependenceSummary studyDependence(const SampleOptions& options);

}  // namespace arosm
