#include "checking/discrepancy.h"

#include <algorithm>
#include <cmath>

#include "model/gap_crossing.h"
#include "support/lists.h"
#include "support/statistics.h"

namespace arosm {
namespace {

constexpr int kPitBins = 10;

// A sum of martingale differences, over its standard deviation.
struct StandardisedSum {
  double sum = 0;
  double variance = 0;

  void add(double weight, const StandardisedSum& term) {
    sum += weight * term.sum;
    variance += weight * weight * term.variance;
  }
  double value() const { return variance > 1e-9 ? sum / std::sqrt(variance) : 0; }
};

// A squared residual that one surprise among few rows cannot blow up.
double dampedSquare(double excess, double variance) {
  return excess * excess / (variance + 0.5);
}

// Spreads one observation evenly over (F(y - 1), F(y)).
void addToPit(std::span<const double> distribution, int level, Numbers& pit) {
  double below = 0;
  for (int k = 0; k < level; ++k) below += distribution[k];
  const double width = std::max(distribution[level], 1e-12);
  below = std::min(below, 1 - width);
  double before = 0;
  for (int bin = static_cast<int>(kPitBins * below); before < 1; ++bin) {
    const double reached = bin + 1 == kPitBins ? 1 : std::clamp(((bin + 1.0) / kPitBins - below) / width, 0.0, 1.0);
    pit[bin] += reached - before;
    before = reached;
  }
}

// For each of some kinds of row, the levels that came less those expected.
class ExcessTable {
 public:
  ExcessTable(int kinds, int levelCount) : excess_(filledTable(kinds, levelCount)) {}

  void add(int kind, int level, std::span<const double> distribution) {
    ++excess_[kind][level];
    addScaled(-1, distribution.data(), excess_[kind].data(), sizeOf(distribution));
    ++rows_;
  }

  // The share of the probability that would have to move.
  double misplaced() const {
    double sum = 0;
    for (const Numbers& row : excess_) {
      for (const double excess : row) sum += std::abs(excess);
    }
    return sum / std::max(1.0, 2 * rows_);
  }

 private:
  NumberTable excess_;
  double rows_ = 0;
};

// Whether the residual ranks follow the past: the first lag that the model omits, less the lag after it; or the
// exponentially weighted sum of the earlier residuals, which shows a slow swell that no single lag does.
class MemoryTally {
 public:
  MemoryTally(const Sample& sample, int order)
      : sample_(sample),
        omittedLag_(std::max(2, order + 1)),
        byEarlierStep_(3, sample.frame.levelCount()),
        bySwell_(2, sample.frame.levelCount()) {}

  // Rows come in rising order.
  void add(int row, std::span<const double> distribution, const StandardisedSum& residual) {
    const Levels& levels = sample_.levels;
    if (row >= seriesEnd_) {
      seriesEnd_ = sample_.frame.seriesOf(row).end;
      swell_ = 0;
    }
    bySwell_.add(swell_ > 0 ? 1 : 0, levels[row], distribution);
    slow_.add(swell_, residual);
    swell_ = kSwellKeeps * swell_ + residual.sum;
    if (sample_.frame.depth(row) < omittedLag_) return;
    const int earlierStep = levels[row - omittedLag_] - levels[row - omittedLag_ + 1];
    next_.add(earlierStep, residual);
    byEarlierStep_.add(std::clamp(earlierStep, -1, 1) + 1, levels[row], distribution);
  }

  Departure departure() const {
    return {std::max(std::abs(next_.value()), std::abs(slow_.value())),
            std::max(byEarlierStep_.misplaced(), bySwell_.misplaced())};
  }

 private:
  // Per row: a half-life of about 20, the lags that Check shows.
  static constexpr double kSwellKeeps = 0.966;

  const Sample& sample_;
  int omittedLag_;
  int seriesEnd_ = 0;
  double swell_ = 0;
  StandardisedSum next_;
  StandardisedSum slow_;
  ExcessTable byEarlierStep_;
  ExcessTable bySwell_;
};

// Whether some series lie higher, or stay more, than others, beyond what the model says.
class SeriesTally {
 public:
  explicit SeriesTally(const Frame& frame)
      : spans_(frame.series()),
        ranks_(spans_.size()),
        stays_(spans_.size()),
        excess_(sizeOf(spans_), frame.levelCount()) {}

  // Rows come in rising order.
  void add(int row, int level, Level previous, std::span<const double> distribution, const StandardisedSum& residual) {
    while (row >= spans_[series_].end) ++series_;
    ranks_[series_].add(1, residual);
    excess_.add(series_, level, distribution);
    if (previous != kNoLevel) stays_[series_].add(level == previous, distribution[previous]);
  }

  Departure departure() const {
    double statistic = 0;
    for (int i = 0; i < sizeOf(spans_); ++i) {
      statistic +=
          dampedSquare(ranks_[i].sum, ranks_[i].variance) + dampedSquare(stays_[i].excess(), stays_[i].variance);
    }
    return {statistic, excess_.misplaced()};
  }

