#include "estimation/likelihood.h"

#include "estimation/estimation.h"
#include "model/spec_rules.h"
#include "support.h"
#include "support/statistics.h"

namespace arosm::testing {
namespace {

std::vector<ModelSpec> everyCombination() {
  std::vector<ModelSpec> specs;
  const Names both{"x", "w"};
  for (const LagCoding lags : {LagCoding::kRank, LagCoding::kFactor, LagCoding::kScore}) {
    for (const bool persistence : {false, true}) {
      for (const std::vector<Names>& own : std::vector<std::vector<Names>>{{}, {{"x"}}, {both}, {{"x"}, {"w"}}}) {
        const ModelSpec spec{
            .order = 2, .covariates = both, .persistence = persistence, .lags = lags, .ownScores = own};
        for (const int knots : {1, 2, 3}) {
          specs.emplace_back(spec).scoreKnots = knots;
          specs.emplace_back(specs.back()).ties = {3};
        }
        specs.emplace_back(spec).scores = {0, 0.1, 0.1, 0.6, 0.7, 1};
      }
      if (lags == LagCoding::kScore) continue;
      for (const Family family : {Family::kAdjacent, Family::kMultinomial, Family::kCumulative}) {
        if (persistence && family != Family::kAdjacent) continue;
        specs.push_back({.family = family, .order = 2, .covariates = both, .persistence = persistence, .lags = lags});
      }
    }
  }
  return specs;
}

// At a random point, where no term of the gradient or the Hessian vanishes.
void expectDerivativesMatch(const Data& data, const ModelSpec& spec) {
  constexpr double kStep = 1e-5;
  const Frame frame(data);
  const Rows rows = frame.usableRows(needsOf(spec));
  const Sample sample{frame, frame.levels(), rows};
  Recall recall = recallOf(spec);
  recall.halfLife = 2;
  Layout layout = makeLayout(spec, recall, countResponses(sample), listPredictors(spec, sample),
                             {1, static_cast<double>(frame.rowCount())});
  const Design design = buildDesign(sample, layout);
  if (recall.weighted) layout.halfLife = {layout.size++, -1, 7};
  Random random(7, Purpose::kStart, 0);
  Numbers theta(layout.size);
  for (double& value : theta) value = 0.05 + 0.3 * random.uniform();
  for (int at = 1; at < layout.gapCount() && spec.family == Family::kCumulative; ++at) theta[at] += theta[at - 1];

  const auto likelihood = makeLikelihood(layout, design);
  Evaluation here;
  likelihood->evaluate(theta, Wanted::kInformation, here);
  for (int at = 0; at < layout.size; ++at) {
    const auto shifted = [&](double by) {
      Numbers moved = theta;
      moved[at] += by;
      Evaluation there;
      likelihood->evaluate(moved, Wanted::kGradient, there);
      return there;
    };
    ASSERT_NEAR(here.gradient[at], (shifted(kStep).logLik - shifted(-kStep).logLik) / (2 * kStep), 1e-5)
        << "parameter " << at;
    const auto curvatureBy = [&](double step) -> Vector {
      return (shifted(-step).gradient - shifted(step).gradient) / (2 * step);
    };
    Vector curvature = curvatureBy(kStep);
    // The half-life's gradient is itself a difference, whose rounding a short step would magnify.
    if (layout.halfLife) curvature[layout.halfLife->at] = curvatureBy(10 * kStep)[layout.halfLife->at];
    ASSERT_LT((here.information.col(at) - curvature).norm(), 1e-6 * (1 + curvature.norm())) << "parameter " << at;
  }
}

TEST(Likelihood, DerivativesMatchFiniteDifferencesForEveryCombinationAtSixLevels) {
  const Data data = simulated(sixLevels(), 80);
  const std::vector<int> counts = describe(data).counts;
  ASSERT_GT(*std::min_element(counts.begin(), counts.end()), 2);
  const std::vector<ModelSpec> specs = everyCombination();
  for (std::size_t i = 0; i < specs.size(); ++i) {
    SCOPED_TRACE(i);
    expectDerivativesMatch(data, specs[i]);
  }
}

TEST(Likelihood, DerivativesMatchFiniteDifferencesForRandomMixesOfTerms) {
  Data data = simulated(sixLevels(), 150);
  data.y[70] = kNone;
  for (Seed seed = 1; seed <= 60; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed, Purpose::kStart, 0);
    ModelSpec spec = randomMix(random, {"x", "w"});
    if (spec.family == Family::kStereotype && seed % 3 == 0) spec.scoreKnots = 2;
    if (spec.family == Family::kStereotype && seed % 4 == 0) spec.ownScores = {{"w"}};
    expectDerivativesMatch(data, spec);
  }
  for (const Family family : {Family::kMultinomial, Family::kCumulative}) {
    expectDerivativesMatch(data, {.family = family, .covariates = {"x"}, .memory = true});
  }
}

// With two levels, eta = alpha + beta y + mu m(H), and the information is the sum of p (1 - p) times two derivatives.
TEST(Likelihood, TheExpectedInformationOfTheHalfLifeHoldsNoResiduals) {
  const Data data = series(2, "1121222111121221222212111211");
  const ModelSpec spec{.family = Family::kAdjacent, .memory = true};
  const Frame frame(data);
  const Rows rows = frame.usableRows(needsOf(spec));
  const Sample sample{frame, frame.levels(), rows};
  Recall recall = recallOf(spec);
  recall.halfLife = 2;
  Layout layout = makeLayout(spec, recall, countResponses(sample), listPredictors(spec, sample), {});
  const Design design = buildDesign(sample, layout);
  layout.halfLife = {layout.size++, -1, 7};
  const Numbers theta{-1, 0.3, 0.9, std::log(3.0)};

  Vector expected = Vector::Zero(4);
  for (int t = 1; t < sizeOf(data.y); ++t) {
    const auto memory = [&](double logHalfLife) {
      double sum = 0;
      double weights = 0;
      for (int s = 0; s < t; ++s) {
        const double weight = std::exp2((s - t) / std::exp(logHalfLife));
        sum += weight * data.y[s];
        weights += weight;
      }
      return sum / weights;
    };
    const double change = theta[2] * (memory(theta[3] + 1e-5) - memory(theta[3] - 1e-5)) / 2e-5;
    const double chance = 1 / (1 + std::exp(-theta[0] - theta[1] * data.y[t - 1] - theta[2] * memory(theta[3])));
    expected += chance * (1 - chance) * change * Eigen::Vector4d(1, data.y[t - 1], memory(theta[3]), change);
  }
  const auto likelihood = makeLikelihood(layout, design);
  Evaluation actual;
  Evaluation observed;
  likelihood->evaluate(theta, Wanted::kExpectedInformation, actual);
  likelihood->evaluate(theta, Wanted::kInformation, observed);
  EXPECT_LT((actual.information.col(3) - expected).norm(), 1e-6);
  EXPECT_LT((actual.gradient - observed.gradient).norm(), 1e-9);
}

TEST(Likelihood, DerivativesMatchWithInteractionsAndSplinesInEveryCoding) {
  const Data data = simulated(sixLevels(), 80);
  for (ModelSpec spec : everyCombination()) {
    if (spec.persistence || !spec.ties.empty() || spec.scoreKnots == 3) continue;
    spec.interactions = {{"x", "w"}, {"x", "lag"}};
    spec.splines = {{"x", 3}};
    expectDerivativesMatch(data, spec);
  }
}

TEST(Likelihood, DerivativesMatchWithASeriesEffect) {
  Data data = simulated(sixLevels(), 120);
  data.seriesNames = {"a", "b", "c", "d", "e", "f"};
  for (int row = 0; row < 120; ++row) data.series.push_back(1 + std::floor(row / 20.0));
  for (Seed seed = 1; seed <= 12; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed, Purpose::kStart, 0);
    ModelSpec spec = randomMix(random, {"x", "w"});
    spec.random = true;
    if (spec.family == Family::kStereotype && seed % 2 == 0) spec.scoreKnots = 2;
    if (spec.family == Family::kStereotype && seed % 3 == 0) spec.ownScores = {{"w"}};
    expectDerivativesMatch(data, spec);
  }
  expectDerivativesMatch(data, {.family = Family::kCumulative, .covariates = {"x"}, .memory = true, .random = true});
}

