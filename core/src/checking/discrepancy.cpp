#include "checking/discrepancy.h"

#include <algorithm>
#include <cmath>

#include "model/kernel.h"
#include "support/lists.h"
#include "support/statistics.h"

namespace arosm {
namespace {

constexpr int kPitBins = 10;

// A sum of martingale differences, over its standard deviation.
struct StandardisedSum {
  double sum = 0;
  double variance = 0;

  double value() const { return variance > 1e-9 ? sum / std::sqrt(variance) : 0; }
};

// Spreads one observation evenly over (F(y - 1), F(y)).
void addToPit(std::span<const double> law, int level, Numbers& pit) {
  double below = 0;
  for (int k = 0; k < level; ++k) below += law[k];
  const double width = std::max(law[level], 1e-12);
  below = std::min(below, 1 - width);
  double before = 0;
  for (int bin = 0; bin < kPitBins; ++bin) {
    const double reached = bin + 1 == kPitBins ? 1 : std::clamp(((bin + 1.0) / kPitBins - below) / width, 0.0, 1.0);
    pit[bin] += reached - before;
    before = reached;
  }
}

void addToMemory(std::span<const double> law, int level, int weight, StandardisedSum& memory) {
  double mean = 0;
  double squares = 0;
  for (int k = 0; k < sizeOf(law); ++k) {
    mean += law[k] * k;
    squares += law[k] * k * k;
  }
  memory.sum += weight * (level - mean);
  memory.variance += weight * weight * (squares - mean * mean);
}

}  // namespace

std::array<double, 3> Discrepancy::sizes() const {
  return {deviance, std::abs(stays), std::abs(memory)};
}

Discrepancy discrepancyOf(const Model& model, const Sample& sample) {
  const int levelCount = model.levelCount();
  const int omittedLag = std::max(2, model.order() + 1);
  NumberTable observed = filledTable(levelCount, levelCount);
  NumberTable expected = observed;
  NumberTable variance = observed;
  Discrepancy result;
  result.pit.resize(kPitBins);
  StandardisedSum memory;
  forEachLaw(model, sample, [&](int row, const Past&, std::span<const double> law) {
    const Level level = sample.levels[row];
    addToPit(law, level, result.pit);
    if (sample.frame.depth(row) == 0) return;
    const Level previous = sample.levels[row - 1];
    ++observed[previous][level];
    for (int k = 0; k < levelCount; ++k) {
      expected[previous][k] += law[k];
      variance[previous][k] += law[k] * (1 - law[k]);
    }
    if (sample.frame.depth(row) >= omittedLag) {
      addToMemory(law, level, sample.levels[row - omittedLag] - sample.levels[row - omittedLag + 1], memory);
    }
  });

  for (double& height : result.pit) height *= static_cast<double>(kPitBins) / sizeOf(sample.rows);
  StandardisedSum stays;
  NumberTable residuals = filledTable(levelCount, levelCount, kNone);
  for (int i = 0; i < levelCount; ++i) {
    stays.sum += observed[i][i] - expected[i][i];
    stays.variance += variance[i][i];
    for (int k = 0; k < levelCount; ++k) {
      if (variance[i][k] > 0) residuals[i][k] = (observed[i][k] - expected[i][k]) / std::sqrt(variance[i][k]);
      if (observed[i][k] > 0)
        result.deviance += 2 * observed[i][k] * std::log(observed[i][k] / std::max(expected[i][k], 1e-300));
    }
  }
  result.transitions = {observed, expected, residuals};
  result.stays = stays.value();
  result.memory = memory.value();
  return result;
}

int shortestRunOf(int runClass) {
  return runClass == 0 ? 1 : (1 << (runClass - 1)) + 1;
}

RunSummary summariseRuns(const Frame& frame, const Levels& levels, int classCount) {
  RunSummary summary{Numbers(frame.levelCount()), Numbers(classCount)};
  Numbers runs(frame.levelCount());
  for (int begin = 0, end = 1; begin < sizeOf(levels); begin = end++) {
    if (levels[begin] == kNoLevel) continue;
    while (end < sizeOf(levels) && frame.depth(end) > 0 && levels[end] == levels[begin]) ++end;
    ++runs[levels[begin]];
    summary.meanByLevel[levels[begin]] += end - begin;
    int runClass = 0;
    while (runClass + 1 != classCount && shortestRunOf(runClass + 1) <= end - begin) ++runClass;
    summary.countByClass.resize(std::max(sizeOf(summary.countByClass), runClass + 1));
    ++summary.countByClass[runClass];
  }
  for (int level = 0; level < frame.levelCount(); ++level) {
    summary.meanByLevel[level] = runs[level] > 0 ? summary.meanByLevel[level] / runs[level] : kNone;
  }
  return summary;
}

}  // namespace arosm
