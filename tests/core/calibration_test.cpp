#include "support.h"
#include "support/chi_bar.h"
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
               Seed seriesCount = 400) {
  int count = 0;
  for (Seed seed = 1; seed <= seriesCount; ++seed) count += holds(fit(simulated(truth, length, seed), spec)) ? 1 : 0;
  return static_cast<double>(count) / seriesCount;
}

// 2.5 Monte Carlo errors.
constexpr double kSlack = 0.027;

bool rejectsLast(const Fit& result) {
  return result.coefficients.back().p < 0.05;
}

// Of the steps between q equally likely levels.
Matrix stepInformation(int levelCount) {
  Matrix information(levelCount - 1, levelCount - 1);
  for (int i = 1; i < levelCount; ++i) {
    for (int j = 1; j < levelCount; ++j) information(i - 1, j - 1) = std::min(i, j) * (levelCount - std::max(i, j));
  }
  return information;
}

// With equal weights they are the Stirling numbers of the first kind over q! (Miles 1959).
TEST(ChiBar, WeightsAreStirlingsNumbers) {
  expectNear(chiBarWeights(stepInformation(3)), {2 / 6.0, 3 / 6.0, 1 / 6.0}, 1e-12);
  expectNear(chiBarWeights(stepInformation(4)), {6 / 24.0, 11 / 24.0, 6 / 24.0, 1 / 24.0}, 1e-12);
  expectNear(chiBarWeights(stepInformation(6)),
             {120 / 720.0, 274 / 720.0, 225 / 720.0, 85 / 720.0, 15 / 720.0, 1 / 720.0}, 0.03);
}

TEST(ChiBar, AnInformationThatIsNotPositiveStillGivesADistribution) {
  for (const int size : {3, 6}) {
    Matrix information = Matrix::Ones(size, size);
    information(0, 1) = information(1, 0) = 1.02;
    information(0, 2) = information(2, 0) = 0.97;
    for (const double weight : chiBarWeights(information)) EXPECT_NEAR(weight, 0.25, 0.27);
    EXPECT_NEAR(coneStatistic(Vector::Constant(size, 2), information), 4, 0.3);
  }
}

TEST(ChiBar, TheStatisticIsTheBestOverEveryFace) {
  const Matrix information = stepInformation(6);
  Random random(1, Purpose::kStart, 0);
  for (int trial = 0; trial < 50; ++trial) {
    Vector score(5);
    for (double& value : score) value = random.normal();
    double best = 0;
    for (unsigned face = 1; face < 32; ++face) {
      Matrix factor = information;
      Vector slopes = score;
      for (int i = 0; i < 5; ++i) {
        if ((face >> i & 1U) != 0) continue;
        factor.row(i).setZero();
        factor.col(i).setZero();
        factor(i, i) = 1;
        slopes[i] = 0;
      }
      factorise(factor);
      solveFactored(factor, slopes);
      if (slopes.minCoeff() >= 0 || slopes.maxCoeff() <= 0) best = std::max(best, slopes.dot(score));
    }
    EXPECT_NEAR(coneStatistic(score, information), best, 1e-10);
  }
}

// From R's pf, qt and qnorm.
TEST(Tails, MatchTabulatedPoints) {
  EXPECT_NEAR(fTail(2.093024 * 2.093024, 1, 19), 0.05, 1e-7);
  EXPECT_NEAR(fTail(3 * 3.708265, 3, 10), 0.05, 1e-7);
  EXPECT_NEAR(fTail(1, 2, 4), 0.64, 1e-12);
  EXPECT_NEAR(studentQuantile(0.025, 1), 12.706205, 1e-6);
  EXPECT_NEAR(studentQuantile(0.005, 9999), 2.576321, 1e-6);
  EXPECT_NEAR(normalDeviate(0.01), 2.575829, 1e-6);
}

TEST(Calibration, NoiseIsSignificantOneTimeInTwenty) {
  EXPECT_NEAR(shareOf(noise(7), 500, {}, rejectsLast), 0.05, kSlack);
  EXPECT_NEAR(shareOf(noise(6), 150, {.covariates = {"x"}}, rejectsLast), 0.05, kSlack);
  EXPECT_NEAR(shareOf(noise(3), 200, {.family = Family::kAdjacent, .memory = true}, rejectsLast), 0.05, kSlack);
  const auto rejectsEqual = [](const Fit& result) { return result.rulers[0].equalP < 0.05; };
  EXPECT_NEAR(shareOf(noise(5), 300, {}, rejectsEqual), 0.05, kSlack);
}

TEST(Calibration, IntervalsCoverWhereScoresTieByChance) {
  const auto coversAlpha = [](const Fit& result) {
    return result.coefficients[0].lower < 0.25 && 0.25 < result.coefficients[0].upper;
  };
  EXPECT_GT(shareOf(weakOrderTwo(), 1000, {.order = 2}, coversAlpha), 0.92);
  Parameters orderOne = weakOrderTwo();
  orderOne.beta = {0.3};
  const auto coversBeta = [](const Fit& result) {
    return result.coefficients.back().lower < 0.3 && 0.3 < result.coefficients.back().upper;
  };
  EXPECT_GT(shareOf(orderOne, 100, {}, coversBeta), 0.92);
}

