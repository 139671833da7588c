#include "model/past.h"
#include "support.h"

namespace arosm::testing {
namespace {

double slopeOf(const Fit& fit, const std::string& name) {
  for (const Coefficient& coefficient : fit.coefficients) {
    if (coefficient.name == name) return coefficient.estimate;
  }
  return 0;
}

// The distribution at row t of one series, from a fit's reported values and the definitions, with the past summed
// afresh.
Numbers distributionByDefinition(const Fit& fit, const Data& data, int t, int longestStay = kMaxRows) {
  const int levelCount = static_cast<int>(data.levels.size());
  const auto time = [&](int row) { return data.time.empty() ? row : data.time[row]; };
  const double last = data.y[t - 1];
  Numbers shares(levelCount);
  double weights = 0;
  double memory = 0;
  for (int s = 0; s < t; ++s) {
    if (std::isnan(data.y[s])) continue;
    const double weight = std::pow(2, -(time(t) - time(s)) / (fit.halfLife ? fit.halfLife->estimate : 1));
    shares[static_cast<int>(data.y[s]) - 1] += weight;
    memory += weight * data.y[s];
    weights += weight;
  }
  int stay = 1;
  while (t - stay > 0 && data.y[t - stay - 1] == last && time(t - stay - 1) == time(t - stay) - 1) ++stay;

  const std::string atLevel = " at " + data.levels[static_cast<int>(last) - 1];
  const double w = data.covariates.empty() ? 0 : data.covariates.back().values[t];
  const double staying =
      slopeOf(fit, "persistence") + slopeOf(fit, "persistence" + atLevel) + slopeOf(fit, "staying: w") * w +
      (slopeOf(fit, "duration") + slopeOf(fit, "duration" + atLevel)) * std::log(std::min(stay, longestStay));
  const double sum = fit.beta[0] * last + slopeOf(fit, "memory") * memory / weights;
  Numbers distribution;
  double total = 0;
  for (int k = 0; k < levelCount; ++k) {
    distribution.push_back(std::exp(fit.alpha[k] + fit.phi[k] * sum + (k + 1 == last ? staying : 0) -
                                    slopeOf(fit, "jumps") * std::abs(k + 1 - last) +
                                    slopeOf(fit, "recurrence") * shares[k] / weights));
    total += distribution.back();
  }
  for (double& probability : distribution) probability /= total;
  return distribution;
}

Parameters fiveLevels() {
  return {.alpha = {0, -0.2, -0.6, -1.1, -1.9}, .phi = {0, 0.25, 0.45, 0.75, 1}, .beta = {0.6}};
}

Parameters withEveryTerm() {
  Parameters parameters = fiveLevels();
  parameters.alpha = {0, -0.4, -0.9, -1.7, -2.6};
  parameters.beta = {0.3};
  parameters.delta = 0.5;
  parameters.covariates = {{"w", 0, {}, 0.5}};
  parameters.omega = 0.3;
  parameters.mu = 0.55;
  parameters.nu = 1;
  parameters.halfLife = 5;
  parameters.tau = 0.3;
  return parameters;
}

ModelSpec everyTerm() {
  return {.memory = true, .recurrence = true, .jumps = true, .duration = true, .stayCovariates = {"w"}};
}

TEST(Dynamics, ReportedValuesGiveTheReportedLogLikelihoodAcrossGaps) {
  Data data = simulated(withEveryTerm(), 700);
  for (int t = 0; t < 700; ++t) {
    const int absent = 3 * (t / 90);
    data.time.push_back(t + absent);
    data.covariates[0].values[t] = 2000 + 3 * data.covariates[0].values[t];
    if (t % 41 == 7) data.y[t] = kNone;
  }
  for (const bool byLevel : {false, true}) {
    ModelSpec spec = everyTerm();
    spec.stayByLevel = byLevel;
    const Fit result = fit(data, spec);
    double logLik = 0;
    int n = 0;
    for (int t = 1; t < 700; ++t) {
      if (std::isnan(data.y[t]) || std::isnan(data.y[t - 1]) || data.time[t] > data.time[t - 1] + 1) continue;
      logLik += std::log(distributionByDefinition(result, data, t)[static_cast<int>(data.y[t]) - 1]);
      ++n;
    }
    EXPECT_EQ(result.n, n);
    EXPECT_NEAR(result.logLik, logLik, 1e-7);
    EXPECT_EQ(result.df, 4 + 3 + 1 + 3 + 1 + 1 + (byLevel ? 10 : 2));
  }
}

TEST(Dynamics, ALaterRowChangesNoEarlierRowsPast) {
  const Data data = simulated(withEveryTerm(), 60);
  const Frame frame(data);
  const Recall recall{.order = 2, .stay = true, .weighted = true, .halfLife = 3};
  for (int changed = 2; changed < 60; changed += 7) {
    Levels levels = frame.levels();
    levels[changed] = static_cast<Level>((levels[changed] + 1) % 5);
    PastReader original(frame, frame.levels(), recall);
    PastReader altered(frame, levels, recall);
    for (int row = 2; row < 60; ++row) {
      const bool isSame = original.before(row).weightedShares() == altered.before(row).weightedShares() &&
                          original.before(row).weightedMean() == altered.before(row).weightedMean();
      EXPECT_EQ(isSame, row <= changed) << "row " << row << " after a change of row " << changed;
    }
  }
}

TEST(Dynamics, NoMemoryCrossesFromOneSeriesToTheNext) {
  Data data = simulated(withEveryTerm(), 600);
  data.seriesNames = {"first", "second"};
  for (int t = 0; t < 600; ++t) data.series.push_back(t < 250 ? 1 : 2);
  Data swapped = data;
  for (Numbers* column : {&swapped.y, &swapped.series, &swapped.covariates[0].values}) {
    std::rotate(column->begin(), column->begin() + 250, column->end());
  }
  EXPECT_NEAR(fit(swapped, everyTerm()).logLik, fit(data, everyTerm()).logLik, 1e-7);
}

TEST(HalfLife, NoFixedValueBeatsTheEstimateAndItsIntervalEndsAtTheCriticalDeviance) {
  Parameters parameters = fiveLevels();
  parameters.beta = {0.2};
  parameters.mu = 0.45;
  parameters.halfLife = 4;
  int inside = 0;
  for (Seed seed = 1; seed <= 6; ++seed) {
    const Data data = simulated(parameters, 100 * static_cast<int>(seed * seed) + 100, seed);
    const Fit result = fit(data, {.memory = true}, {.profile = true, .errors = Errors::kModel});
    const auto deviance = [&](double halfLife) {
      return 2 * (result.logLik - fit(data, {.memory = true, .halfLife = halfLife}).logLik);
    };
    for (int power = -1; power <= 10; ++power) EXPECT_GE(deviance(std::exp2(power)), -1e-6) << "seed " << seed;
    for (const double end : {result.halfLife->lower, result.halfLife->upper}) {
      if (end == 0.5 || end == 1024) continue;
      ++inside;
      EXPECT_NEAR(deviance(end), 3.841459, 0.005) << "seed " << seed;
    }
  }
  EXPECT_GT(inside, 3);
}

TEST(HalfLife, AtTheEndOfItsRangeIsABoundaryThatClaimsNoTie) {
  Parameters secondLag{.alpha = {0, -3, -7}, .phi = {0, 0.5, 1}, .beta = {2, 2, -0.5}};
  const Fit result = fit(simulated(secondLag, 3000), {.memory = true});
  EXPECT_EQ(result.halfLife->estimate, 0.5);
  EXPECT_EQ(result.status, Status::kBoundary);
  EXPECT_EQ(result.message, "The half-life is at the end of its range, 0.5 steps.");
}

TEST(Dynamics, ATermThatTheOthersSpanIsDroppedByName) {
  const Data three = fromTable({{40, 18, 6}, {15, 30, 19}, {9, 20, 38}});
  const Fit result = fit(three, {.jumps = true, .stayByLevel = true});
  EXPECT_EQ(result.dropped, Names{"jumps"});
  EXPECT_NEAR(result.logLik, fit(three, {.family = Family::kMarkov}).logLik, 1e-7);

  Data two = simulated({.alpha = {0, -1.5}, .phi = {0, 1}, .beta = {1}, .covariates = {{"w", 0, {}, 0.7}}}, 400);
  for (double& value : two.covariates[0].values) value += 5;
  const Fit binary = fit(two, {.memory = true, .recurrence = true, .halfLife = 3, .stayCovariates = {"w"}});
  EXPECT_EQ(binary.dropped, (Names{"persistence", "recurrence"}));
  double logLik = 0;
  for (int t = 1; t < 400; ++t)
    logLik += std::log(distributionByDefinition(binary, two, t)[static_cast<int>(two.y[t]) - 1]);
  EXPECT_NEAR(binary.logLik, logLik, 1e-8);
}

TEST(Dynamics, OptionsThatDoNotGoTogetherAreRefused) {
  const Data data = simulated(fiveLevels(), 50);
  EXPECT_REFUSES(fit(data, {.halfLife = 8}), "no memory or recurrence");
  EXPECT_REFUSES(fit(data, {.memory = true, .halfLife = 0}), "The half-life is 0");
  EXPECT_REFUSES(fit(data, {.order = 0, .memory = true}), "needs the previous level");
  EXPECT_REFUSES(fit(data, {.family = Family::kCumulative, .duration = true}), "takes no duration");
  EXPECT_REFUSES(fit(data, {.stayCovariates = {"z"}}), "no covariate “z”");
  EXPECT_REFUSES(simulate({.alpha = {0, 0}, .phi = {0, 1}, .beta = {1}, .mu = 1}, {.length = 5}), "half-life");
}

TEST(Dynamics, CountsStaysAndStepsAsWorkedByHand) {
  const Movement movement =
      *fit(series(3, "1112211133312"), {.family = Family::kAdjacent, .persistence = true}).movement;
  EXPECT_EQ(movement.stayClasses, (std::vector{1, 2, 3}));
  EXPECT_EQ(movement.stays, (NumberTable{{3, 2, 2}, {1, 1, 0}, {1, 1, 1}}));
  expectNear(movement.leaveObserved[0], {1 / 3.0, 0, 1}, 1e-12);
  expectNear(movement.stepObserved, {7 / 12.0, 3 / 12.0, 2 / 12.0}, 1e-12);
  // Persistence matches the share of stays by construction.
  EXPECT_NEAR(movement.stepFitted[0], 7 / 12.0, 1e-7);
  EXPECT_EQ(movement.longestStay, 3);
}

TEST(Dynamics, ForecastsFollowTheDefinitionAndCapTheStay) {
  Parameters parameters = withEveryTerm();
  parameters.covariates.clear();
  Data data = simulated(parameters, 500);
  std::fill(data.y.end() - 60, data.y.end(), 2);
  data.y[439] = 1;
  ModelSpec spec = everyTerm();
  spec.stayCovariates.clear();
  const Fit fitted = fit(data, spec);
  ASSERT_EQ(fitted.movement->longestStay, 60);
  constexpr int kPaths = 20'000;
  const Forecast result = forecast(data, spec, {.horizon = 40, .paths = kPaths});
  EXPECT_EQ(result.exactSteps, 1);
  const Numbers first = distributionByDefinition(fitted, data, 500);
  expectNear((*result.probabilities)[0], first, 1e-10);

  Numbers second(5);
  data.y.push_back(0);
  for (int level = 0; level < 5; ++level) {
    data.y[500] = level + 1;
    for (int k = 0; k < 5; ++k) second[k] += first[level] * distributionByDefinition(fitted, data, 501, 60)[k];
  }
  expectNear((*result.probabilities)[1], second, 0.005);

  double neverLeaves = 1;
  data.y.resize(500);
  for (int step = 0; step < 40; ++step, data.y.push_back(2))
    neverLeaves *= distributionByDefinition(fitted, data, 500 + step, 60)[1];
  EXPECT_NEAR(result.noChange, neverLeaves, 4 * std::sqrt(neverLeaves / kPaths));
}

TEST(Dynamics, ATermWithoutEffectLeavesTheSimulatedLongRunAtTheExactOne) {
  Parameters parameters = fiveLevels();
  const Chain exact = chain(parameters);
  parameters.tau = 0;
  const Chain drawn = chain(parameters);
  EXPECT_EQ(exact.simulatedSteps, 0);
  EXPECT_GE(drawn.simulatedSteps, 100'000);
  EXPECT_EQ(drawn.notices[0].code, "chain-simulated");
  expectNear(drawn.stationary, exact.stationary, 0.006);
  expectNear(drawn.kappa, exact.kappa, 0.01);
  expectNear(drawn.transition[3], exact.transition[3], 1e-9);
  expectNear(drawn.meanStay, exact.meanStay, 1e-9);
}

TEST(Dynamics, RandomMixesOfTermsNeverFailOnShortSeries) {
  for (Seed seed = 1; seed <= 40; ++seed) {
    Random random(seed, Purpose::kStart, 0);
    const Data data = simulated(withEveryTerm(), 25 + 5 * static_cast<int>(seed), seed);
    EXPECT_NE(fit(data, randomMix(random, {"w"})).status, Status::kFailed) << "seed " << seed;
  }
}

}  // namespace
}  // namespace arosm::testing
