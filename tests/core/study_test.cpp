#include "support.h"

namespace arosm::testing {
namespace {

// No bias beyond chance, a small variance, and intervals that cover.
void expectRecovered(const Parameters& parameters, int length = 2000) {
  constexpr int kSamples = 60;
  const std::vector<Replicate> replicates =
      fitReplicates({.parameters = parameters, .length = length, .samples = kSamples});
  const EstimatorSummary summary = summarizeReplicates(parameters, replicates);
  EXPECT_EQ(summary.statuses.converged + summary.statuses.boundary, kSamples);
  for (const ParameterSummary& parameter : summary.parameters) {
    EXPECT_LT(std::abs(parameter.bias), 4 * parameter.biasError) << parameter.name;
    EXPECT_LT(parameter.rmse, 0.1 + 0.2 * std::abs(parameter.truth)) << parameter.name;
    EXPECT_GT(parameter.coverage, 0.95 - 4 * std::sqrt(0.05 * 0.95 / kSamples)) << parameter.name;
  }
}

TEST(Recovery, Persistence) {
  Parameters parameters = fourLevels();
  parameters.delta = 1;
  expectRecovered(parameters);
}

TEST(Recovery, ScoreLags) {
  expectRecovered({.alpha = {0, -0.3, -1, -2}, .phi = {0, 0.2, 0.7, 1}, .beta = {3, 1}, .lags = LagCoding::kScore});
}

TEST(Recovery, FactorLags) {
  expectRecovered(
      {.alpha = {0, -0.5, -1, -2}, .phi = {0, 0.4, 0.7, 1}, .beta = {2.5, 1.5, 4}, .lags = LagCoding::kFactor});
}

TEST(Recovery, OwnScores) {
  Parameters parameters = fourLevels();
  parameters.covariates = {{"x", 1.5, {0, 0.7, 0.85, 1}}};
  expectRecovered(parameters);
}

TEST(Recovery, DriftingScores) {
  Parameters parameters = fourLevels();
  parameters.earlierPhi = {{0, 0.15, 0.5, 1}};
  expectRecovered(parameters);
}

TEST(Recovery, Memory) {
  expectRecovered({.alpha = {0, -1.8, -3.5, -5.6}, .phi = {0, 0.4, 0.7, 1}, .beta = {0.5}, .mu = 1.7, .halfLife = 2});
}

TEST(Recovery, Recurrence) {
  expectRecovered({.alpha = {0, -0.4, -1, -1.9}, .phi = {0, 0.3, 0.6, 1}, .beta = {0.8}, .nu = 2.5, .halfLife = 3});
}

TEST(Recovery, Jumps) {
  Parameters parameters = fourLevels();
  parameters.beta = {1.5};
  parameters.omega = 0.4;
  expectRecovered(parameters);
}

TEST(Recovery, DurationAndCovariatesOfStaying) {
  Parameters parameters = fourLevels();
  parameters.tau = -0.5;
  parameters.delta = 1;
  parameters.covariates = {{"x", 1, {}, 0.6}};
  expectRecovered(parameters);
}

TEST(Recovery, StaysByLevel) {
  Parameters parameters = sixLevels();
  parameters.beta = {1};
  parameters.deltaByLevel = {1, 1.5, 0.5, 1, 2, 1};
  // It has twice the parameters of the others, and so gets more rows.
  expectRecovered(parameters, 5000);
}

int driftsFound(const Parameters& parameters, int seriesCount) {
  int found = 0;
  for (Seed seed = 1; seed <= static_cast<Seed>(seriesCount); ++seed) {
    const CompareOptions options{.models = {{}, {.scoreKnots = 2}}, .bootstrap = {{.replicates = 19, .seed = seed}}};
    found += compare(simulated(parameters, 400, seed), options).tests[0].bootstrapP <= 0.05 ? 1 : 0;
  }
  return found;
}

TEST(Drift, IsFoundWhereItIs) {
  Parameters parameters = fourLevels();
  parameters.earlierPhi = {{0, 0.05, 0.25, 1}};
  EXPECT_GE(driftsFound(parameters, 10), 9);
}

// Under a true 5%, seven or more in 40 have probability 0.003.
TEST(Drift, IsNotFoundWhereItIsNot) {
  EXPECT_LT(driftsFound(fourLevels(), 40), 7);
}

TEST(Study, BatchesGiveTheSameReplicatesAsOneRun) {
  const std::vector<Replicate> whole = fitReplicates({.parameters = fourLevels(), .length = 200, .samples = 6});
  const std::vector<Replicate> tail =
      fitReplicates({.parameters = fourLevels(), .length = 200, .samples = 2, .first = 4});
  EXPECT_EQ(tail[1].estimates, whole[5].estimates);
  EXPECT_NE(tail[0].estimates, whole[5].estimates);
}

TEST(Study, TheSummaryMatchesFiguresWorkedByHandAndDropsNoReplicateSilently) {
  std::vector<Replicate> replicates{{Status::kSeparated, {kNone}, {std::nullopt}}};
  for (const double estimate : {0.0, 1.0, 2.0, 3.0, 14.0}) {
    replicates.push_back({Status::kConverged, {estimate}, {estimate < 10}});
  }
  const EstimatorSummary summary = summarizeReplicates({.alpha = {0, 1}, .phi = {0, 1}}, replicates);
  const ParameterSummary& alpha = summary.parameters[0];
  EXPECT_EQ(summary.samples, 6);
  EXPECT_EQ(summary.statuses.separated, 1);
  EXPECT_EQ(alpha.estimates, 5);
  expectNear({alpha.bias, alpha.biasError, alpha.rmse, alpha.coverage}, {3, std::sqrt(6.5), std::sqrt(35), 0.8}, 1e-12);
  expectNear({alpha.box->low, alpha.box->q1, alpha.box->median, alpha.box->q3, alpha.box->high}, {0, 1, 2, 3, 3}, 0);
  EXPECT_EQ(alpha.box->outliers, Numbers{14});
}

TEST(Study, SamplesThatStayInOneLevelAreCounted) {
  const Parameters absorbing{.alpha = {0, 0}, .phi = {0, 1}, .beta = {40}};
  const DependenceSummary summary = studyDependence({.parameters = absorbing, .length = 50, .samples = 20});
  EXPECT_EQ(summary.constant, 20);
  EXPECT_TRUE(std::isnan(summary.meanKappa));
}

}  // namespace
}  // namespace arosm::testing