// Twelve series of four levels with gaps of 0 to 10 steps. The last level is final; where `rises`, none is ever lower.
Data visits(bool rises) {
  Random random(3, Purpose::kStart, 0);
  Data data = series(4, Numbers{});
  data.gaps = Gaps::kBridge;
  data.covariates = {{"x"}, {.name = "t", .knownAhead = kInfinity}};
  for (int number = 1; number <= 12; ++number) {
    data.seriesNames.push_back(std::to_string(number));
    for (int visit = 0, time = 1, rank = 1; visit < 7; ++visit) {
      data.y.push_back(rank);
      data.series.push_back(number);
      data.time.push_back(time);
      data.covariates[0].values.push_back(std::floor(3 * random.uniform()));
      data.covariates[1].values.push_back(time / 20.0);
      if (rank == 4) break;
      time += 1 + static_cast<int>(11 * random.uniform() * random.uniform());
      rank = rises ? rank + (random.uniform() < 0.4 ? 1 : 0) : 1 + static_cast<int>(3.4 * random.uniform());
    }
  }
  return data;
}

TEST(Likelihood, DerivativesMatchAcrossBridgedGaps) {
  const std::vector<ModelSpec> specs{{.covariates = {"x", "t"}, .persistence = true, .lags = LagCoding::kScore},
                                     {.covariates = {"x"}, .ownScores = {{"x"}}, .scoreKnots = 2, .jumps = true},
                                     {.family = Family::kAdjacent, .stayByLevel = true, .interactions = {{"lag", "x"}}},
                                     {.family = Family::kMultinomial, .covariates = {"x"}},
                                     {.family = Family::kCumulative, .covariates = {"t"}, .lags = LagCoding::kFactor},
                                     {.persistence = true, .random = true},
                                     {.family = Family::kCumulative, .covariates = {"x"}, .random = true}};
  for (int i = 0; i < 4 * sizeOf(specs); ++i) {
    SCOPED_TRACE(i);
    ModelSpec spec = specs[i / 4];
    if (i % 4 > 0) spec.absorbing = {4};
    if (i % 4 > 1) spec.dated = {4};
    if (i % 4 > 2) spec.moves = AllowedMoves::kUp;
    expectDerivativesMatch(visits(i % 4 > 2), withImplied(spec));
  }
}

