#include "support.h"
#include "support/lists.h"
#include "support/statistics.h"

namespace arosm::testing {
namespace {

Parameters noise(int levelCount) {
  Parameters parameters{.alpha = Numbers(levelCount), .beta = {0}, .covariates = {{"x"}}};
  for (int k = 0; k < levelCount; ++k) parameters.phi.push_back(k / (levelCount - 1.0));
  return parameters;
}

// The share of seeded series for which something holds of the fit.
double shareOf(const Parameters& truth, int length, const ModelSpec& spec, const std::function<bool(const Fit&)>& holds,
               Seed seriesCount = 1000) {
  int count = 0;
  for (Seed seed = 1; seed <= seriesCount; ++seed) count += holds(fit(simulated(truth, length, seed), spec)) ? 1 : 0;
  return static_cast<double>(count) / seriesCount;
}

// The promises of docs/methods.md. Under 1% would be a test without power.
void expectLevel(double share) {
  EXPECT_LE(share, 0.08);
  EXPECT_GE(share, 0.01);
}
constexpr double kLeastCoverage = 0.91;

bool rejectsLast(const Fit& result) {
  return result.coefficients.back().p < 0.05;
}

TEST(Calibration, NoiseIsSignificantAtMostOneTimeInTwenty) {
  expectLevel(shareOf(noise(7), 500, {}, rejectsLast));
  expectLevel(shareOf(noise(6), 150, {.covariates = {"x"}}, rejectsLast));
}

// The same series, by the test that takes the scores as given.
TEST(Calibration, WaldsTestOfALoneSlopeWouldNotBe) {
  int rejected = 0;
  for (Seed seed = 1; seed <= 300; ++seed) {
    const Data data = simulated(noise(7), 500, seed);
    rejected += rejectsLast(fit(data, {.scores = fit(data).phi}, {.errors = Errors::kModel})) ? 1 : 0;
  }
  EXPECT_GT(rejected, 0.12 * 300);
}

TEST(Calibration, StayingIsNotTakenForUnequalSpacing) {
  const Parameters staying{.alpha = {0, -1, -2, -3}, .phi = noise(4).phi, .beta = {1.2}, .delta = 2};
  EXPECT_LE(shareOf(staying, 1000, {}, [](const Fit& result) { return result.rulers[0].equalP < 0.05; }), 0.08);
  const Parameters uneven{.alpha = {0, -0.3, -0.6, -5}, .phi = {0, 0.05, 0.1, 1}, .beta = {2}};
  EXPECT_GT(shareOf(
                uneven, 1000, {}, [](const Fit& result) { return result.rulers[0].equalP < 0.05; }, 100),
            0.8);
}

TEST(Calibration, IntervalsCoverWhereScoresTieByChance) {
  const auto coversAlpha = [](const Fit& result) {
    return result.coefficients[0].lower < 0.25 && 0.25 < result.coefficients[0].upper;
  };
  EXPECT_GT(shareOf(weakOrderTwo(), 1000, {.order = 2}, coversAlpha), kLeastCoverage);
  Parameters orderOne = weakOrderTwo();
  orderOne.beta = {0.3};
  const auto coversBeta = [](const Fit& result) {
    return result.coefficients.back().lower < 0.3 && 0.3 < result.coefficients.back().upper;
  };
  EXPECT_GT(shareOf(orderOne, 100, {}, coversBeta), kLeastCoverage);
}

// Four levels that are about equally common.
Parameters withMemory(double beta, double mu, double halfLife) {
  Parameters parameters{.phi = noise(4).phi, .beta = {beta}, .mu = mu, .halfLife = halfLife};
  for (const double score : parameters.phi) parameters.alpha.push_back(-2.5 * (beta + mu) * score);
  return parameters;
}

TEST(Calibration, AShortMemoryIsNotTakenForALag) {
  const auto rejectsLag = [](const Fit& result) { return result.coefficients[3].p < 0.05; };
  expectLevel(shareOf(withMemory(0, 0.7, 1.5), 300, {.memory = true}, rejectsLag, 500));
}

TEST(Calibration, MemoryIsFoundWhereItIsAndNotInNoise) {
  EXPECT_LE(shareOf(withMemory(0, 0, 4), 200, {.memory = true}, rejectsLast, 300), 0.08);
  EXPECT_GT(shareOf(withMemory(0.4, 1.8, 4), 1000, {.memory = true}, rejectsLast, 50), 0.8);
  const auto covers = [](const Fit& result) {
    return result.coefficients.back().lower < 1.2 && 1.2 < result.coefficients.back().upper;
  };
  EXPECT_GT(shareOf(withMemory(0.4, 1.2, 10), 300, {.memory = true}, covers, 300), kLeastCoverage);
}

TEST(Calibration, FreeScoresFindAStepThatEqualScoresMiss) {
  const Parameters step{.alpha = {0, 0, 0, 0, 0, 0, -1.2}, .phi = {0, 0, 0, 0, 0, 0, 1}, .beta = {0.3}};
  EXPECT_GT(shareOf(step, 300, {}, rejectsLast), shareOf(step, 300, {.family = Family::kAdjacent}, rejectsLast) + 0.1);
}

// For two levels the test of a factor is Wald's of the log-odds of its categories, weighted by their precisions.
TEST(JointTests, AreMadeForPredictorsOfSeveralColumns) {
  Data data = series(2, "111211222122221222");
  data.covariates.push_back({"band", {1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3, 3}, {"low", "mid", "high"}});
  const Fit result = fit(data, {.order = 0, .covariates = {"band"}}, {.errors = Errors::kModel});
  const double logit = std::log(5.0);
  const double statistic = 5.0 / 6 * (std::pow(4 * logit / 3, 2) + 2 * std::pow(2 * logit / 3, 2));
  ASSERT_EQ(result.jointTests.size(), 1);
  EXPECT_EQ(result.jointTests[0].df, 2);
  EXPECT_NEAR(result.jointTests[0].p, std::exp(-statistic / 2), 1e-7);
}

}  // namespace
}  // namespace arosm::testing
