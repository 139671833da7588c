#include "support.h"

namespace arosm::testing {
namespace {

Parameters plain() {
  return {.alpha = {0, -0.5, -1.3, -2.4}, .phi = {0, 0.3, 0.65, 1}, .beta = {0.9}};
}

TEST(Search, FindsTheTermsThatMadeTheSeriesAndReportsEachStep) {
  Parameters parameters = plain();
  parameters.delta = 0.6;
  parameters.nu = 2;
  parameters.halfLife = 10;
  const Data data = simulated(parameters, 3000);
  std::vector<SearchStep> told;
  const Search result = search(data, {}, {.onStep = [&](const SearchStep& step) { told.push_back(step); }});
  EXPECT_EQ(result.versus, "stereotype; order=1; persistence; recurrence");
  ASSERT_EQ(told.size(), result.steps.size());
  ModelSpec before;
  for (const SearchStep& step : told) {
    const Comparison pair = compare(data, {.models = {before, step.model}});
    EXPECT_NEAR(step.gain, pair.models[0].bic - pair.models[1].bic, 1e-5) << step.label;
    before = step.model;
  }
  EXPECT_TRUE(result.forecastModel == result.model);
}

TEST(Search, OnManyRowsReachesTheMaximaOfWholeFits) {
  Parameters parameters = plain();
  // All levels are visited, at scores far from their ranks, so the codings of the lag can be told apart.
  parameters.alpha = {0, -0.2, -1.9, -2.3};
  parameters.phi = {0, 0.1, 0.85, 1};
  parameters.delta = 2.5;
  parameters.nu = 2;
  parameters.halfLife = 30;
  const Data data = simulated(parameters, 21'000);
  const Search result = search(data);
  EXPECT_EQ(result.versus, "stereotype; order=1; persistence; recurrence");
  double gain = 0;
  for (const SearchStep& step : result.steps) gain += step.gain;
  EXPECT_NEAR(gain, fit(data, {}).bic - fit(data, result.model).bic, 1e-4);
}

TEST(Search, DropsWhatTheSeriesLacksAndKeepsTheFamilyAndTheCovariates) {
  Parameters parameters = plain();
  parameters.covariates = {{"a;b", 0}};
  const ModelSpec start{.family = Family::kAdjacent, .order = 2, .covariates = {"a;b"}, .jumps = true};
  EXPECT_EQ(search(simulated(parameters, 1500), start).versus, "adjacent; order=1; covariates=\"a;b\"");
}

TEST(Search, NeverEndsOnASeparatedFitFromASoundOne) {
  // No stay at the top level lasts a second step, so its own persistence would run to minus infinity.
  const Data data = fromTable({{300, 30, 20, 10}, {30, 40, 30, 20}, {20, 30, 200, 30}, {20, 30, 60, 0}});
  ASSERT_EQ(fit(data, {.stayByLevel = true}).status, Status::kSeparated);
  const Search result = search(data);
  EXPECT_FALSE(result.steps.empty());
  EXPECT_NE(fit(data, result.model).status, Status::kSeparated);
}

TEST(Search, TheBacktestSeesOnlyTheEarlierHalf) {
  Parameters parameters = plain();
  parameters.delta = 1.5;
  Data data = simulated(plain(), 801);
  const Numbers sticky = simulated(parameters, 400).y;
  std::copy(sticky.begin(), sticky.end(), data.y.begin() + 401);
  const Search result = search(data);
  EXPECT_EQ(result.entries[0].roles[0], SearchRole::kFound);
  EXPECT_TRUE(result.model.persistence);
  const Backtest alone = backtest(data, {.models = {{}}, .horizon = 1, .refits = 1});
  const SearchEntry& earlier = result.entries[1];
  EXPECT_EQ(earlier.roles, (std::vector{SearchRole::kEarlier, SearchRole::kStart, SearchRole::kPaper}));
  EXPECT_NEAR(earlier.score, alone.models[0].overall.rankedProbability, 1e-9);
}

TEST(Search, RecommendsThePapersModelWhereTheSeriesMovesOn) {
  // A season that sets in: forty series rest for ten steps, and then optimise.
  Data data = series(6, Numbers{});
  Random random(1, Purpose::kSample, 0);
  for (int number = 1; number <= 40; ++number) {
    for (int t = 0; t < 20; ++t) data.y.push_back(std::floor(1 + 0.4 * std::max(0, t - 10) + 1.3 * random.uniform()));
    data.seriesNames.push_back(std::to_string(number));
    data.series.resize(data.y.size(), number);
  }
  const Search result = search(data);
  EXPECT_FALSE(result.steps.empty());
  EXPECT_EQ(result.forecastVersus, "stereotype; order=1");
  EXPECT_SAYS(result.forecastReason, "rises");
}

}  // namespace
}  // namespace arosm::testing
