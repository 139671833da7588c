#include "support.h"
#include "support/text.h"

namespace arosm::testing {
namespace {

TEST(Text, CountsHaveThousandsSeparators) {
  EXPECT_EQ(counted(1, "row"), "1 row");
  EXPECT_EQ(counted(999, "row"), "999 rows");
  EXPECT_EQ(counted(1234567, "row"), "1,234,567 rows");
  EXPECT_EQ(counted(1234.5, "step"), "1234.5 steps");
}

TEST(Rows, NoLagCrossesAMissingValueAnAbsentTimeOrTheStartOfASeries) {
  Data data = series(2, "12102112222211");
  data.series = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2};
  data.seriesNames = {"first", "second"};
  data.time = {1, 2, 3, 4, 5, 6, 7, 9, 10, 11, 12, 13, 14, 15};
  data.covariates = {{"x", {1, 2, 3, 4, 5, 6, 7, 8, 9, 1, 2, 3, 4, kNone}}};
  const RowAccount rows = fit(data, {.order = 2, .covariates = {"x"}}).rows;
  EXPECT_EQ(rows.total, 14);
  EXPECT_EQ(rows.used, 4);
  EXPECT_EQ(rows.missingResponse, 1);
  EXPECT_EQ(rows.incompleteHistory, 8);
  EXPECT_EQ(rows.missingCovariate, 1);
  const Description description = describe(data);
  EXPECT_EQ(description.counts, (std::vector{6, 7}));
  EXPECT_EQ(description.series, 2);
  EXPECT_EQ(description.absent, 1);
}

TEST(Input, BadDataAreRefusedWithThePlace) {
  EXPECT_REFUSES(fit(series(3, "1241")), "4 in row 3");
  EXPECT_REFUSES(fit(series(3, Numbers{1, 2.5, 3})), "2.5 in row 2");
  EXPECT_REFUSES(fit(series(3, "2222")), "only one level, “b”");
  EXPECT_REFUSES(fit(series(3, "102030")), "No row can be used");
  Data data = series(2, "1212");
  data.time = {1, 3, 2, 4};
  EXPECT_REFUSES(fit(data), "row 3");
  data.time.clear();
  data.covariates = {{"x", {1, 2}}};
  EXPECT_REFUSES(fit(data, {.covariates = {"x"}}), "“x”");
}

TEST(Input, AnOptionThatTheFamilyLacksIsRefused) {
  const Data data = simulated(sixLevels(), 50);
  EXPECT_REFUSES(fit(data, {.covariates = {"z"}}), "“z”");
  EXPECT_REFUSES(fit(data, {.order = 31}), "from 0 to 30");
  EXPECT_REFUSES(fit(data, {.order = 0, .persistence = true}), "needs the previous level");
  EXPECT_REFUSES(fit(data, {.family = Family::kCumulative, .persistence = true}), "takes no persistence");
  EXPECT_REFUSES(fit(data, {.family = Family::kAdjacent, .scoreKnots = 2}), "stereotype family");
  EXPECT_REFUSES(fit(data, {.family = Family::kMarkov, .covariates = {"x"}}), "no covariates");
  EXPECT_REFUSES(fit(data, {.scores = {0, 0.5, 1}}), "3 values for 6 levels");
  EXPECT_REFUSES(fit(data, {.scores = {0, 0.5, 0.4, 0.6, 0.7, 1}}), "at level 3");
  EXPECT_REFUSES(fit(data, {.ties = {1, 2, 3, 4, 5}}), "All the levels are tied");
}

// f = (1/3, 2/3), so 2D = 8/9; the mean distances are 4/5 and 6/4.
TEST(Kappa, MatchesTheDefinitionWorkedByHand) {
  const Kappa result = kappa(series(3, "123321"), {.maxLag = 2});
  const double first = 1 - 0.8 * 9 / 8;
  const double second = 1 - 1.5 * 9 / 8;
  expectNear(result.kappa, {first, second}, 1e-12);
  expectNear(result.partial, {first, (second - first * first) / (1 - first * first)}, 1e-12);
  const double variance = (2 * 4.0 / 81 + 2 * 1.0 / 81) / (5 * 16.0 / 81);
  EXPECT_NEAR(result.upper[0], -0.2 + 1.959964 * std::sqrt(variance), 1e-6);
  EXPECT_NEAR(result.lower[0] + result.upper[0], -0.4, 1e-12);
}

TEST(Kappa, PairsSpanAGapButNeverTwoSeries) {
  Data data = series(2, "120121");
  data.series = {1, 1, 1, 1, 2, 2};
  data.seriesNames = {"first", "second"};
  EXPECT_EQ(kappa(data, {.maxLag = 4}).pairs, (std::vector{2, 1, 1, 0}));
  data.time = {1, 2, 3, 5, 6, 8};
  EXPECT_EQ(kappa(data, {.maxLag = 4}).pairs, (std::vector{1, 1, 1, 1}));
}

TEST(Kappa, SaysWhereItIsUndefined) {
  EXPECT_REFUSES(kappa(series(3, "2222")), "constant");
  const Kappa alternating = kappa(series(2, "1212121212"), {.maxLag = 3});
  EXPECT_TRUE(std::isnan(alternating.partial[1]));
  EXPECT_TRUE(mentions(alternating.warnings, "from lag 2"));
}

TEST(Kappa, TheBandHoldsNineteenInTwentyIndependentSeries) {
  constexpr int kSeries = 2000;
  const Parameters independent{.alpha = {0, 0.5, 0.2, -0.4}, .phi = {0, 0.3, 0.6, 1}};
  double outside = 0;
  for (Seed seed = 1; seed <= kSeries; ++seed) {
    outside += kappa(simulated(independent, 200, seed), {.maxLag = 1}).suggestedOrder;
  }
  EXPECT_NEAR(outside / kSeries, 0.05, 3 * std::sqrt(0.05 * 0.95 / kSeries));
}

}  // namespace
}  // namespace arosm::testing
