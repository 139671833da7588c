#include "support.h"
#include "support/statistics.h"

namespace arosm::testing {
namespace {

constexpr double kChiSquare95 = 3.841459;
const FitOptions kTextbook{.errors = Errors::kModel};
const FitOptions kProfiled{.profile = true, .errors = Errors::kModel};

Data threeLevels() {
  return fromTable({{40, 18, 6}, {15, 30, 19}, {6, 20, 38}});
}

TEST(Errors, TwoLevelsGiveWoolfsOddsRatioInEveryFamily) {
  const double logRatio = std::log(30.0 * 25 / (10 * 15));
  const double se = std::sqrt(1 / 30.0 + 1 / 10.0 + 1 / 15.0 + 1 / 25.0);
  for (const Family family : {Family::kStereotype, Family::kAdjacent, Family::kMultinomial, Family::kCumulative}) {
    const Fit result = fit(fromTable({{30, 10}, {15, 25}}), {.family = family}, kTextbook);
    EXPECT_NEAR(result.coefficients[1].estimate, logRatio, 1e-7);
    EXPECT_NEAR(result.coefficients[1].se, se, 1e-7);
    EXPECT_NEAR(result.coefficients[0].se, std::sqrt(4 * (1 / 30.0 + 1 / 10.0) + 1 / 15.0 + 1 / 25.0), 1e-7);
    EXPECT_NEAR(result.oddsRatios[0].upper, std::exp(logRatio + 1.959964 * se), 1e-4);
  }
}

// With one predictor and no tie, the two are one model in two parameterisations.
TEST(Errors, OddsRatiosBetweenAnyLevelsAgreeWithTheMultinomialModel) {
  for (const std::vector<int>& contrast : {std::vector{1, 2}, {2, 3}, {3, 1}}) {
    const OddsRatio ours = fit(threeLevels(), {}, {.contrast = contrast, .errors = Errors::kModel}).oddsRatios[0];
    const OddsRatio theirs =
        fit(threeLevels(), {.family = Family::kMultinomial}, {.contrast = contrast, .errors = Errors::kModel})
            .oddsRatios[0];
    expectNear({ours.estimate, ours.lower, ours.upper}, {theirs.estimate, theirs.lower, theirs.upper}, 1e-5);
  }
}

TEST(Errors, AScoresErrorIsTheCurvatureOfItsProfile) {
  const Fit result = fit(threeLevels());
  const auto fixedAt = [&](double shift) {
    return fit(threeLevels(), {.scores = {0, result.phi[1] + shift, 1}}).logLik;
  };
  const double curvature = (2 * result.logLik - fixedAt(1e-3) - fixedAt(-1e-3)) / 1e-6;
  EXPECT_NEAR(result.se.phi[1], 1 / std::sqrt(curvature), 1e-5);
  EXPECT_NEAR(result.rulers[0].distances[1].se, result.se.phi[1], 1e-12);
}

TEST(Profile, AnIntervalEndsWhereTheDevianceReachesTheCriticalValueOrTheRangeEnds) {
  const Parameters parameters{.alpha = {0, -0.5, -2}, .phi = {0, 0.3, 1}, .beta = {0.8, 0.2}};
  int inside = 0;
  for (Seed seed = 1; seed <= 20; ++seed) {
    const Data data = simulated(parameters, 150, seed);
    const Fit result = fit(data, {}, kProfiled);
    const Estimate score = result.rulers[0].scores[1];
    for (const double end : {score.lower, score.upper}) {
      const double deviance = 2 * (result.logLik - fit(data, {.scores = {0, end, 1}}).logLik);
      EXPECT_LT(deviance, kChiSquare95 + 0.003) << "seed " << seed;
      if (end == 0 || end == 1) continue;
      ++inside;
      EXPECT_GT(deviance, kChiSquare95 - 0.003) << "seed " << seed;
    }
  }
  EXPECT_GT(inside, 10);
}

TEST(Profile, SeveralWeakSlopesLeaveTheCutOffAtChiSquares) {
  const Data data = simulated({.alpha = {0, -0.5, -2}, .phi = {0, 0.5, 1}, .beta = {0.8, 0.2}}, 500, 1);
  const Fit result = fit(data, {.order = 2}, kProfiled);
  const Estimate score = result.rulers[0].scores[1];
  for (const double end : {score.lower, score.upper}) {
    EXPECT_NEAR(2 * (result.logLik - fit(data, {.order = 2, .scores = {0, end, 1}}).logLik), kChiSquare95, 0.003);
  }
}

// The two outer scores are found by a search over fits with fixed scores.
TEST(Profile, AnInnerDistanceEndsWhereItsDevianceIsCritical) {
  const Data data = simulated(fourLevels(), 2000);
  const Fit result = fit(data, {}, kProfiled);
  const Distance& inner = result.rulers[0].distances[1];
  for (const double end : {inner.lower, inner.upper}) {
    double best = -kInfinity;
    for (int i = -60; i <= 60; ++i) {
      const double below = result.phi[1] + i / 600.0;
      best = std::max(best, fit(data, {.scores = {0, below, below + end, 1}}, kTextbook).logLik);
    }
    EXPECT_NEAR(2 * (result.logLik - best), kChiSquare95, 0.01);
  }
}

TEST(Profile, TiesAndEqualSpacingHaveLikelihoodRatioTests) {
  const Fit result = fit(threeLevels(), {}, kProfiled);
  const auto tailWith = [&](double score) {
    return std::erfc(std::sqrt(result.logLik - fit(threeLevels(), {.scores = {0, score, 1}}).logLik));
  };
  EXPECT_NEAR(result.rulers[0].distances[1].tieP / tailWith(1), 1, 1e-4);
  EXPECT_NEAR(result.rulers[0].equalP, tailWith(0.5), 1e-4);
}

// For an intercept alone the sandwich is G/(G - 1) sum_g (successes_g - n_g p)^2 / (n p (1 - p))^2.
TEST(Errors, ClusteringGivesTheSandwich) {
  Data data = series(2, "222111121122");
  data.series = {1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3};
  data.seriesNames = {"x", "y", "z"};
  EXPECT_NEAR(fit(data, {.order = 0}, {.cluster = true}).se.alpha[1], std::sqrt(1.5 * 2) / 3, 1e-8);
  EXPECT_REFUSES(fit(threeLevels(), {}, {.cluster = true}), "two or more series");
}

TEST(Categories, TheReferenceChangesTheSlopesButNotTheFit) {
  Data data = simulated(sixLevels(), 400);
  Numbers codes;
  for (const double x : data.covariates[0].values) codes.push_back(x < -0.5 ? 1 : x < 0.5 ? 2 : 3);
  data.covariates.push_back({"band", codes, {"low", "mid", "high"}});
  const Fit first = fit(data, {.covariates = {"band"}});
  const Fit second = fit(data, {.covariates = {"band"}, .references = {{"band", "mid"}}});
  EXPECT_NEAR(second.logLik, first.logLik, 1e-8);
  expectNear(second.gamma, {-first.gamma[0], first.gamma[1] - first.gamma[0]}, 1e-6);
  EXPECT_EQ(second.coefficients.back().name, "band = high");
}

TEST(ChiSquare, MatchesTabulatedPoints) {
  EXPECT_NEAR(chiSquareTail(kChiSquare95, 1), 0.05, 1e-7);
  EXPECT_NEAR(chiSquareTail(7, 2), std::exp(-3.5), 1e-14);
  EXPECT_NEAR(chiSquareTail(15.08627, 5), 0.01, 1e-7);
  EXPECT_NEAR(chiSquareTail(124.3421, 100), 0.05, 1e-6);
  EXPECT_NEAR(chiSquareTail(1074.679, 1000), 0.05, 1e-5);
}

TEST(Compare, RefitsOnCommonRowsAndTestsNestedPairsOnly) {
  Data data = simulated(sixLevels(), 400);
  const Comparison result =
      compare(data, {.models = {{}, {.order = 3}, {.family = Family::kCumulative}}, .errors = Errors::kModel});
  EXPECT_EQ(result.n, 397);
  data.y[0] = data.y[1] = kNone;
  EXPECT_NEAR(result.models[0].logLik, fit(data).logLik, 1e-8);
  ASSERT_EQ(result.tests.size(), 1);
  EXPECT_EQ(result.tests[0].larger, 1);
  EXPECT_NEAR(result.tests[0].p, std::exp(result.models[0].logLik - result.models[1].logLik), 1e-12);
}

TEST(Compare, BootstrapsWhereChiSquareFails) {
  const Comparison result = compare(threeLevels(), {.models = {{.order = 0}, {}, {.family = Family::kAdjacent}},
                                                    .bootstrap = {{.replicates = 49}},
                                                    .errors = Errors::kModel});
  ASSERT_EQ(result.tests.size(), 3);
  EXPECT_SAYS(result.tests[0].caveat, "unidentified");
  EXPECT_DOUBLE_EQ(result.tests[0].bootstrapP, 1 / 50.0);
  EXPECT_EQ(result.tests[2].caveat, "");
  EXPECT_TRUE(std::isnan(result.tests[2].bootstrapP));
}

TEST(Compare, TheBootstrapAgreesWithChiSquareWhereThatHolds) {
  const Data data = fromTable({{80, 40, 12}, {30, 66, 38}, {12, 52, 70}});
  const BootstrapOptions bootstrap{.replicates = 999, .pair = {0, 1}};
  const LikelihoodRatioTest test =
      compare(data, {.models = {{.family = Family::kAdjacent}, {}}, .bootstrap = bootstrap, .errors = Errors::kModel})
          .tests[0];
  EXPECT_NEAR(test.bootstrapP, test.p, 3 * std::sqrt(test.p * (1 - test.p) / 999));
}

}  // namespace
}  // namespace arosm::testing
