#include <numbers>

#include "estimation/estimation.h"
#include "inference/reference_distribution.h"
#include "support.h"
#include "support/lists.h"
#include "support/statistics.h"

namespace arosm::testing {
namespace {

// From R's pf and qt.
TEST(Tails, MatchTabulatedPoints) {
  EXPECT_NEAR(fTail(2.093024 * 2.093024, 1, 19), 0.05, 1e-7);
  EXPECT_NEAR(fTail(3 * 3.708265, 3, 10), 0.05, 1e-7);
  EXPECT_NEAR(fTail(1, 2, 4), 0.64, 1e-12);
  EXPECT_NEAR(fTail(2.5 * 3, 2.5, 17.5), 0.06634236767491, 1e-11);
  EXPECT_NEAR(fTail(400, 1, 50'000) / 1.2253394975e-88, 1, 1e-7);
  EXPECT_NEAR(ReferenceDistribution().criticalValue(1), 12.706205, 1e-6);
  EXPECT_NEAR(ReferenceDistribution().criticalValue(kInfinity), 1.959964, 1e-6);
  EXPECT_NEAR(ReferenceDistribution(5).criticalValue(9999), 2.576321, 1e-6);
}

// With equal weights, the chi-bar-square weights are the Stirling numbers of the first kind over q!.
TEST(Tails, OverOrderedScoresMixByStirlingsNumbers) {
  const Numbers stirling{274, 225, 85, 15, 1};
  double tail = 0;
  for (int l = 1; l <= 5; ++l) tail += 2 * stirling[l - 1] / 720 * chiSquareTail(7, l);
  EXPECT_NEAR(ReferenceDistribution::overScores(5, 1).tail(7, 1, {.value = 1}), tail, 1e-14);
}

Data inSeries(Data data, int count) {
  for (int row = 0; row < sizeOf(data.y); ++row)
    data.series.push_back(1 + std::floor(1.0 * row * count / sizeOf(data.y)));
  for (int i = 1; i <= count; ++i) data.seriesNames.push_back(std::to_string(i));
  return data;
}

// Two levels that are equally common: every row moves the log-odds by +-2 / n, so all leverages are equal.
Data twoLevelsInLongRuns() {
  Numbers ranks;
  for (const int length : {31, 9, 12, 50, 40, 6, 37, 55})
    ranks.resize(ranks.size() + length, ranks.empty() ? 1 : 3 - ranks.back());
  return series(2, ranks);
}

TEST(Robust, OneSeriesHasTwelveCosinesAndStudentsT) {
  const Data data = twoLevelsInLongRuns();
  double squares = 0;
  for (int j = 1; j <= 12; ++j) {
    double projection = 0;
    for (int t = 1; t <= 240; ++t) {
      projection +=
          (2 * data.y[t - 1] - 3) * 2 / 240 * std::numbers::sqrt2 * std::cos(std::numbers::pi * j * (t - 0.5) / 240);
    }
    squares += projection * projection;
  }
  const Coefficient alpha = fit(data, {.order = 0}).coefficients[0];
  EXPECT_NEAR(alpha.se, 2 / std::sqrt(240), 1e-9);
  EXPECT_NEAR(alpha.robustSe, std::sqrt(squares / 12), 1e-9);
  EXPECT_NEAR(alpha.upper, 2.178813 * alpha.robustSe, 1e-6);
}

TEST(Robust, ADozenSeriesHaveOneSumEach) {
  const Data data = inSeries(twoLevelsInLongRuns(), 12);
  Numbers sums(12);
  for (int row = 0; row < 240; ++row) sums[row / 20] += (2 * data.y[row] - 3) * 2 / 240;
  const Fit result = fit(data, {.order = 0});
  EXPECT_EQ(result.errorMethod.cosines, 0);
  EXPECT_NEAR(result.coefficients[0].robustSe, std::sqrt(12.0 / 11 * dot(sums.data(), sums.data(), 12)), 1e-9);
  EXPECT_NEAR(result.coefficients[0].upper, 2.200985 * result.coefficients[0].robustSe, 1e-6);
}

TEST(Robust, TheSumsFollowTheNumberOfSeriesThatCount) {
  const auto methodOf = [](const Data& data) {
    const ErrorMethod method = fit(data, {.order = 0}).errorMethod;
    return std::pair(method.series, method.cosines);
  };
  EXPECT_EQ(methodOf(inSeries(twoLevelsInLongRuns(), 3)), std::pair(0, 12));
  EXPECT_EQ(methodOf(inSeries(twoLevelsInLongRuns(), 6)), std::pair(6, 12));
  Data dominated = inSeries(twoLevelsInLongRuns(), 60);
  std::fill_n(dominated.series.begin(), 100, 1);
  EXPECT_EQ(methodOf(dominated), std::pair(36, 12));
}

TEST(Robust, WhatIsConstantWithinFewSeriesHasTheirDegreesOfFreedomOrNoTest) {
  const auto withArms = [](int count) {
    Data data = inSeries(twoLevelsInLongRuns(), count);
    Numbers arms;
    for (const double code : data.series) arms.push_back(code == 1 ? 1 : 0);
    data.covariates.push_back({"arm", arms});
    return fit(data, {.order = 0, .covariates = {"arm"}});
  };
  EXPECT_TRUE(std::isnan(withArms(2).coefficients[1].p));
  EXPECT_TRUE(mentions(withArms(2).warnings, "no test or interval for “arm”"));
  const Coefficient arm = withArms(3).coefficients[1];
  EXPECT_NEAR((arm.upper - arm.estimate) / arm.robustSe, 12.706205, 1e-5);
}

// Each unit's gradient is that of its rows alone; with a series effect, that holds for whole series.
TEST(Likelihood, GivesTheGradientOfEachUnit) {
  const Data data = inSeries(simulated(sixLevels(), 240), 4);
  for (const Family family : {Family::kStereotype, Family::kCumulative}) {
    for (const bool random : {false, true}) {
      const FittedData fitted(data, {.family = family, .covariates = {"x"}, .memory = true, .random = random});
      const Layout& layout = fitted.estimation.layout();
      Numbers theta = fitted.estimation.theta();
      if (random) theta[layout.effect->at] = 0.7;
      const Design split = splitIntoUnits(fitted.estimation.design, fitted.sample(), {59, 80, 118, 177, 236});
      Evaluation byUnit;
      makeLikelihood(layout, split)->evaluate(theta, Wanted::kGradient, byUnit);
      const Rows second(fitted.rows.begin() + 59, fitted.rows.begin() + 118);
      Design alone = buildDesign({fitted.frame, fitted.frame.levels(), second}, layout);
      standardise(alone, layout.predictors);
      Evaluation own;
      makeLikelihood(layout, alone)->evaluate(theta, Wanted::kGradient, own);
      EXPECT_LT((byUnit.unitGradients.col(1) + byUnit.unitGradients.col(2) - own.gradient).norm(),
                random ? 0.01 : 1e-8);
      EXPECT_LT((byUnit.unitGradients.rowwise().sum() - byUnit.gradient).norm(), 1e-8);
    }
  }
}

Data someData(Seed seed) {
  const Parameters weak{
      .alpha = Numbers(5), .phi = {0, 0.25, 0.5, 0.75, 1}, .beta = {0.1}, .covariates = {{"x"}, {"w"}}};
  Data data = simulated(seed % 2 == 0 ? weak : sixLevels(), 360, seed);
  Numbers bands;
  for (const double w : data.covariates[1].values) bands.push_back(w < -0.5 ? 1 : w < 0.5 ? 2 : 3);
  data.covariates.push_back({"band", bands, {"low", "mid", "high"}});
  return seed % 3 == 0 ? data : inSeries(data, seed % 3 == 1 ? 6 : 30);
}

TEST(Intervals, HoldTheirEstimateWellInsideAndLeaveOutZeroJustWhereTheTestRejects) {
  for (Seed seed = 1; seed <= 45; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed, Purpose::kStart, 0);
    const FitOptions options{
        .profile = true, .contrast = {2, 4}, .errors = seed % 5 == 0 ? Errors::kModel : Errors::kRobust};
    const Fit result = fit(someData(seed), randomMix(random, {"x"}), options);
    for (const Coefficient& each : result.coefficients) {
      if (std::isnan(each.lower)) continue;
      EXPECT_GT(each.estimate - each.lower, std::min(each.se, each.estimate / 2)) << each.name;
      EXPECT_GT(each.upper - each.estimate, std::min(each.se, -each.estimate / 2)) << each.name;
      EXPECT_EQ(each.lower > 0 || each.upper < 0, each.p < 0.05) << each.name;
    }
    for (int j = 0; j < sizeOf(result.oddsRatios) && seed % 5 != 0; ++j) {
      const OddsRatio& ratio = result.oddsRatios[j];
      EXPECT_FALSE(ratio.lower > ratio.estimate || ratio.estimate > ratio.upper);
      EXPECT_FALSE((ratio.lower > 1 || ratio.upper < 1) && result.coefficients[sizeOf(result.levels) - 1 + j].p > 0.05);
    }
    for (const Distance& each : result.rulers[0].distances) {
      EXPECT_FALSE(each.lower > each.estimate + 1e-12 || each.estimate > each.upper + 1e-12);
      EXPECT_EQ(each.lower > 0, each.tieP < 0.05);
    }
  }
}

TEST(Intervals, OfAScoreAndOfTheSameDistanceAreOne) {
  for (Seed seed = 1; seed <= 12; ++seed) {
    const FitOptions options{.profile = true, .errors = seed % 4 == 1 ? Errors::kModel : Errors::kRobust};
    const Fit result = fit(someData(seed), {.covariates = {"x"}}, options);
    const auto& [scores, distances] = std::tie(result.rulers[0].scores, result.rulers[0].distances);
    const Estimate& belowTop = scores[scores.size() - 2];
    expectNear({distances.front().lower, distances.front().upper}, {scores[1].lower, scores[1].upper}, 0);
    expectNear({distances.back().lower, distances.back().upper}, {1 - belowTop.upper, 1 - belowTop.lower}, 1e-9);
    EXPECT_NEAR(std::log(result.oddsRatios[1].lower), result.coefficients.back().lower, 1e-12);
  }
}

// Those whose hypothesis is the same under every change below.
Numbers testsOf(const Data& data, const ModelSpec& spec) {
  const Fit result = fit(data, spec);
  Numbers p{result.rulers[0].noEffectP, result.rulers[0].equalP, result.jointTests.back().p};
  for (const Coefficient& each : result.coefficients) {
    if (each.kind == CoefficientKind::kLag || each.term == "jumps" || each.name == "w") p.push_back(each.p);
  }
  ModelSpec adjacent = spec;
  adjacent.family = Family::kAdjacent;
  p.push_back(compare(data, {.models = {adjacent, spec}}).tests.at(0).p);
  return p;
}

TEST(Tests, DoNotChangeWithAUnitAZeroTheReferenceCategoryOrTheDirectionOfTheLevels) {
  for (Seed seed = 1; seed <= 18; ++seed) {
    SCOPED_TRACE(seed);
    const Data data = someData(seed);
    ModelSpec spec{.covariates = {"w"}, .jumps = seed > 9, .interactions = {{"x", "band"}}};
    const Numbers expected = testsOf(data, spec);
    Data moved = data;
    for (double& x : moved.covariates[0].values) x = 1985 - 12 * x;
    expectNear(testsOf(moved, spec), expected, 1e-5);
    Data reversed = data;
    for (double& rank : reversed.y) rank = sizeOf(data.levels) + 1 - rank;
    expectNear(testsOf(reversed, spec), expected, 1e-5);
    spec.references = {{"band", "high"}};
    expectNear(testsOf(data, spec), expected, 1e-5);
  }
}

TEST(Compare, GivesTheFitsOwnPForAddedSlopes) {
  for (Seed seed = 1; seed <= 12; ++seed) {
    SCOPED_TRACE(seed);
    const Data data = someData(seed);
    const Family family = seed > 8 ? Family::kCumulative : Family::kStereotype;
    const ModelSpec smaller{.family = family, .covariates = {"band"}};
    const ModelSpec larger{.family = family, .covariates = {"band", "x"}};
    const Comparison result = compare(data, {.models = {smaller, larger, {.family = family, .covariates = {"x"}}}});
    const Fit own = fit(data, larger);
    ASSERT_EQ(result.tests.size(), 2);
    expectNear({result.tests[0].p, result.tests[1].p}, {own.coefficients.back().p, own.jointTests[0].p}, 1e-12);
    EXPECT_EQ(result.tests[0].caveat, "");
  }
}

// Repeating each series ten times within itself adds no information, though it multiplies the likelihood ratio by ten.
TEST(Compare, ScalesTheLikelihoodRatioOfOtherPairs) {
  int textbook = 0;
  int robust = 0;
  for (Seed seed = 1; seed <= 100; ++seed) {
    const Data once = simulated({.alpha = {0, -1, -2}, .phi = {0, 0.5, 1}, .beta = {1}}, 600, seed);
    Data data{.levels = once.levels};
    for (int row = 0; row < 6000; ++row) {
      data.y.push_back(once.y[row / 200 * 20 + row % 20]);
      data.time.push_back(row + std::floor(row / 20.0));
    }
    CompareOptions options{.models = {{.family = Family::kAdjacent}, {.family = Family::kMarkov}}};
    robust += compare(inSeries(data, 30), options).tests[0].p < 0.05 ? 1 : 0;
    options.errors = Errors::kModel;
    textbook += compare(inSeries(data, 30), options).tests[0].p < 0.05 ? 1 : 0;
  }
  EXPECT_GT(textbook, 60);
  EXPECT_LE(robust, 8);
}

}  // namespace
}  // namespace arosm::testing
