#include <numbers>

#include "support.h"

namespace arosm::testing {
namespace {

constexpr double kSigma = 1.5;

// Series from an AR-OSM(1) with a series effect, each after a first level of its own.
Data panel(int count, int length, double beta, double sigma, Seed seed) {
  const Numbers phi{0, 0.2, 0.7, 1};
  Data data{.levels = {"a", "b", "c", "d"}};
  Random random(seed, Purpose::kSample, 0);
  for (int series = 1; series <= count; ++series) {
    const double effect = sigma * random.normal();
    double last = 1 + std::floor(4 * random.uniform());
    data.seriesNames.push_back(std::to_string(series));
    for (int t = 0; t < length; ++t) {
      data.y.push_back(last);
      data.series.push_back(series);
      Numbers weights;
      for (const double score : phi) weights.push_back(std::exp(score * (beta * (last - 2.5) + effect)));
      double left = random.uniform() * (weights[0] + weights[1] + weights[2] + weights[3]);
      for (last = 1; last < 4 && (left -= weights[static_cast<int>(last) - 1]) > 0;) ++last;
    }
  }
  return data;
}

double chanceOf(const Fit& result, const ModelSpec& spec, double last, int rank, double u) {
  const double sum = result.beta[0] * last + result.seriesSd->estimate * u;
  if (spec.family == Family::kCumulative) {
    const auto upTo = [&](int k) {
      return k == 0 ? 0 : k == 4 ? 1 : 1 / (1 + std::exp(sum - result.coefficients[k - 1].estimate));
    };
    return upTo(rank) - upTo(rank - 1);
  }
  const auto weight = [&](int k) { return std::exp(result.alpha[k] + result.phi[k] * sum); };
  return weight(rank - 1) / (weight(0) + weight(1) + weight(2) + weight(3));
}

// The integral of f(u) times the likelihood of these rows and the normal density, by the trapezoid rule.
double integral(const Fit& result, const ModelSpec& spec, const Data& data, int begin, int end,
                const std::function<double(double)>& f) {
  constexpr double kStep = 0.02;
  double sum = 0;
  for (int i = -400; i <= 400; ++i) {
    const double u = i * kStep;
    double weight = kStep * std::exp(-u * u / 2) / std::sqrt(2 * std::numbers::pi);
    for (int t = begin + 1; t < end; ++t)
      weight *= chanceOf(result, spec, data.y[t - 1], static_cast<int>(data.y[t]), u);
    sum += weight * f(u);
  }
  return sum;
}

double one(double /*u*/) {
  return 1;
}

TEST(SeriesEffect, TheLikelihoodAndTheOwnEffectsAreTheIntegrals) {
  for (const auto& [length, sigma] : {std::pair{4, 5.0}, {40, kSigma}}) {
    const Data data = panel(25, length, 0.4, sigma, 1);
    for (const Family family : {Family::kStereotype, Family::kAdjacent, Family::kCumulative}) {
      const ModelSpec spec{.family = family, .random = true};
      const Fit result = fit(data, spec);
      double logLik = 0;
      for (int i = 0; i < 25; ++i) {
        const double likelihood = integral(result, spec, data, i * length, (i + 1) * length, one);
        const double first = integral(result, spec, data, i * length, (i + 1) * length, [](double u) { return u; });
        logLik += std::log(likelihood);
        EXPECT_NEAR(result.seriesEffects[i].estimate, result.seriesSd->estimate * first / likelihood, 0.01);
      }
      EXPECT_NEAR(result.logLik, logLik, 0.01);
      EXPECT_EQ(result.df, fit(data, {.family = family}).df + 1);
    }
  }
}

TEST(SeriesEffect, GivesItsValuesBackWhereAPooledFitDoesNot) {
  const Data data = panel(300, 12, 0, kSigma, 2);
  const Fit pooled = fit(data);
  EXPECT_LT(pooled.coefficients.back().p, 1e-6);
  EXPECT_LT(pooled.seriesP, 1e-6);
  EXPECT_TRUE(mentions(pooled.warnings, "the series differ"));
  const Fit result = fit(data, {.random = true});
  EXPECT_NEAR(result.seriesSd->estimate, kSigma, 3 * result.seriesSd->se);
  EXPECT_NEAR(result.beta[0], 0, 3 * result.se.beta[0]);
  EXPECT_FALSE(mentions(result.warnings, "the series differ"));
}

// 8 is three standard errors above 5% of 60.
TEST(SeriesEffect, ALagThatIsNotThereIsSeldomFound) {
  for (const double sigma : {kSigma, 0.0}) {
    int found = 0;
    for (Seed seed = 1; seed <= 60; ++seed) {
      found += fit(panel(30, 10, 0, sigma, seed), {.random = true}).coefficients.back().p < 0.05 ? 1 : 0;
    }
    EXPECT_LE(found, 8) << sigma;
  }
  EXPECT_LT(fit(panel(30, 10, 1, kSigma, 1), {.random = true}).coefficients.back().p, 0.01);
}

// Every second series is in the other arm, which has no effect.
Data withArms(Data data) {
  data.covariates.push_back({"arm", {}});
  for (const double series : data.series) data.covariates[0].values.push_back(std::fmod(series, 2));
  return data;
}

// Student's t with 8 degrees of freedom has the quantile 2.306004.
TEST(SeriesEffect, TenSeriesLeaveTheirArmsEightDegreesOfFreedom) {
  const Fit result = fit(withArms(panel(10, 40, 0.4, kSigma, 1)),
                         {.family = Family::kCumulative, .covariates = {"arm"}, .random = true});

  const Coefficient& arm = result.coefficients[4];
  EXPECT_NEAR(arm.upper - arm.estimate, 2.306004 * arm.robustSe, 1e-5);
  EXPECT_NEAR(result.oddsRatios[1].upper, std::exp(arm.upper), 1e-9);
  EXPECT_NEAR(arm.robustSe / arm.se, std::sqrt(10 / 8.0), 0.1);
}

// 20 is 5% of 400, and 11 is 2.5 standard errors.
TEST(SeriesEffect, TenSeriesFindAnArmThatIsNotThereAtMostOneTimeInTwenty) {
  for (const Family family : {Family::kStereotype, Family::kCumulative}) {
    int found = 0;
    for (Seed seed = 1; seed <= 400; ++seed) {
      const ModelSpec spec{.family = family, .covariates = {"arm"}, .random = true};
      const Coefficient arm = fit(withArms(panel(10, 20, 0.4, kSigma, seed)), spec).coefficients.back();
      EXPECT_EQ(arm.lower > 0 || arm.upper < 0, arm.p < 0.05) << seed;
      found += arm.p < 0.05 ? 1 : 0;
    }
    EXPECT_GT(found, 0);
    EXPECT_LE(found, 20 + 11);
  }
}

TEST(SeriesEffect, ShortSeriesAreToldOfTheFirstValue) {
  const auto advises = [](int length, bool firstValue) {
    return mentions(fit(panel(60, length, 0, kSigma, 1), {.firstValue = firstValue, .random = true}).warnings,
                    "first value");
  };
  EXPECT_TRUE(advises(8, false));
  EXPECT_FALSE(advises(8, true));
  EXPECT_FALSE(advises(25, false));
}

TEST(SeriesEffect, APooledFitRarelySaysThatAlikeSeriesDiffer) {
  int said = 0;
  for (Seed seed = 1; seed <= 400; ++seed) said += fit(panel(40, 6, 1, 0, seed)).seriesP < 0.05 ? 1 : 0;
  EXPECT_NEAR(said, 20, 12);
}

TEST(SeriesEffect, ASigmaOfZeroIsABoundaryWithHalfTheChiSquareTail) {
  int zeros = 0;
  for (Seed seed = 1; seed <= 10; ++seed) {
    const Data data = panel(30, 8, 1.5, 0, seed);
    const ModelSpec pooled{.family = Family::kCumulative};
    const ModelSpec spec{.family = Family::kCumulative, .random = true};
    const Fit result = fit(data, spec, {.errors = Errors::kModel});
    const LikelihoodRatioTest test = compare(data, {.models = {pooled, spec}}).tests.at(0);
    EXPECT_EQ(test.caveat, "");
    EXPECT_EQ(result.seriesSd->lower == 0, test.statistic < 3.8415);
    if (result.seriesSd->estimate > 0) {
      EXPECT_NEAR(test.p, std::erfc(std::sqrt(test.statistic / 2)) / 2, 1e-12);
      continue;
    }
    ++zeros;
    EXPECT_EQ(result.status, Status::kBoundary);
    EXPECT_EQ(test.p, 1);
    EXPECT_GT(result.seriesSd->upper, 0.1);
  }
  EXPECT_GT(zeros, 2);
}

TEST(SeriesEffect, AForecastAveragesOverTheEffectGivenTheSeriesOwnPast) {
  Data data = panel(30, 10, 0.5, 2, 3);
  const ModelSpec spec{.random = true};
  const Fit result = fit(data, spec);
  const Forecast ahead = forecast(data, spec, {.horizon = 2, .paths = 20'000, .series = "2"});
  const double likelihood = integral(result, spec, data, 10, 20, one);
  for (int rank = 1; rank <= 4; ++rank) {
    const auto inTwoSteps = [&](double u) {
      double chance = 0;
      for (int k = 1; k <= 4; ++k)
        chance += chanceOf(result, spec, data.y[19], k, u) * chanceOf(result, spec, k, rank, u);
      return chance;
    };
    const double expected = integral(result, spec, data, 10, 20, inTwoSteps) / likelihood;
    EXPECT_NEAR(ahead.probabilities->at(1)[rank - 1], expected, 5e-4);
    EXPECT_NEAR(ahead.frequencies[1][rank - 1], expected, 0.012);
  }
  const auto heldOut = [&] { return *forecast(data, spec, {.holdout = 3, .series = "2"}).probabilities; };
  const NumberTable before = heldOut();
  std::fill(data.y.begin() + 17, data.y.begin() + 20, 1);
  EXPECT_EQ(heldOut(), before);
}

// The chances that one forecast gave to whichever level then came add up to 1 only if it did not see that level.
TEST(SeriesEffect, ABacktestUsesNoLaterRowAndBeatsPooling) {
  Data data = panel(30, 24, 0, 3, 4);
  const BacktestOptions options{.models = {{}, {.random = true}}, .horizon = 1, .refits = 1};
  const Backtest result = backtest(data, options);
  EXPECT_LT(result.models[1].overall.rankedProbability, 0.9 * result.models[0].overall.rankedProbability);
  const auto totalLogScore = [&](double lastRank) {
    data.y[23] = lastRank;
    const ForecastScore score = backtest(data, options).models[1].overall;
    return score.logScore * score.count;
  };
  double chances = 0;
  for (int rank = 1; rank <= 4; ++rank) chances += std::exp(totalLogScore(kNone) - totalLogScore(rank));
  EXPECT_NEAR(chances, 1, 1e-9);
}

TEST(SeriesEffect, CheckAdvisesItAndTheSearchFindsIt) {
  const Data data = panel(40, 15, 0, 2, 5);
  EXPECT_EQ(check(data, {}, {.replicates = 39}).suggestion->change.random, true);
  EXPECT_FALSE(check(data, {.random = true}, {.replicates = 39}).rejected);
  EXPECT_TRUE(search(data).model.random);
}

TEST(SeriesEffect, TheChainIsATypicalSeries) {
  const Data data = panel(30, 10, 0.5, 2, 3);
  const ModelSpec spec{.random = true};
  const Chain result = chain(data, spec);
  EXPECT_NEAR(result.transition[1][3], chanceOf(fit(data, spec), spec, 2, 4, 0), 1e-9);
  EXPECT_TRUE(mentions(result.warnings, "typical series"));
}

TEST(SeriesEffect, NeedsSeveralSeriesWithSeveralRows) {
  EXPECT_REFUSES(fit(panel(1, 50, 1, 0, 1), {.random = true}), "two or more series");
  EXPECT_REFUSES(fit(panel(50, 2, 1, 0, 1), {.random = true}), "two or more rows");
  EXPECT_REFUSES(fit(panel(5, 20, 1, 0, 1), {.family = Family::kMultinomial, .random = true}),
                 "takes no series effect");
}

}  // namespace
}  // namespace arosm::testing
