#include "support.h"

namespace arosm::testing {
namespace {

// With leaving probabilities a and b, the stationary distribution is (b, a) / (a + b) and kappa(h) = rho(h) = (1 - a -
// b)^h.
TEST(Chain, TwoLevelsMatchTheClosedFormEvenWhenNearlyAbsorbing) {
  for (const double beta : {-2.0, 1.0, 30.0, 400.0}) {
    const double alpha = -1.45 * beta;
    const double a = 1 / (1 + std::exp(-alpha - beta));
    const double b = 1 / (1 + std::exp(alpha + 2 * beta));
    const Chain result = chain({.alpha = {0, alpha}, .phi = {0, 1}, .beta = {beta}}, {.maxLag = 3});
    EXPECT_NEAR(result.stationary[0] / (b / (a + b)), 1, 1e-10);
    EXPECT_NEAR(result.meanStay[0] * a, 1, 1e-10);
    EXPECT_NEAR(result.kappa[2], std::pow(1 - a - b, 3), 1e-12);
    EXPECT_NEAR(result.acf[2], std::pow(1 - a - b, 3), 1e-12);
    EXPECT_TRUE(result.irreducible && result.aperiodic);
  }
}

TEST(Chain, LagsWithoutEffectChangeNothingHoweverManyHistoriesTheyMake) {
  const Chain small = chain(sleepModel());
  for (const int order : {3, 6}) {
    Parameters padded = sleepModel();
    padded.beta.resize(order);
    const Chain large = chain(padded);
    expectNear(large.stationary, small.stationary, 1e-9);
    expectNear(large.kappa, small.kappa, 1e-9);
    expectNear(large.meanStay, small.meanStay, 1e-7);
    EXPECT_TRUE(large.warnings.empty());
  }
}

// A model in lag 6 alone is six interleaved copies of the order-1 chain.
TEST(Chain, ASeasonalLagMovesTheDependenceToThatLag) {
  Parameters parameters{.alpha = {0, -1, -2.5, -4}, .phi = {0, 0.4, 0.7, 1}, .beta = {1.6}};
  const Chain plain = chain(parameters);
  parameters.beta = {0, 0, 0, 0, 0, 1.6};
  const Chain seasonal = chain(parameters);
  expectNear(seasonal.stationary, plain.stationary, 1e-9);
  expectNear({seasonal.kappa[0], seasonal.kappa[5], seasonal.kappa[11]}, {0, plain.kappa[0], plain.kappa[1]}, 1e-9);
}

TEST(Chain, ALongSimulationFollowsTheImpliedChain) {
  const Parameters parameters{
      .alpha = {0, -0.5, -1.5, -2}, .phi = {0, 0.4, 0.7, 1}, .beta = {2, 1}, .delta = 0.8, .lags = LagCoding::kScore};
  const Data data = simulated(parameters, 200'000);
  const Chain implied = chain(parameters, {.maxLag = 4});
  expectNear(kappa(data, {.maxLag = 4}).kappa, implied.kappa, 0.01);
  const std::vector<int> counts = describe(data).counts;
  for (int k = 0; k < 4; ++k) EXPECT_NEAR(counts[k] / 2e5, implied.stationary[k], 0.01);
}

TEST(Chain, ReportsPeriodicAbsorbingAndSplitChains) {
  const ModelSpec markov{.family = Family::kMarkov};
  const Chain cycle = chain(series(3, "1231231231"), markov);
  EXPECT_TRUE(cycle.irreducible);
  EXPECT_FALSE(cycle.aperiodic);
  expectNear(cycle.stationary, Numbers(3, 1 / 3.0), 1e-12);

  const Chain absorbing = chain(fromTable({{6, 2}, {0, 5}}), markov);
  EXPECT_FALSE(absorbing.irreducible);
  EXPECT_EQ(absorbing.stationary, (Numbers{0, 1}));
  EXPECT_NEAR(absorbing.meanStay[0], 4, 1e-12);
  EXPECT_TRUE(mentions(absorbing.warnings, "has no κ"));

  const Chain split = chain(fromTable({{6, 0}, {0, 5}}), markov);
  EXPECT_TRUE(std::isnan(split.stationary[0]));
  EXPECT_TRUE(mentions(split.warnings, "depends on where"));
}

TEST(Chain, IsTakenAtTheChosenCovariateValue) {
  const Data data = simulated(sixLevels(), 500);
  const ModelSpec spec{.covariates = {"x"}};
  expectNear(chain(data, spec, {.at = {{"x", 1.5}}}).transition[2],
             distributionByFormula(fit(data, spec), spec, {3}, {1.5}), 1e-12);
}

TEST(Chain, TooManyHistoriesAreRefused) {
  Parameters parameters = sleepModel();
  parameters.beta.resize(30);
  EXPECT_REFUSES(chain(parameters), "4^30 histories");
}

}  // namespace
}  // namespace arosm::testing