// Each pair of visits is also added as a series of one observation, which adds no row, and is forecast to the second.
TEST(Likelihood, ABridgedRowContributesItsForecast) {
  const Data data = visits(false);
  Data extended = data;
  std::vector<int> seconds;
  for (int row = 1; row < sizeOf(data.y); ++row) {
    if (data.series[row] != data.series[row - 1]) continue;
    seconds.push_back(row);
    extended.seriesNames.push_back("pair " + std::to_string(row));
    append(extended.y, {data.y[row - 1], kNone});
    extended.series.resize(extended.y.size(), sizeOf(extended.seriesNames));
    append(extended.time, {data.time[row - 1], data.time[row]});
    for (Covariate& each : extended.covariates) append(each.values, {each.values[row - 1], each.values[row]});
  }
  for (const bool isDated : {false, true}) {
    const ModelSpec spec{.covariates = {"x", "t"},
                         .persistence = true,
                         .absorbing = {4},
                         .dated = isDated ? std::vector{4} : std::vector<int>{}};
    const Forecast all = forecast(extended, spec, {.horizon = 11, .paths = 1, .series = "pair 1", .all = true});
    double logLik = 0;
    for (const int row : seconds) {
      const int steps = static_cast<int>(data.time[row] - data.time[row - 1]);
      const NumberTable& chances = all.forecasts.at("pair " + std::to_string(row)).probabilities;
      const int level = static_cast<int>(data.y[row]) - 1;
      logLik += std::log(chances[steps - 1][level] - (isDated && level == 3 && steps > 1 ? chances[steps - 2][3] : 0));
    }
    const Fit result = fit(data, spec);
    EXPECT_EQ(result.n, sizeOf(data.y) - 12);
    EXPECT_NEAR(result.logLik, logLik, 1e-6);
  }
}

