#include "support.h"

namespace arosm::testing {
namespace {

Parameters moderate() {
  return {.alpha = {0, -1, -2.5, -4}, .phi = {0, 0.4, 0.7, 1}, .beta = {1.6}};
}

TEST(Check, RejectsAboutOneInTwentySeriesDrawnFromTheModel) {
  constexpr int kSeries = 400;
  double rejected = 0;
  for (Seed seed = 1; seed <= kSeries; ++seed) {
    const CheckOptions options{.replicates = 19, .seed = seed, .maxLag = 1};
    rejected += check(simulated(moderate(), 200, seed), {}, options).rejected ? 1 : 0;
  }
  EXPECT_NEAR(rejected / kSeries, 0.05, 3 * std::sqrt(0.05 * 0.95 / kSeries));
}

TEST(Check, ProposesPersistenceWhereRunsAreTooLong) {
  Parameters sticky = moderate();
  sticky.delta = 1.5;
  const Check result = check(simulated(sticky, 600));
  EXPECT_TRUE(result.rejected);
  EXPECT_SAYS(result.verdict, "longer");
  ASSERT_TRUE(result.suggestion.has_value());
  EXPECT_EQ(result.suggestion->change.persistence, true);
}

TEST(Check, ProposesAHigherOrderWhereMemoryIsLonger) {
  Parameters longer = moderate();
  longer.beta = {0.6, 1};
  const Check result = check(simulated(longer, 600));
  EXPECT_TRUE(result.rejected);
  ASSERT_TRUE(result.suggestion.has_value());
  EXPECT_EQ(result.suggestion->change.order, 2);
}

TEST(Check, CountsTransitionsAndRunsAsWorkedByHand) {
  const Check result = check(series(2, "1112211222"), {.order = 0}, {.replicates = 19});
  EXPECT_EQ(result.transitions.observed, (NumberTable{{3, 2}, {1, 3}}));
  expectNear(result.transitions.expected[0], {2.5, 2.5}, 1e-8);
  EXPECT_NEAR(result.transitions.residuals[1][0], -1, 1e-8);
  EXPECT_EQ(result.meanRuns.observed, (Numbers{2.5, 2.5}));
  EXPECT_EQ(result.runCounts.observed, (Numbers{0, 2, 2}));
  expectNear(result.pit.observed, Numbers(10, 1), 1e-7);
}

}  // namespace
}  // namespace arosm::testing
