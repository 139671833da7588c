#include "support/lanes.h"

#include <algorithm>

#include "estimation/estimation.h"
#include "estimation/half_life.h"
#include "estimation/likelihood.h"
#include "model/spec_rules.h"
#include "support.h"

namespace arosm::testing {
namespace {

TEST(Lanes, TheExponentialIsTheLibrarys) {
  Numbers powers{0, -1e-300, -707.9};
  for (int i = 1; i < 7000; ++i) powers.push_back(-i * 0.10007);
  Numbers values = powers;
  exponentiate(values.data(), sizeOf(values));
  for (int i = 0; i < sizeOf(values); ++i) ASSERT_NEAR(values[i] / std::exp(powers[i]), 1, 4.5e-16) << powers[i];
  values = {-708.1, -1e9, -1e300, -HUGE_VAL};
  exponentiate(values.data(), 4);
  EXPECT_EQ(values, Numbers(4));
}

TEST(Lanes, TheLogIsTheLibrarys) {
  Numbers arguments{1, 1 + 1e-15, 1 - 1e-15, 3e-308, 1e308};
  for (int i = -7000; i < 7000; ++i) {
    arguments.push_back(std::exp(i * 0.10007));
    arguments.push_back(1 + i * 1e-4);
  }
  Numbers values = arguments;
  takeLogs(values.data(), sizeOf(values));
  for (int i = 0; i < sizeOf(values); ++i) {
    const double expected = std::log(arguments[i]);
    ASSERT_NEAR(values[i], expected, 4.5e-16 * std::abs(expected)) << arguments[i];
  }
}

TEST(Design, AThinnedPastStandsForEveryLevelAndIsWeightedAsTheWholeIs) {
  Parameters parameters = fourLevels();
  parameters.delta = 3;
  Data data = simulated(parameters, 20'002);
  data.seriesNames = {"a", "b"};
  for (int row = 0; row < 20'002; ++row) data.series.push_back(row < 1500 ? 1 : 2);
  Estimation whole = FittedData(data, {.memory = true, .halfLife = 3, .random = true}).estimation;
  Design thinned = thinStaysAndChanges(whole.design).value();
  EXPECT_LE(thinned.rowCount(), 5008);
  // Each of a level's two kinds of row is off by less than its stride, and the strides add up to under 9.
  expectNear(thinned.levelTotals(), whole.design.levelTotals(), 9);
  reweight(thinned, whole.layout(), 20);
  reweight(whole.design, whole.layout(), 20);
  int row = 0;
  int kept = 0;
  for (int i = 0; i < sizeOf(thinned.trail); row += whole.design.trail[i++].isRow ? 1 : 0) {
    if (!thinned.trail[i].isRow) continue;
    ASSERT_TRUE(std::equal(thinned.row(kept).begin(), thinned.row(kept).end(), whole.design.row(row).begin()));
    ASSERT_EQ(kept < thinned.firstRowOfSeries[1], row < whole.design.firstRowOfSeries[1]);
    ++kept;
  }
  EXPECT_EQ(kept, thinned.rowCount());
}

// Row by row, with the standard library's functions. `etaOf` also gives d eta / d theta, a row per level.
template <typename EtaOf>
Evaluation plainly(const Design& design, int size, const EtaOf& etaOf) {
  Evaluation sum;
  sum.gradient.setZero(size);
  sum.information.setZero(size, size);
  for (int row = 0; row < design.rowCount(); ++row) {
    Matrix jacobian = Matrix::Zero(design.levelCount, size);
    Vector eta = etaOf(design.row(row), jacobian);
    eta.array() -= eta.maxCoeff();
    Vector distribution = eta.unaryExpr([](double value) { return std::exp(value); });
    const double total = distribution.sum();
    distribution /= total;
    const Matrix centred = jacobian.rowwise() - distribution.transpose() * jacobian;
    for (const auto& [level, count] : design.outcomesOf(row)) {
      sum.logLik += count * (eta[level] - std::log(total));
      sum.gradient += count * centred.row(level).transpose();
      sum.information += count * centred.transpose() * distribution.asDiagonal() * centred;
    }
  }
  return sum;
}

void expectPlainResults(Family family, int length, double magnitude) {
  const Data data = simulated(sixLevels(), length);
  const ModelSpec spec{.family = family, .covariates = {"x", "w"}};
  const Frame frame(data);
  const Rows rows = frame.usableRows(needsOf(spec));
  const Sample sample{frame, frame.levels(), rows};
  const Layout layout = makeLayout(spec, recallOf(spec), countResponses(sample), listPredictors(spec, sample), {});
  ASSERT_EQ(layout.slotCount(), 6);
  const Design design = buildDesign(sample, layout);

  // Five intercepts; then five gaps and three slopes, or three slopes for each of five levels.
  const bool hasScores = family == Family::kStereotype;
  Random random(length, Purpose::kStart, 0);
  Numbers theta(layout.size);
  for (double& value : theta) value = magnitude * (2 * random.uniform() - 1);
  for (int at = 5; hasScores && at < 10; ++at) theta[at] = 0.4 * random.uniform();
  const auto etaOf = [&](std::span<const double> z, Matrix& jacobian) {
    Vector eta = Vector::Zero(6);
    double score = hasScores ? 0 : 1;
    for (int k = 1; k < 6; ++k) {
      const int slopesAt = hasScores ? 10 : 2 + 3 * k;
      if (hasScores) score += theta[4 + k];
      double sum = 0;
      for (int j = 0; j < 3; ++j) {
        sum += theta[slopesAt + j] * z[j];
        jacobian(k, slopesAt + j) = score * z[j];
      }
      eta[k] = theta[k - 1] + score * sum;
      jacobian(k, k - 1) = 1;
      if (hasScores) jacobian.row(k).segment(5, k).setConstant(sum);
    }
    return eta;
  };

  const Evaluation expected = plainly(design, layout.size, etaOf);
  Evaluation actual;
  makeLikelihood(layout, design)->evaluate(theta, Wanted::kExpectedInformation, actual);
  EXPECT_NEAR(actual.logLik, expected.logLik, 1e-12 * std::abs(expected.logLik));
  EXPECT_LT((actual.gradient - expected.gradient).norm(), 1e-11 * (1 + expected.gradient.norm()));
  EXPECT_LT((actual.information - expected.information).norm(), 1e-9 * (1 + expected.information.norm()));
}

TEST(Lanes, GiveWhatAPlainLoopGivesForAnyNumberOfRowsAndAtExtremeEta) {
  for (const Family family : {Family::kStereotype, Family::kMultinomial}) {
    for (const int length : {64, 65, 66, 72, 129, 333}) {
      for (const double magnitude : {0.3, 5.0, 40.0, 300.0, 1e4}) {
        SCOPED_TRACE(::testing::Message() << length << " rows, values up to " << magnitude);
        expectPlainResults(family, length, magnitude);
      }
    }
  }
}

}  // namespace
}  // namespace arosm::testing
