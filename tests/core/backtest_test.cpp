#include "prediction/score_ledger.h"
#include "series/follow_up.h"
#include "support.h"

namespace arosm::testing {
namespace {

Data driven(int length, Seed seed = 1) {
  return simulated({.alpha = {0, -0.5, -1.5}, .phi = {0, 0.5, 1}, .beta = {0.7}, .covariates = {{"x", 3}}}, length,
                   seed);
}

BacktestOptions holding(int horizon) {
  return {.models = {{.covariates = {"x"}}}, .horizon = horizon, .refits = 1, .future = CovariateFuture::kHeld};
}

// The mean score of forecasts from the backtest's one origin, with these values of x.
double scoreWith(Data data, int origin, const Numbers& future) {
  const int horizon = static_cast<int>(future.size());
  data.y.resize(origin + 1 + horizon);
  data.covariates[0].values.resize(data.y.size());
  ForecastOptions options{.horizon = horizon, .holdout = horizon};
  options.future["x"].assign(future.begin(), future.end());
  return forecast(data, {.covariates = {"x"}}, options).score.rankedProbability;
}

TEST(Backtest, HoldsACovariateFromWhereItIsNoLongerKnown) {
  Data data = driven(102);
  const int origin = 51;
  const Numbers x = data.covariates[0].values;
  BacktestOptions options = holding(3);
  options.origins = 1;
  for (const int ahead : {0, 1, 2, 3}) {
    data.covariates[0].knownAhead = ahead;
    const Numbers told{x[origin + std::min(1, ahead)], x[origin + std::min(2, ahead)], x[origin + ahead]};
    const Backtest result = backtest(data, options);
    EXPECT_NEAR(result.models[0].overall.rankedProbability, scoreWith(data, origin, told), 1e-9) << ahead;
    EXPECT_EQ(result.unforeseen, ahead < 3 ? Names{"x"} : Names{});
  }
}

TEST(Backtest, ACovariateThatCannotBeForeseenWinsOnlyWhereItIsKnown) {
  const Data data = driven(600);
  BacktestOptions options = holding(2);
  const Backtest held = backtest(data, options);
  options.future = CovariateFuture::kKnown;
  const Backtest known = backtest(data, options);
  EXPECT_GT(held.differences[0].baseline.lower, 0);
  EXPECT_LT(known.differences[0].baseline.upper, 0);
  EXPECT_TRUE(mentions(known.warnings, "real future"));
  EXPECT_FALSE(mentions(held.warnings, "real future"));
}

TEST(Backtest, DifferencesAreThoseOfTheScores) {
  for (Seed seed = 1; seed <= 4; ++seed) {
    const Backtest result =
        backtest(driven(200, seed), {.models = {{}, {.covariates = {"x"}}}, .horizon = 2, .refits = 2});
    const auto score = [](const BacktestEntry& entry) { return entry.overall.rankedProbability; };
    const auto [lastLevel, marginal] = result.baselines;
    for (const int i : {0, 1}) {
      const auto& [baseline, byHorizon, rival] = result.differences[i];
      EXPECT_NEAR(baseline.estimate, score(result.models[i]) - std::min(score(lastLevel), score(marginal)), 1e-12);
      EXPECT_NEAR(byHorizon[1].estimate,
                  result.models[i].byHorizon[1].rankedProbability -
                      std::min(lastLevel.byHorizon[1].rankedProbability, marginal.byHorizon[1].rankedProbability),
                  1e-12);
      EXPECT_LT(baseline.lower, baseline.estimate);
      EXPECT_GT(baseline.upper, baseline.estimate);
      EXPECT_NEAR(rival.upper, -result.differences[1 - i].rival.lower, 1e-12);
    }
  }
}

TEST(Backtest, GivesNoIntervalWhereNothingChanges) {
  const Backtest result = backtest(series(2, "12211212211211111111111111111111"), {.models = {{}}, .refits = 1});
  EXPECT_GT(result.differences[0].baseline.estimate, 0);
  EXPECT_TRUE(std::isnan(result.differences[0].baseline.lower));
  EXPECT_TRUE(mentions(result.warnings, "no intervals"));
}

TEST(Backtest, ScoresTheStepsAfterARecordStopsAtAnAbsorbingLevel) {
  const auto panel = [](bool stops) {
    Data data = series(3, Numbers{});
    Random random(1, Purpose::kSample, 0);
    for (int number = 1; number <= 60; ++number) {
      for (int t = 0, rank = 1; t < 9 && !(stops && rank == 3); ++t) {
        if (t > 0 && rank < 3) rank = 1 + static_cast<int>(2.25 * random.uniform());
        data.y.push_back(rank);
      }
      data.seriesNames.push_back(std::to_string(number));
      data.series.resize(data.y.size(), number);
    }
    return data;
  };
  const BacktestOptions options{.models = {{.absorbing = {3}}}, .horizon = 3, .refits = 1};
  const ForecastScore stopped = backtest(panel(true), options).models[0].overall;
  const ForecastScore padded = backtest(panel(false), options).models[0].overall;
  EXPECT_EQ(stopped.count, padded.count);
  EXPECT_NEAR(stopped.rankedProbability, padded.rankedProbability, 1e-9);
}

TEST(Backtest, FollowsAbsorbedSeriesForAsLongAsTheOthers) {
  // Half of the survivors leave after three rows, and half after six. Every third series is absorbed in its second.
  Data data = series(2, Numbers{});
  for (int number = 1; number <= 900; ++number) {
    data.y.resize(data.y.size() + (number % 3 == 0 ? 1 : 3 * (number % 3)), 1);
    if (number % 3 == 0) data.y.push_back(2);
    data.seriesNames.push_back(std::to_string(number));
    data.series.resize(data.y.size(), number);
  }
  std::map<double, int> counts;
  const Data followed = withFollowUp(Frame(data), {.absorbing = {2}}, Random(1, Purpose::kSample, 0));
  const Frame frame(followed);
  for (const SeriesSpan& span : frame.series()) {
    if (followed.y[span.end - 1] == 2) ++counts[frame.time(span.end - 1)];
  }
  EXPECT_EQ(counts[3] + counts[6], 300);
  EXPECT_NEAR(counts[3], 150, 26);
}

// R: t.test(rep(c(3, 1), 6))$conf.int
TEST(ScoreLedger, GivesStudentsIntervalOverADozenSeries) {
  Data data = series(2, Numbers{});
  Rows origins;
  for (int number = 1; number <= 12; ++number) {
    origins.push_back(sizeOf(data.y));
    append(data.y, {1.0, 2.0});
    data.seriesNames.push_back(std::to_string(number));
    data.series.resize(data.y.size(), number);
  }
  const Frame frame(data);
  ScoreLedger ledger(frame, origins, {.cluster = true});
  for (const int origin : origins) ledger.add(origin, 0, origin + 1, {origin % 4 == 0 ? 3.0 : 1.0, 0});
  const Estimate difference = ledger.excess(0, {1});
  expectNear({difference.lower, difference.upper}, {1.336378, 2.663622}, 1e-5);
}

TEST(ScoreLedger, AddsTheVariancesOfSeriesAndOfTimes) {
  constexpr int kTimes = 20;
  Data data = series(2, Numbers{});
  Rows origins;
  for (int row = 0; row < 12 * (kTimes + 1); ++row) {
    if (row % (kTimes + 1) == 0) data.seriesNames.push_back(std::to_string(row));
    if (row % (kTimes + 1) < kTimes) origins.push_back(row);
    data.y.push_back(1 + row % 2);
    data.series.push_back(sizeOf(data.seriesNames));
  }
  const Frame frame(data);
  const auto varianceOf = [&](double ofSeries, double ofTime) {
    ScoreLedger ledger(frame, origins);
    for (const int origin : origins) {
      const double own = origin / (kTimes + 1) % 2 == 0 ? ofSeries : -ofSeries;
      ledger.add(origin, 0, origin + 1, {own + (origin % (kTimes + 1) < kTimes / 2 ? ofTime : -ofTime), 0});
    }
    return std::pow(ledger.excess(0, {1}).se, 2);
  };
  // Twelve means of 1 and -1 have s^2 / n = 1 / 11.
  EXPECT_NEAR(varianceOf(1, 0), 1.0 / 11, 1e-9);
  EXPECT_GT(varianceOf(0, 1), 0.1);
  EXPECT_NEAR(varianceOf(1, 1), 1.0 / 11 + varianceOf(0, 1), 1e-9);
}

}  // namespace
}  // namespace arosm::testing