 private:
  const std::vector<SeriesSpan>& spans_;
  int series_ = 0;
  std::vector<StandardisedSum> ranks_;
  std::vector<Tally> stays_;
  ExcessTable excess_;
};

// Pearson's statistic over the classes of stay, less each level's own excess, which the transitions hold. A steady
// rise or fall with the class is the likeliest misfit, so that counts once more, pooled over the levels.
Departure leavingDeparture(const MovementTally& movement) {
  double statistic = 0;
  double off = 0;
  double rows = 0;
  StandardisedSum trend;
  for (const std::vector<Tally>& classes : movement.leaving()) {
    double excess = 0;
    double variance = 1e-12;
    double middle = 0;
    for (int c = 0; c < sizeOf(classes); ++c) {
      excess += classes[c].excess();
      variance += classes[c].variance;
      middle += c * classes[c].variance;
    }
    for (int c = 0; c < sizeOf(classes); ++c) {
      const double within = classes[c].excess() - excess * classes[c].variance / variance;
      const double weight = c - middle / variance;
      statistic += dampedSquare(within, classes[c].variance);
      trend.sum += weight * within;
      trend.variance += weight * weight * classes[c].variance;
      off += std::abs(within);
      rows += classes[c].rows;
    }
  }
  return {statistic + trend.value() * trend.value(), off / std::max(1.0, rows)};
}

void addTransitions(const std::vector<std::vector<Tally>>& steps, Discrepancy& result) {
  const int levelCount = sizeOf(steps);
  TransitionCheck& table = result.transitions;
  table.observed = table.expected = filledTable(levelCount, levelCount);
  table.residuals = filledTable(levelCount, levelCount, kNone);
  Departure& departure = result.in(CheckPart::kTransitions);
  for (int from = 0; from < levelCount; ++from) {
    for (int to = 0; to < levelCount; ++to) {
      const Tally& step = steps[from][to];
      table.observed[from][to] = step.observed;
      table.expected[from][to] = step.expected;
      if (step.variance > 0) table.residuals[from][to] = step.excess() / std::sqrt(step.variance);
      // G^2
      if (step.observed > 0) {
        departure.statistic += 2 * step.observed * std::log(step.observed / std::max(step.expected, 1e-300));
      }
      departure.size += std::abs(step.excess()) / std::max(1.0, 2 * result.stays.rows);
    }
  }
}

}  // namespace

Discrepancy discrepancyOf(const Model& model, const Sample& sample) {
  const int levelCount = model.levelCount();
  Discrepancy result{{}, Numbers(kPitBins), MovementTally(levelCount)};
  std::vector<std::vector<Tally>> steps(levelCount, std::vector<Tally>(levelCount));
  MemoryTally memory(sample, model.order());
  SeriesTally series(sample.frame);

  forEachDistribution(model, sample, [&](int row, const Past& past, std::span<const double> distribution) {
    const Level level = sample.levels[row];
    const Level previous = sample.frame.depth(row) > 0 || (sample.frame.bridges() && sample.frame.previous(row) >= 0)
                               ? past.atLag(1)
                               : kNoLevel;
    addToPit(distribution, level, result.pit);
    const auto [mean, variance] = momentsOf(distribution);
    const StandardisedSum residual{level - mean, variance};
    series.add(row, level, previous, distribution, residual);
    memory.add(row, distribution, residual);
    if (previous == kNoLevel) return;
    for (int k = 0; k < levelCount; ++k) steps[previous][k].add(k == level, distribution[k]);
    result.stays.add(level == previous, distribution[previous]);
    if (sample.frame.depth(row) > 0) result.movement.add(past, level, distribution);
  });
  for (double& height : result.pit) height *= static_cast<double>(kPitBins) / sizeOf(sample.rows);

  addTransitions(steps, result);
  const Tally& stays = result.stays;
  result.in(CheckPart::kStays) = {std::abs(StandardisedSum{stays.excess(), stays.variance}.value()),
                                  std::abs(stays.excess()) / std::max(1.0, stays.rows)};
  result.in(CheckPart::kMemory) = memory.departure();
  result.in(CheckPart::kLeaving) = leavingDeparture(result.movement);
  result.in(CheckPart::kSeries) = series.departure();
  return result;
}

RunSummary summariseRuns(const Frame& frame, const Levels& levels, int classCount) {
  RunSummary summary{Numbers(frame.levelCount()), Numbers(classCount)};
  Numbers runs(frame.levelCount());
  for (int begin = 0, end = 1; begin < sizeOf(levels); begin = end++) {
    if (levels[begin] == kNoLevel) continue;
    while (end < sizeOf(levels) && frame.depth(end) > 0 && levels[end] == levels[begin]) ++end;
    ++runs[levels[begin]];
    summary.meanByLevel[levels[begin]] += end - begin;
    const int runClass = classCount > 0 ? std::min(classCount - 1, classOfStay(end - begin)) : classOfStay(end - begin);
    summary.countByClass.resize(std::max(sizeOf(summary.countByClass), runClass + 1));
    ++summary.countByClass[runClass];
  }
  for (int level = 0; level < frame.levelCount(); ++level) {
    summary.meanByLevel[level] = runs[level] > 0 ? summary.meanByLevel[level] / runs[level] : kNone;
  }
  return summary;
}

}  // namespace arosm
