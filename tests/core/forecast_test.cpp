#include "support.h"

namespace arosm::testing {
namespace {

constexpr int kLength = 400;
constexpr int kHorizon = 4;

using VisitPath = std::function<void(const std::vector<int>& path, double probability)>;

// Every continuation of the series by kHorizon steps, with the covariate "x" at `future`.
void forEachPath(const Data& data, const ModelSpec& spec, const Numbers& future, const VisitPath& visit) {
  const Fit fitted = fit(data, spec);
  for (int code = 0; code < 6 * 6 * 6 * 6; ++code) {
    std::vector<int> ranks(data.y.end() - 3, data.y.end());
    double probability = 1;
    for (int step = 0, digits = code; step < kHorizon; ++step, digits /= 6) {
      probability *= distributionByFormula(fitted, spec, ranks, {future[step]})[digits % 6];
      ranks.push_back(digits % 6 + 1);
    }
    visit({ranks.end() - kHorizon, ranks.end()}, probability);
  }
}

ForecastOptions withFuture(const Numbers& future, int paths) {
  return {.horizon = kHorizon, .paths = paths, .future = {{"x", {future.begin(), future.end()}}}};
}

void expectWithinMonteCarloError(double frequency, double probability, int paths) {
  EXPECT_NEAR(frequency, probability, 4 * std::sqrt(probability * (1 - probability) / paths) + 1.0 / paths);
}

TEST(Forecast, ExactProbabilitiesEqualTheSumOverAllPaths) {
  const Data data = simulated(sixLevels(), kLength);
  const Numbers future{0.5, -1, 2, 0};
  for (const int order : {1, 2, 3}) {
    for (const LagCoding lags : {LagCoding::kRank, LagCoding::kFactor, LagCoding::kScore}) {
      const ModelSpec spec{.order = order, .covariates = {"x"}, .persistence = lags == LagCoding::kScore, .lags = lags};
      NumberTable sums(kHorizon, Numbers(6));
      forEachPath(data, spec, future, [&](const std::vector<int>& path, double probability) {
        for (int step = 0; step < kHorizon; ++step) sums[step][path[step] - 1] += probability;
      });
      const NumberTable exact = *forecast(data, spec, withFuture(future, 1)).probabilities;
      for (int step = 0; step < kHorizon; ++step) expectNear(exact[step], sums[step], 1e-12);
    }
  }
}

TEST(Forecast, FrequenciesAgreeWithExactProbabilitiesInEveryFamily) {
  constexpr int kPaths = 20'000;
  const Data data = simulated(sixLevels(), kLength);
  const std::vector<ModelSpec> specs{{.order = 3, .ownScores = {{"x"}}},
                                     {.scoreKnots = 2},
                                     {.family = Family::kAdjacent, .order = 0},
                                     {.family = Family::kMultinomial, .order = 2},
                                     {.family = Family::kCumulative, .covariates = {"w"}},
                                     {.family = Family::kMarkov, .order = 2}};
  for (const ModelSpec& spec : specs) {
    const Forecast result = forecast(data, spec, {.horizon = 5, .paths = kPaths});
    for (int step = 0; step < 5; ++step) {
      for (int k = 0; k < 6; ++k) {
        expectWithinMonteCarloError(result.frequencies[step][k], (*result.probabilities)[step][k], kPaths);
      }
    }
  }
}

TEST(Forecast, PathQuestionsAgreeWithTheSumOverAllPaths) {
  constexpr int kPaths = 40'000;
  const Data data = simulated(sixLevels(), kLength);
  const ModelSpec spec{.order = 2, .covariates = {"x"}, .persistence = true};
  const Numbers future{0, 1, -1, 0};
  double reachesFive = 0;
  double fallsToTwo = 0;
  Numbers firstChange(kHorizon + 1);
  forEachPath(data, spec, future, [&](const std::vector<int>& path, double probability) {
    if (*std::max_element(path.begin(), path.begin() + 3) >= 5) reachesFive += probability;
    if (*std::min_element(path.begin(), path.end()) <= 2) fallsToTwo += probability;
    const auto change = std::find_if(path.begin(), path.end(), [&](int rank) { return rank != data.y.back(); });
    firstChange[change - path.begin()] += probability;
  });
  const Forecast result = forecast(data, spec, withFuture(future, kPaths));
  expectWithinMonteCarloError(result.reachAtLeast[2][4], reachesFive, kPaths);
  expectWithinMonteCarloError(result.reachAtMost[3][1], fallsToTwo, kPaths);
  expectWithinMonteCarloError(result.firstChange[1], firstChange[1], kPaths);
  expectWithinMonteCarloError(result.noChange, firstChange[kHorizon], kPaths);
}

TEST(Forecast, HeldOutResponsesChangeNoForecast) {
  Data data = simulated(sixLevels(), kLength);
  const ModelSpec spec{.order = 2, .covariates = {"x"}, .scoreKnots = 2};
  const ForecastOptions options{.holdout = 12, .uncertainty = 3};
  const Forecast before = forecast(data, spec, options);
  for (int t = kLength - 12; t < kLength; ++t) data.y[t] = 7 - data.y[t];
  const Forecast after = forecast(data, spec, options);
  EXPECT_EQ(after.probabilities, before.probabilities);
  EXPECT_EQ(after.frequencies, before.frequencies);
  EXPECT_EQ(after.truth, Numbers(data.y.end() - 12, data.y.end()));
  EXPECT_EQ(after.fit.n, kLength - 14);
  EXPECT_EQ(after.covariates[0].values[0], CovariateValue(data.covariates[0].values[kLength - 12]));
}

TEST(Forecast, ScoresFollowTheirDefinitions) {
  const ForecastScore score = forecast(series(3, "111122233323"), {.order = 0}, {.holdout = 2}).score;
  EXPECT_NEAR(score.rankedProbability, ((0.16 + 0.09) + (0.16 + 0.49)) / 2, 1e-8);
  EXPECT_NEAR(score.logScore, -std::log(0.3), 1e-8);
  EXPECT_EQ(score.hitRate, 0);
}

TEST(Forecast, ASeriesThatEndsInAGapStartsFromItsLastCompleteHistory) {
  Data data = simulated(sixLevels(), kLength);
  data.y[kLength - 2] = kNone;
  const Forecast result = forecast(data, {.order = 2});
  EXPECT_EQ(result.origin.row, kLength - 3);
  EXPECT_TRUE(mentions(result.warnings, "ends in a gap"));
}

TEST(Forecast, FutureCovariatesComeFromTheUserThenTheDataThenAreHeld) {
  Data data = simulated(sixLevels(), kLength);
  data.y[kLength - 1] = data.y[kLength - 2] = kNone;
  const Forecast result = forecast(data, {.covariates = {"x"}}, {.horizon = 3, .future = {{"x", {9.0}}}});
  const double last = data.covariates[0].values.back();
  EXPECT_EQ(result.covariates[0].values, (std::vector<CovariateValue>{9.0, last, last}));
  EXPECT_EQ(result.covariates[0].sources, (std::vector{ValueSource::kUser, ValueSource::kData, ValueSource::kHeld}));
  EXPECT_TRUE(mentions(result.warnings, "last value is held"));
}

TEST(Forecast, ParameterUncertaintyGivesTheBinomialRange) {
  const Data data = fromTable({{50, 50}, {50, 50}});
  const ProbabilityRange range = *forecast(data, {}, {.horizon = 1, .uncertainty = 1000}).probabilityRange;
  expectNear({range.lower[0][0], range.upper[0][0]}, {0.4, 0.6}, 0.015);
}

TEST(Forecast, PastAMillionHistoriesThereIsOnlySimulation) {
  const Forecast result = forecast(simulated(sixLevels(), kLength), {.order = 8}, {.horizon = 9});
  EXPECT_FALSE(result.probabilities.has_value());
  EXPECT_TRUE(mentions(result.warnings, "simulation alone"));
}

// Refitted at every origin, it must score just what forecasts with a hold-out score.
TEST(Backtest, SeesOnlyThePast) {
  const Data data = simulated(weakOrderTwo(), 80);
  const Backtest result = backtest(data, {.models = {{}}, .horizon = 1, .training = 0.8, .refits = 80});
  double ranked = 0;
  double logarithmic = 0;
  double distance = 0;
  for (int holdout = 1; holdout <= result.origins; ++holdout) {
    const ForecastScore score = forecast(data, {}, {.horizon = 1, .holdout = holdout}).score;
    ranked += score.rankedProbability / result.origins;
    logarithmic += score.logScore / result.origins;
    distance += std::abs(data.y[80 - holdout] - data.y[79 - holdout]) / result.origins;
  }
  EXPECT_EQ(result.origins, 16);
  EXPECT_NEAR(result.models[0].overall.rankedProbability, ranked, 1e-10);
  EXPECT_NEAR(result.models[0].overall.logScore, logarithmic, 1e-10);
  EXPECT_NEAR(result.baselines.lastLevel.overall.rankedProbability, distance, 1e-12);
}

TEST(Backtest, ALevelThatTrainingHasNotSeenIsExplained) {
  const Backtest result = backtest(series(3, "121122121221121221132"), {.models = {{}}, .horizon = 1, .refits = 1});
  EXPECT_EQ(result.unseen, 1);
  EXPECT_TRUE(std::isfinite(result.models[0].overall.logScore));
  EXPECT_TRUE(mentions(result.warnings, "had not seen"));
}

}  // namespace
}  // namespace arosm::testing
