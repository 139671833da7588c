#include "support.h"

#include <algorithm>
#include <numeric>

namespace arosm::testing {

Parameters sleepModel() {
  return {.alpha = {0, -9.219, -19.322, -31.352}, .phi = {0, 0.461, 0.731, 1}, .beta = {13.538}};
}

Parameters weakOrderTwo() {
  return {.alpha = {0, 0.25, 0.1, 0.15}, .phi = {0, 0.2, 0.5, 1}, .beta = {0.3, 0.15}};
}

Parameters fourLevels() {
  return {.alpha = {0, -1, -2.5, -4}, .phi = {0, 0.4, 0.7, 1}, .beta = {1.6}};
}

Parameters sixLevels() {
  return {.alpha = {0, -0.3, -0.9, -1.6, -2.6, -3.6},
          .phi = {0, 0.15, 0.35, 0.55, 0.8, 1},
          .beta = {0.7, 0.3},
          .covariates = {{"x", 1.2}, {"w", -0.8}}};
}

Data series(int levelCount, const Numbers& ranks) {
  Data data{.y = ranks};
  for (int k = 0; k < levelCount; ++k) data.levels.emplace_back(1, static_cast<char>('a' + k));
  std::replace(data.y.begin(), data.y.end(), 0.0, kNone);
  return data;
}

Data series(int levelCount, const std::string& digits) {
  Numbers ranks;
  for (const char digit : digits) ranks.push_back(digit - '0');
  return series(levelCount, ranks);
}

Data simulated(const Parameters& parameters, int length, Seed seed) {
  Simulation simulation = simulate(parameters, {.length = length, .seed = seed});
  Data data = series(static_cast<int>(parameters.alpha.size()), simulation.y);
  for (const auto& given : parameters.covariates) {
    data.covariates.push_back({given.name, simulation.covariates[given.name]});
  }
  return data;
}

Data fromTable(const std::vector<std::vector<int>>& counts) {
  const int levelCount = static_cast<int>(counts.size());
  Numbers ranks;
  for (int from = 0; from < levelCount; ++from) {
    for (int to = 0; to < levelCount; ++to) {
      for (int i = 0; i < counts[from][to]; ++i) ranks.insert(ranks.end(), {from + 1.0, to + 1.0, 0});
    }
  }
  return series(levelCount, ranks);
}

ModelSpec randomMix(Random& random, const Names& covariates) {
  const auto toss = [&] { return random.uniform() < 0.5; };
  ModelSpec spec{.order = toss() ? 1 : 2};
  for (bool* option :
       {&spec.persistence, &spec.memory, &spec.recurrence, &spec.jumps, &spec.duration, &spec.stayByLevel}) {
    *option = toss();
  }
  if (toss()) spec.covariates = covariates;
  if (toss()) spec.stayCovariates = covariates;
  if (toss()) spec.lags = toss() ? LagCoding::kFactor : LagCoding::kScore;
  if (random.uniform() < 0.25 && spec.lags != LagCoding::kScore) spec.family = Family::kAdjacent;
  return spec;
}

Numbers distributionByFormula(const Fit& fit, const ModelSpec& spec, const std::vector<int>& past,
                              const Numbers& covariates) {
  const int levelCount = static_cast<int>(fit.levels.size());
  double sum = std::inner_product(fit.gamma.begin(), fit.gamma.end(), covariates.begin(), 0.0);
  for (int lag = 0; lag < spec.order; ++lag) {
    const int rank = past[past.size() - 1 - lag];
    if (spec.lags == LagCoding::kRank) sum += fit.beta[lag] * rank;
    if (spec.lags == LagCoding::kScore) sum += fit.beta[lag] * fit.phi[rank - 1];
    if (spec.lags == LagCoding::kFactor && rank > 1) sum += fit.beta[lag * (levelCount - 1) + rank - 2];
  }
  Numbers distribution;
  for (int k = 0; k < levelCount; ++k) {
    const double stays = spec.persistence && past.back() == k + 1 ? fit.delta : 0;
    distribution.push_back(std::exp(fit.alpha[k] + fit.phi[k] * sum + stays));
  }
  const double total = std::accumulate(distribution.begin(), distribution.end(), 0.0);
  for (double& probability : distribution) probability /= total;
  return distribution;
}

std::string refusalOf(const std::function<void()>& call) {
  try {
    call();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

bool mentions(const Names& sentences, const std::string& words) {
  return std::any_of(sentences.begin(), sentences.end(),
                     [&](const std::string& sentence) { return sentence.find(words) != std::string::npos; });
}

void expectNear(const Numbers& actual, const Numbers& expected, double tolerance) {
  ASSERT_EQ(actual.size(), expected.size());
  for (std::size_t i = 0; i < actual.size(); ++i) EXPECT_NEAR(actual[i], expected[i], tolerance) << "at " << i;
}

}  // namespace arosm::testing
