#pragma once

#include "arosm/fit.h"

namespace arosm {

struct BootstrapOptions {
  int replicates = 199;
  Seed seed = 1;
  // The positions of the smaller and the larger model. Empty: every test where chi-square does not hold.
  std::vector<int> pair{};
};

// One model's first fit. It may yet improve, where it ends below a nested one.
struct CompareStep {
  int position = 0;
  double bic = kNone;
};

struct CompareOptions {
  std::vector<ModelSpec> models{};
  std::optional<BootstrapOptions> bootstrap{};
  Progress onProgress{};
  Errors errors = Errors::kRobust;
  bool cluster = false;
  std::function<void(const CompareStep&)> onStep{};
};

struct ComparedModel : FitSummary {
  double deltaAic = kNone;
  double deltaBic = kNone;
};

struct LikelihoodRatioTest {
  int smaller = 0;
  int larger = 0;
  double statistic = 0;
  int df = 0;
  // By the errors that were asked for. It holds only where the caveat is empty.
  double p = 1;
  std::string caveat;
  double bootstrapP = kNone;
  int replicates = 0;
};

struct Comparison {
  int n = 0;
  std::vector<ComparedModel> models;
  std::vector<LikelihoodRatioTest> tests;
  std::optional<int> bestAic;
  std::optional<int> bestBic;
  Names warnings;
  Notices notices{};
  ErrorMethod errorMethod{};
};

// Refits every model on the rows that they have in common, and tests every nested pair.
Comparison compare(const Data& data, const CompareOptions& options);

}  // namespace arosm
