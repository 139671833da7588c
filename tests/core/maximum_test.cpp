#include "estimation/estimation.h"
#include "estimation/optimiser.h"
#include "estimation/starts.h"
#include "inference/nesting.h"
#include "support.h"

namespace arosm::testing {
namespace {

// Given the scores the problem is concave, so a grid of fixed scores bounds the maximum from below with no search.
double bestOnGrid(const Data& data, ModelSpec spec, int steps) {
  double best = -1e300;
  for (int second = 0; second <= steps; ++second) {
    for (int third = second; third <= steps; ++third) {
      spec.scores = {0, static_cast<double>(second) / steps, static_cast<double>(third) / steps, 1};
      best = std::max(best, fit(data, spec).logLik);
    }
  }
  return best;
}

TEST(LocalMaximum, NoGridOfFixedScoresBeatsTheFitOfAShortSeries) {
  for (Seed seed = 1; seed <= 30; ++seed) {
    const Data data = simulated(weakOrderTwo(), 100, seed);
    const ModelSpec spec{.order = 1 + static_cast<int>(seed % 3)};
    EXPECT_GE(fit(data, spec).logLik, bestOnGrid(data, spec, 8) - 1e-8) << "seed " << seed;
  }
}

TEST(LocalMaximum, MoreStartsFindNothingBetter) {
  Parameters parameters = sixLevels();
  parameters.beta = {0.15, -0.1};
  parameters.alpha.assign(6, 0);
  for (auto& covariate : parameters.covariates) covariate.gamma /= 5;
  for (Seed seed = 1; seed <= 30; ++seed) {
    const Data data = simulated(parameters, 120, seed);
    const ModelSpec spec{.order = 2, .covariates = seed % 2 == 0 ? Names{"x", "w"} : Names{}};
    const Fit usual = fit(data, spec);
    EXPECT_NEAR(usual.logLik, fit(data, spec, {.extraStarts = 30}).logLik, 1e-6) << "seed " << seed;
  }
}

TEST(LocalMaximum, ScreeningStartsOnALongSeriesKeepsTheBestMaximum) {
  const Data data = simulated(sixLevels(), 4000);
  const ModelSpec spec{.order = 2, .covariates = {"x", "w"}};
  EXPECT_NEAR(fit(data, spec).logLik, fit(data, spec, {.extraStarts = 4}).logLik, 1e-6);
}

TEST(LocalMaximum, AStartWithASlopeOfExactlyZeroDoesNotHideItsSign) {
  const Data data = series(4, "3222233314432341422122422144212431111422413421221311143242221222122421");
  const Fit result = fit(data);
  EXPECT_NEAR(result.logLik, fit(data, {.scores = {0, 0, 0, 1}}).logLik, 1e-8);
  EXPECT_LT(result.beta[0], 0);
}

TEST(LocalMaximum, ScoreLagsFindAMaximumWithTwoDistantSteps) {
  const Data data = series(7, "647426544634333436446111442513174212214763171324666311717766633612412724362665");
  const Fit given = fit(data, {.scores = {0, 0.42, 0.42, 0.42, 0.42, 0.42, 1}, .lags = LagCoding::kScore});
  EXPECT_GE(fit(data, {.lags = LagCoding::kScore}).logLik, given.logLik);
}

TEST(LocalMaximum, ACurvedRidgeIsFollowedToItsLimitAndCalledSeparated) {
  const Data data = series(5, "54224125452512214224244142445454145555145515444545551555335444255455");
  ModelSpec spec{.order = 2, .persistence = true, .lags = LagCoding::kScore};
  const Fit result = fit(data, spec);
  EXPECT_EQ(result.status, Status::kSeparated);
  spec.scores = {0, 0.99999, 0.99999, 0.99999, 1};
  EXPECT_GE(result.logLik, fit(data, spec).logLik);
}

TEST(LocalMaximum, ALimitAtInfinityIsPreferredToALowerFiniteMaximum) {
  const Data data =
      series(6, "346445153464655424616626246464444265655344641124141614462644412422131565554544446233464243441113");
  ModelSpec spec{.order = 2, .lags = LagCoding::kFactor};
  const Fit result = fit(data, spec);
  EXPECT_EQ(result.status, Status::kSeparated);
  spec.scores = {0, 0.303, 0.303, 0.9999, 0.9999, 1};
  EXPECT_GE(result.logLik, fit(data, spec).logLik);
}

TEST(LocalMaximum, TheUnitOfACovariateChangesOnlyItsSlope) {
  const Data data = simulated(sixLevels(), 300);
  const ModelSpec spec{.covariates = {"x"}};
  const Fit plain = fit(data, spec);
  for (const double unit : {1e-200, 1e-9, -3.0, 1e12, 1e200}) {
    Data rescaled = data;
    for (double& value : rescaled.covariates[0].values) value = unit * (value + 1000);
    const Fit result = fit(rescaled, spec);
    EXPECT_EQ(result.status, plain.status);
    EXPECT_NEAR(result.logLik, plain.logLik, 1e-7);
    expectNear(result.phi, plain.phi, 1e-6);
    EXPECT_NEAR(result.gamma[0] * unit, plain.gamma[0], 1e-6);
    EXPECT_NEAR(result.se.gamma[0] * std::abs(unit), plain.se.gamma[0], 1e-6);
  }
}

TEST(LocalMaximum, ReversingTheLevelsMirrorsTheScores) {
  Data data = simulated(sixLevels(), 400);
  const Fit rising = fit(data);
  for (double& rank : data.y) rank = 7 - rank;
  const Fit falling = fit(data);
  EXPECT_NEAR(falling.logLik, rising.logLik, 1e-8);
  for (int k = 0; k < 6; ++k) EXPECT_NEAR(falling.phi[k], 1 - rising.phi[5 - k], 1e-6);
}

// Each is fitted on its own, so that nothing lifts a larger model to the smaller one's height.
TEST(LocalMaximum, ALargerModelNeverScoresBelowOneNestedInIt) {
  std::vector<ModelSpec> specs;
  for (const LagCoding lags : {LagCoding::kRank, LagCoding::kScore, LagCoding::kFactor}) {
    for (const bool persistence : {false, true}) {
      const ModelSpec base{.covariates = {"x"}, .persistence = persistence, .lags = lags};
      specs.push_back(base);
      specs.emplace_back(base).covariates.clear();
      specs.emplace_back(base).ownScores = {{"x"}};
      specs.emplace_back(base).scoreKnots = 2;
      specs.emplace_back(base).ties = {2};
      specs.emplace_back(base).scores = {0, 0.3, 0.5, 1};
    }
  }
  for (const Family family : {Family::kAdjacent, Family::kMultinomial, Family::kCumulative}) {
    specs.push_back({.family = family});
    specs.push_back({.family = family, .covariates = {"x"}, .lags = LagCoding::kFactor});
  }
  specs.push_back({.family = Family::kMarkov});
  Parameters parameters = weakOrderTwo();
  parameters.covariates = {{"x", 0.3}};
  int pairs = 0;
  for (Seed seed = 1; seed <= 3; ++seed) {
    const Data data = simulated(parameters, 150, seed);
    Numbers heights;
    for (const ModelSpec& spec : specs) heights.push_back(fit(data, spec).logLik);
    for (std::size_t i = 0; i < specs.size(); ++i) {
      for (std::size_t j = 0; j < specs.size(); ++j) {
        if (i == j || !isNested(specs[i], specs[j], 4)) continue;
        ++pairs;
        EXPECT_GE(heights[j], heights[i] - 1e-7) << "seed " << seed << ": " << i << " in " << j;
      }
    }
  }
  EXPECT_GT(pairs, 500);
}

TEST(LocalMaximum, TheTraceHoldsEveryStartAndRisesToTheFit) {
  const Data data = simulated(weakOrderTwo(), 100);
  const Fit result = fit(data, {.order = 2}, {.extraStarts = 3, .trace = true});
  ASSERT_EQ(result.trace.size(), result.starts + 1);
  for (const TracedStart& optimise : result.trace)
    EXPECT_GE(optimise.steps.back().logLik, optimise.steps[0].logLik - 1e-9);
  EXPECT_EQ(result.trace[result.starts - 1].start, "random scores");
  EXPECT_EQ(result.trace.back().steps.back().logLik, result.logLik);
  EXPECT_TRUE(fit(data, {.order = 2}).trace.empty());
}

TEST(LocalMaximum, LbfgsAloneReachesTheSameMaximum) {
  const Data data = simulated(sixLevels(), 500);
  const FittedData fitted(data, {.order = 2, .covariates = {"x", "w"}});
  const Estimation& newton = fitted.estimation;
  const auto likelihood = makeLikelihood(newton.layout(), newton.design);
  const Numbers start = neutralTheta(newton.layout(), newton.design);
  Evaluation reached;
  likelihood->evaluate(optimiseByLbfgs(*likelihood, constraintsOf(newton.layout()), start), Wanted::kValue, reached);
  EXPECT_NEAR(reached.logLik, newton.logLik, 1e-3);
}

}  // namespace
}  // namespace arosm::testing