TEST(Calibration, AnInterceptAtATieIsSignificantOneTimeInTwenty) {
  const Parameters tied{.alpha = {0, 0, -3}, .phi = {0, 0, 1}, .beta = {1.5, 0}};
  const auto rejects = [](const Fit& result) { return result.coefficients[0].p < 0.05; };
  EXPECT_NEAR(shareOf(tied, 300, {.order = 2}, rejects, 2000), 0.05, 0.02);
}

// Four levels that are about equally common.
Parameters withMemory(double beta, double mu, double halfLife) {
  Parameters parameters{.phi = noise(4).phi, .beta = {beta}, .mu = mu, .halfLife = halfLife};
  for (const double score : parameters.phi) parameters.alpha.push_back(-2.5 * (beta + mu) * score);
  return parameters;
}

TEST(Calibration, AShortMemoryIsNotTakenForALag) {
  const auto rejectsLag = [](const Fit& result) { return result.coefficients[3].p < 0.05; };
  EXPECT_NEAR(shareOf(withMemory(0, 0.7, 1.5), 300, {.memory = true}, rejectsLag), 0.05, kSlack);
}

TEST(Calibration, IntervalsCoverWhereALongMemoryPassesForAShortOne) {
  const auto covers = [](const Fit& result) {
    return result.coefficients[2].lower < -4 && -4 < result.coefficients[2].upper;
  };
  EXPECT_GT(shareOf(withMemory(0.4, 1.2, 10), 300, {.memory = true}, covers), 0.92);
}

TEST(Calibration, FreeScoresFindAStepThatEqualScoresMiss) {
  const Parameters step{.alpha = {0, 0, 0, 0, 0, 0, -1.2}, .phi = {0, 0, 0, 0, 0, 0, 1}, .beta = {0.3}};
  EXPECT_GT(shareOf(step, 300, {}, rejectsLast), shareOf(step, 300, {.family = Family::kAdjacent}, rejectsLast) + 0.1);
}

TEST(Intervals, HoldTheirEstimateAndLeaveOutZeroJustWhereTheTestRejects) {
  for (Seed seed = 1; seed <= 60; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed, Purpose::kStart, 0);
    const Data data = simulated(seed % 2 == 0 ? noise(5) : sixLevels(), 150, seed);
    const Fit result = fit(data, randomMix(random, {"x"}), {.contrast = {2, 4}});
    for (const Coefficient& each : result.coefficients) {
      if (std::isnan(each.se)) continue;
      EXPECT_TRUE(each.lower < each.estimate && each.estimate < each.upper) << each.name;
      EXPECT_EQ(each.lower > 0 || each.upper < 0, each.p < 0.05) << each.name;
    }
    for (int j = 0; j < sizeOf(result.oddsRatios); ++j) {
      const OddsRatio& ratio = result.oddsRatios[j];
      EXPECT_FALSE(ratio.lower > ratio.estimate || ratio.estimate > ratio.upper);
      EXPECT_FALSE((ratio.lower > 1 || ratio.upper < 1) && result.coefficients[sizeOf(data.levels) - 1 + j].p > 0.05);
    }
    for (const Distance& each : result.rulers[0].distances) {
      EXPECT_FALSE(each.lower > each.estimate || each.estimate > each.upper);
      EXPECT_FALSE(result.rulers[0].noEffectP > 0.05 && each.upper - each.lower < 1);
    }
  }
}

TEST(Intervals, DoNotDependOnWhichEndOfTheScaleComesFirst) {
  Data data = simulated(noise(7), 300, 4);
  const Fit forwards = fit(data, {.covariates = {"x"}});
  for (double& rank : data.y) rank = 8 - rank;
  const Fit backwards = fit(data, {.covariates = {"x"}});
  EXPECT_NEAR(backwards.coefficients.back().p, forwards.coefficients.back().p, 1e-3);
  EXPECT_NEAR(backwards.coefficients.back().lower, -forwards.coefficients.back().upper, 1e-3);
  EXPECT_NEAR(backwards.rulers[0].equalP, forwards.rulers[0].equalP, 1e-3);
}

// For two levels the test of a factor is Wald's of the log-odds of its categories, weighted by their precisions.
TEST(JointTests, AreMadeForPredictorsOfSeveralColumns) {
  Data data = series(2, "111211222122221222");
  data.covariates.push_back({"band", {1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3, 3}, {"low", "mid", "high"}});
  const Fit result = fit(data, {.order = 0, .covariates = {"band"}});
  const double logit = std::log(5.0);
  const double statistic = 5.0 / 6 * (std::pow(4 * logit / 3, 2) + 2 * std::pow(2 * logit / 3, 2));
  ASSERT_EQ(result.jointTests.size(), 1);
  EXPECT_EQ(result.jointTests[0].df, 2);
  EXPECT_NEAR(result.jointTests[0].p, std::exp(-statistic / 2), 1e-7);
}

}  // namespace
}  // namespace arosm::testing