// With two levels, P^k has 1 - (1 - a - b)^k times the stationary chances off its diagonal.
TEST(Likelihood, AGapOfABillionStepsReachesTheStationaryDistribution) {
  Data data = series(2, "11212221111212212222121112112");
  const Fit plain = fit(series(2, "1121222111121221222212111211"), {});
  data.gaps = Gaps::kBridge;
  for (int row = 0; row < sizeOf(data.y); ++row) data.time.push_back(row < 28 ? row + 1 : 1e9);
  const Chain fitted = chain(data, {}, {.over = 1e9});
  const double up = fitted.transition[0][1];
  EXPECT_NEAR(fitted.over[0][1], up / (up + fitted.transition[1][0]), 1e-9);
  EXPECT_NEAR(fit(data, {}).logLik, plain.logLik + std::log(fitted.over[0][1]), 0.05);
}

TEST(Likelihood, DerivativesMatchWhereALevelOccursOnlyAsALag) {
  Data data = simulated(sixLevels(), 80);
  std::replace(data.y.begin(), data.y.end(), 2.0, 1.0);
  data.y[1] = 2;
  for (const ModelSpec& spec : everyCombination()) expectDerivativesMatch(data, spec);
}

TEST(Likelihood, ReportedValuesGiveTheReportedLogLikelihood) {
  Data data = simulated(sixLevels(), 600);
  for (double& value : data.covariates[0].values) value = 500 + 40 * value;
  for (const LagCoding lags : {LagCoding::kRank, LagCoding::kFactor, LagCoding::kScore}) {
    for (const bool persistence : {false, true}) {
      const ModelSpec spec{.order = 2, .covariates = {"x", "w"}, .persistence = persistence, .lags = lags};
      const Fit result = fit(data, spec);
      double logLik = 0;
      for (int t = 2; t < 600; ++t) {
        const std::vector<int> past(data.y.begin() + t - 2, data.y.begin() + t);
        const Numbers distribution =
            distributionByFormula(result, spec, past, {data.covariates[0].values[t], data.covariates[1].values[t]});
        logLik += std::log(distribution[static_cast<int>(data.y[t]) - 1]);
      }
      EXPECT_NEAR(result.logLik, logLik, 1e-7);
      EXPECT_NEAR(result.bic, -2 * logLik + result.df * std::log(598), 1e-6);
    }
  }
}

TEST(Likelihood, CountsParametersAsDefined) {
  const Data data = simulated(sixLevels(), 600);
  const auto df = [&](const ModelSpec& spec) { return fit(data, spec).df; };
  EXPECT_EQ(df({.order = 0}), 5);
  EXPECT_EQ(df({}), 5 + 4 + 1);
  EXPECT_EQ(df({.ties = {2}}), 5 + 3 + 1);
  EXPECT_EQ(df({.persistence = true}), 5 + 4 + 1 + 1);
  EXPECT_EQ(df({.lags = LagCoding::kFactor}), 5 + 4 + 5);
  EXPECT_EQ(df({.lags = LagCoding::kScore}), 5 + 4 + 1);
  EXPECT_EQ(df({.ownScores = {{"x", "w"}}}), 5 + 4 + 4 + 3);
  EXPECT_EQ(df({.scoreKnots = 3}), 5 + 3 * 4 + 1);
  EXPECT_EQ(df({.family = Family::kAdjacent}), 5 + 1);
  EXPECT_EQ(df({.family = Family::kCumulative}), 5 + 1);
  EXPECT_EQ(df({.family = Family::kMultinomial}), 5 + 5);
  EXPECT_EQ(df({.family = Family::kMarkov}), 6 * 5);
}

}  // namespace
}  // namespace arosm::testing
