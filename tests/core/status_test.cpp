#include "support.h"

namespace arosm::testing {
namespace {

TEST(Status, LevelsThatThePastDoesNotOrderTie) {
  const Fit result = fit(fromTable({{30, 10, 20}, {20, 20, 20}, {10, 30, 20}}));
  EXPECT_EQ(result.status, Status::kBoundary);
  EXPECT_SAYS(result.message, "“b” and “c”");
  EXPECT_SAYS(result.remedy, "merged");
  EXPECT_EQ(result.phi, (Numbers{0, 1, 1}));
  EXPECT_EQ(result.df, 4);
  EXPECT_TRUE(std::isnan(result.se.phi[1]));
  EXPECT_GT(result.se.beta[0], 0);
}

TEST(Status, ACovariateThatDefinesTheLevelsIsSeparatedAndNamed) {
  Data data = simulated(sixLevels(), 300);
  for (int t = 0; t < 300; ++t) data.covariates[1].values[t] = 50 * data.y[t] + (t * 7) % 40;
  for (const Family family : {Family::kStereotype, Family::kAdjacent, Family::kMultinomial, Family::kCumulative}) {
    const Fit result = fit(data, {.family = family, .covariates = {"x", "w"}});
    EXPECT_EQ(result.status, Status::kSeparated);
    EXPECT_SAYS(result.message, "maximum: “w” rules");
    EXPECT_NEAR(result.logLik, 0, 1e-6);
    EXPECT_TRUE(result.coefficients.back().diverges);
    EXPECT_TRUE(std::isnan(result.coefficients.back().se));
  }
}

TEST(Status, AnAbsorbingLevelOfTwoGivesTheLimitOfTheLikelihood) {
  const Fit result = fit(fromTable({{30, 10}, {0, 25}}));
  EXPECT_EQ(result.status, Status::kSeparated);
  EXPECT_NEAR(result.logLik, 30 * std::log(0.75) + 10 * std::log(0.25), 1e-8);
  EXPECT_TRUE(mentions(result.warnings, "never leave “b”"));
}

TEST(Status, WithoutAnyEffectTheScoresAreUnidentified) {
  const Fit result = fit(fromTable({{10, 20, 30}, {10, 20, 30}, {10, 20, 30}}));
  EXPECT_EQ(result.status, Status::kUnidentified);
  EXPECT_SAYS(result.message, "the score of “b”");
  EXPECT_SAYS(result.message, "no effect of “lag 1”");
  EXPECT_NEAR(result.logLik, 30 * std::log(1 / 6.0) + 60 * std::log(1 / 3.0) + 90 * std::log(0.5), 1e-8);
}

TEST(Status, OrderZeroGivesTheMarginalFrequencies) {
  const Fit result = fit(series(3, "1122233333"), {.order = 0});
  EXPECT_EQ(result.status, Status::kConverged);
  expectNear(result.alpha, {0, std::log(1.5), std::log(2.5)}, 1e-8);
}

TEST(Status, ALevelNeverSeenKeepsItsRankAndHasNoParameters) {
  const Data data = fromTable({{30, 0, 15, 5}, {0, 0, 0, 0}, {10, 0, 25, 15}, {4, 0, 16, 30}});
  const Fit result = fit(data);
  EXPECT_EQ(result.df, 4);
  EXPECT_TRUE(std::isnan(result.alpha[1]));
  EXPECT_TRUE(mentions(result.warnings, "counts: “b”"));
  EXPECT_EQ(forecast(data).probabilities->back()[1], 0);

  Data lagAsCovariate = fromTable({{30, 15, 5}, {10, 25, 15}, {4, 16, 30}});
  Numbers ranks{kNone};
  for (std::size_t t = 1; t < data.y.size(); ++t) ranks.push_back(data.y[t - 1]);
  lagAsCovariate.covariates = {{"rank", ranks}};
  EXPECT_NEAR(result.logLik, fit(lagAsCovariate, {.order = 0, .covariates = {"rank"}}).logLik, 1e-8);
}

TEST(Status, PersistenceFollowsRanksPastALevelNeverSeen) {
  const ModelSpec spec{.persistence = true, .lags = LagCoding::kScore};
  const Fit without = fit(fromTable({{60, 15, 5}, {10, 75, 15}, {4, 16, 50}}), spec);
  const Fit with = fit(fromTable({{0, 0, 0, 0}, {0, 60, 15, 5}, {0, 10, 75, 15}, {0, 4, 16, 50}}), spec);
  EXPECT_NEAR(with.logLik, without.logLik, 1e-8);
  EXPECT_NEAR(with.delta, without.delta, 1e-6);
}

TEST(Status, ConstantAndCollinearCovariatesAreDroppedByName) {
  Data data = simulated(sixLevels(), 300);
  Numbers sum(300);
  for (int t = 0; t < 300; ++t) sum[t] = 3 + data.covariates[0].values[t] - 2 * data.covariates[1].values[t];
  data.covariates.push_back({"sum", sum});
  data.covariates.push_back({"flat", Numbers(300, 0.1)});
  const Fit result = fit(data, {.covariates = {"flat", "x", "w", "sum"}});
  const Fit without = fit(data, {.covariates = {"x", "w"}});
  EXPECT_EQ(result.dropped, (Names{"flat", "sum"}));
  EXPECT_EQ(result.df, without.df);
  EXPECT_TRUE(std::isnan(result.gamma[0]));
  EXPECT_NEAR(result.gamma[2], without.gamma[1], 1e-8);
}

TEST(Status, TinySeriesNeverFail) {
  int fitted = 0;
  for (Seed seed = 1; seed <= 100; ++seed) {
    const Data data = simulated(weakOrderTwo(), 10 + static_cast<int>(seed % 12), seed);
    const ModelSpec spec{.order = 2, .persistence = seed % 2 == 0, .lags = static_cast<LagCoding>(seed % 3)};
    if (!refusalOf([&] { EXPECT_NE(fit(data, spec).status, Status::kFailed) << "seed " << seed; }).empty()) continue;
    ++fitted;
  }
  EXPECT_GT(fitted, 90);
}

}  // namespace
}  // namespace arosm::testing
