#include "estimation/design.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <numeric>
#include <utility>

#include "estimation/bridges.h"
#include "estimation/tuning.h"
#include "support/lists.h"
#include "support/statistics.h"

namespace arosm {
namespace {

// Numbers the distinct keys, in order of appearance, with an open-addressed table.
class Patterns {
 public:
  Patterns(int width, std::size_t most)
      : width_(width), ample_(std::bit_ceil(2 * std::min(most, kMostAtOnce) + 1)), table_(64, -1) {}

  int numberOf(const double* key) {
    // A table beyond the cache is slow, and spares little where nine keys in ten are new.
    if (count_ > static_cast<int>(kMostAtOnce) && count_ > 9 * repeats_) return count_++;
    const std::size_t place = placeOf(key);
    if (table_[place] >= 0) {
      ++repeats_;
      return table_[place];
    }
    table_[place] = count_++;
    for (int j = 0; j < width_; ++j) keys_.push_back(key[j]);
    if (2 * count_ > sizeOf(table_)) grow();
    return count_ - 1;
  }

 private:
  // With more keys than this, most rows are likely to differ, and the table grows for all of them at once.
  static constexpr int kMany = 500;
  static constexpr std::size_t kMostAtOnce = 100'000;

  const double* keyOf(int pattern) const { return keys_.data() + static_cast<std::size_t>(pattern) * width_; }

  std::size_t placeOf(const double* key) const {
    std::uint64_t hash = 0;
    for (int j = 0; j < width_; ++j) {
      std::uint64_t bits = 0;
      std::memcpy(&bits, key + j, sizeof bits);
      hash = (std::rotl(hash, 29) ^ bits ^ bits >> 32U) * 0x9e3779b97f4a7c15;
    }
    const std::size_t mask = table_.size() - 1;
    std::size_t place = hash >> 32U & mask;
    while (table_[place] >= 0 && !std::equal(key, key + width_, keyOf(table_[place]))) place = (place + 1) & mask;
    return place;
  }

  void grow() {
    table_.assign(std::max(4 * table_.size(), count_ > kMany ? ample_ : 0), -1);
    for (int pattern = 0; pattern < count_; ++pattern) table_[placeOf(keyOf(pattern))] = pattern;
  }

  int width_;
  std::size_t ample_;
  int count_ = 0;
  int repeats_ = 0;
  Numbers keys_;
  std::vector<int> table_;
};

// All that the equation of a finite or semi-Markov model can depend on in a row, as a few numbers.
class RowKey {
 public:
  RowKey(const Layout& layout, bool bridged) : recall_(layout.recall), timed_(layout.drifts()), bridged_(bridged) {
    if (layout.movesOneWay()) recall_.order = layout.historyLength();
    for (const Predictor& predictor : layout.predictors) {
      for (const Factor& factor : predictor.factors) addOnce(columns_, factor.covariate);
    }
    key_.resize((recall_.order + kLagsPerNumber - 1) / kLagsPerNumber + columns_.size() + recall_.stay + timed_ +
                bridged_);
  }

  int width() const { return sizeOf(key_); }

  // Where the last levels are all, and have few enough histories for a table: their number, else 0.
  int historyCount(int levelCount) const {
    constexpr double kMostHistories = 4096;
    const double count = power(levelCount, recall_.order);
    return columns_.empty() && recall_.isFinite() && !timed_ && !bridged_ && count <= kMostHistories
               ? static_cast<int>(count)
               : 0;
  }

  const double* of(const Frame& frame, int row, const Past& past, int bridge) {
    double* next = key_.data();
    for (int lag = 1; lag <= recall_.order; ++next) {
      *next = 0;
      for (int i = 0; i < kLagsPerNumber && lag <= recall_.order; ++i) *next = *next * kMaxLevels + past.atLag(lag++);
    }
    for (const int position : columns_) *next++ = frame.covariateValue(position, row);
    if (recall_.stay) *next++ = past.stay();
    if (timed_) *next++ = frame.time(row);
    if (bridged_) *next = bridge;
    return key_.data();
  }

 private:
  // kMaxLevels to this power is below 2^53.
  static constexpr int kLagsPerNumber = 9;

  Recall recall_;
  bool timed_;
  bool bridged_;
  std::vector<int> columns_;
  Numbers key_;
};

// The outcomes of one pattern form a linked list, so memory follows the pairs that occur.
struct Cell {
  int level;
  int count;
  int next;
};

void openRow(const Frame& frame, int row, const Past& past, const Layout& layout, Design& design) {
  if (design.values.size() + design.width > design.values.max_size()) throw std::bad_alloc();
  for (const Predictor& predictor : layout.predictors) {
    design.values.push_back(predictor.value(past, predictor.outsidePart(frame, row)));
  }
  if (layout.hasShapes() || layout.movesOneWay()) design.previous.push_back(past.atLag(1));
  if (layout.drifts()) design.times.push_back(frame.time(row));
  if (layout.weighsByShares()) append(design.weightedShares, past.weightedShares());
}

std::vector<Sighting> trailOf(const Sample& sample) {
  const Frame& frame = sample.frame;
  std::vector<Sighting> trail;
  int next = 0;
  double lastTime = kNone;
  for (const int row : sample.rows) {
    if (const int begin = frame.seriesOf(row).begin; begin >= next) {
      next = begin;
      lastTime = kNone;
    }
    for (; next <= row; ++next) {
      if (sample.levels[next] == kNoLevel) continue;
      const double steps = std::isnan(lastTime) ? 0 : frame.time(next) - lastTime;
      trail.push_back({static_cast<float>(std::min(steps, 1e30)), sample.levels[next], next == row});
      lastTime = frame.time(next);
    }
  }
  return trail;
}

void closeRow(Design& design) {
  double total = 0;
  for (int i = design.firstOutcome.back(); i < sizeOf(design.outcomes); ++i) total += design.outcomes[i].count;
  design.totals.push_back(total);
  design.firstOutcome.push_back(sizeOf(design.outcomes));
}

// The quick way, which reads the past only for a history's first row.
void countHistories(const Sample& sample, const Layout& layout, int historyCount, Design& design) {
  const int levelCount = design.levelCount;
  const int order = layout.movesOneWay() ? layout.historyLength() : layout.recall.order;
  const Level* levels = sample.levels.data();
  std::vector<int> rowOfHistory(historyCount, -1);
  Rows firstRows(std::min(historyCount, sizeOf(sample.rows)));
  std::vector<int> counts(firstRows.size() * levelCount);
  design.rowOfObservation.resize(sample.rows.size());
  int* counted = design.rowOfObservation.data();
  int distinct = 0;
  for (const int row : sample.rows) {
    int history = 0;
    for (int lag = 1; lag <= order; ++lag) history = history * levelCount + levels[row - lag];
    int& own = rowOfHistory[history];
    if (own < 0) {
      own = distinct++;
      firstRows[own] = row;
    }
    *counted++ = own;
    ++counts[own * levelCount + levels[row]];
  }
  counts.resize(static_cast<std::size_t>(distinct) * levelCount);
  PastReader reader(sample.frame, sample.levels, layout.recall);
  for (int i = 0; i < distinct; ++i) openRow(sample.frame, firstRows[i], reader.before(firstRows[i]), layout, design);
  for (int at = 0; at < sizeOf(counts); ++at) {
    if (counts[at] > 0) design.outcomes.push_back({at % levelCount, static_cast<double>(counts[at])});
    if ((at + 1) % levelCount == 0) closeRow(design);
  }
}

}  // namespace

double Design::total() const {
  return std::accumulate(totals.begin(), totals.end(), 0.0);
}

Matrix Design::sumsOfProducts(const std::vector<int>& columns) const {
  Matrix sums = Matrix::Zero(sizeOf(columns), sizeOf(columns));
  for (int i = 0; i < rowCount(); ++i) {
    const std::span<const double> z = row(i);
    for (int j = 0; j < sizeOf(columns); ++j) {
      const double weighted = totals[i] * z[columns[j]];
      for (int k = 0; k <= j; ++k) sums(k, j) += weighted * z[columns[k]];
    }
  }
  for (int j = 0; j < sums.cols(); ++j) {
    for (int k = 0; k < j; ++k) sums(j, k) = sums(k, j);
  }
  return sums;
}

Numbers Design::levelTotals() const {
  Numbers sums(levelCount);
  for (const Outcome& outcome : outcomes) sums[outcome.level] += outcome.count;
  return sums;
}

void Design::closeRowLike(const Design& source, int row) {
  const EquationRows like = source.rowsFrom(row);
  values.insert(values.end(), like.predictors, like.predictors + width);
  if (like.previous != nullptr) previous.push_back(*like.previous);
  if (like.times != nullptr) times.push_back(*like.times);
  if (like.weightedShares != nullptr)
    weightedShares.insert(weightedShares.end(), like.weightedShares, like.weightedShares + levelCount);
  if (source.bridges) {
    bridges = source.bridges;
    bridgeOf.push_back(source.bridgeOf[row]);
  }
  closeRow(*this);
}

void Design::addSeriesAtEffect(const Design& source, int series, int column, const Node& effect) {
  const int begin = source.firstRowOfSeries[series];
  const int end = source.firstRowOfSeries[series + 1];
  const auto copy = [&](auto& list, const auto& from, std::ptrdiff_t each) {
    if (!from.empty()) list.insert(list.end(), from.begin() + begin * each, from.begin() + end * each);
  };
  const int first = rowCount();
  width = source.width;
  levelCount = source.levelCount;
  bridges = source.bridges;
  copy(values, source.values, width);
  copy(previous, source.previous, 1);
  copy(times, source.times, 1);
  copy(weightedShares, source.weightedShares, levelCount);
  copy(bridgeOf, source.bridgeOf, 1);
  copy(totals, source.totals, 1);
  const int shift = sizeOf(outcomes) - source.firstOutcome[begin];
  outcomes.insert(outcomes.end(), source.outcomes.begin() + source.firstOutcome[begin],
                  source.outcomes.begin() + source.firstOutcome[end]);
  for (int i = firstOutcome.back(); i < sizeOf(outcomes); ++i) outcomes[i].count *= effect.weight;
  firstOutcome.resize(totals.size() + 1);
  for (int row = first; row < rowCount(); ++row) {
    values[static_cast<std::size_t>(row) * width + column] = effect.value;
    totals[row] *= effect.weight;
    firstOutcome[row + 1] = source.firstOutcome[begin + row - first + 1] + shift;
  }
}

void Design::forgetBridges() {
  bridges.reset();
  bridgeOf.clear();
}

void Design::clear() {
  for (Numbers* numbers : {&values, &times, &weightedShares, &totals}) numbers->clear();
  previous.clear();
  outcomes.clear();
  units.clear();
  forgetBridges();
  firstOutcome.resize(1);
}

Design buildDesign(const Sample& sample, const Layout& layout) {
  Design design{.width = sizeOf(layout.predictors), .levelCount = layout.levelCount()};
  design.rowOfObservation.reserve(sample.rows.size());
  RowKey key(layout, sample.frame.bridges());
  if (const int histories = key.historyCount(design.levelCount); histories > 0 && !layout.effect) {
    countHistories(sample, layout, histories, design);
    return design;
  }
  PastReader reader(sample.frame, sample.levels, layout.recall);
  Patterns patterns(key.width(), sample.rows.size());
  std::vector<int> firstCell;
  std::vector<Cell> cells;
  BridgeBuilder bridges(sample, layout);
  int firstPattern = 0;
  int seriesEnd = 0;
  for (const int row : sample.rows) {
    if (layout.effect && row >= seriesEnd) {
      seriesEnd = sample.frame.seriesOf(row).end;
      patterns = Patterns(key.width(), 0);
      firstPattern = design.firstRowOfSeries.emplace_back(sizeOf(firstCell));
      design.seriesPositions.push_back(sample.frame.seriesPositionOf(row));
    }
    const Past& past = reader.before(row);
    const int bridge = bridges.numberOf(row);
    // An exponentially weighted past never repeats.
    const int pattern = layout.recall.weighted
                            ? sizeOf(firstCell)
                            : firstPattern + patterns.numberOf(key.of(sample.frame, row, past, bridge));
    if (pattern == sizeOf(firstCell)) {
      firstCell.push_back(-1);
      if (sample.frame.bridges()) design.bridgeOf.push_back(bridge);
      openRow(sample.frame, row, past, layout, design);
    }
    design.rowOfObservation.push_back(pattern);
    int cell = firstCell[pattern];
    while (cell >= 0 && cells[cell].level != sample.levels[row]) cell = cells[cell].next;
    if (cell >= 0) {
      ++cells[cell].count;
    } else {
      cells.push_back({sample.levels[row], 1, firstCell[pattern]});
      firstCell[pattern] = sizeOf(cells) - 1;
    }
  }
  if (layout.effect) design.firstRowOfSeries.push_back(sizeOf(firstCell));
  design.bridges = bridges.take();
  if (!design.bridges) design.forgetBridges();
  if (layout.recall.weighted) design.trail = trailOf(sample);
  design.outcomes.reserve(cells.size());
  for (const int first : firstCell) {
    for (int cell = first; cell >= 0; cell = cells[cell].next) {
      design.outcomes.push_back({cells[cell].level, static_cast<double>(cells[cell].count)});
    }
    closeRow(design);
  }
  return design;
}

void standardise(Design& design, const Predictors& predictors) {
  auto value = design.values.begin();
  for (int row = 0; row < design.rowCount(); ++row) {
    for (const Predictor& predictor : predictors) {
      *value = predictor.standardised(*value);
      ++value;
    }
  }
  if (!design.bridges) return;
  Bridges bridges = *design.bridges;
  standardise(bridges.steps, predictors);
  design.bridges = std::make_shared<const Bridges>(std::move(bridges));
}

Design splitIntoUnits(const Design& design, const Sample& sample, const std::vector<int>& unitEnds) {
  const int levelCount = design.levelCount;
  Design split{.width = design.width,
               .levelCount = levelCount,
               .trail = design.trail,
               .seriesPositions = design.seriesPositions};
  // The design's rows that the unit meets, the place of each among those, and [place][level].
  std::vector<int> met;
  std::vector<int> places(design.rowCount(), -1);
  std::vector<int> counts;
  split.values.reserve(design.values.size());
  split.outcomes.reserve(design.outcomes.size());
  const int* rowOfObservation = design.rowOfObservation.data();
  const int* rows = sample.rows.data();
  const Level* levels = sample.levels.data();
  for (int unit = 0, i = 0; unit < sizeOf(unitEnds); ++unit) {
    const int end = unitEnds[unit];
    met.resize(std::min(end - i, design.rowCount()));
    counts.resize(std::max(counts.size(), met.size() * levelCount));
    int metCount = 0;
    for (; i < end; ++i) {
      int& place = places[rowOfObservation[i]];
      if (place < 0) {
        place = metCount++;
        met[place] = rowOfObservation[i];
      }
      ++counts[place * levelCount + levels[rows[i]]];
    }
    met.resize(metCount);
    const int series = sizeOf(split.firstRowOfSeries);
    if (series < design.seriesCount() && met[0] == design.firstRowOfSeries[series]) {
      split.firstRowOfSeries.push_back(split.rowCount());
    }
    for (const int row : met) {
      int* own = &counts[static_cast<std::size_t>(std::exchange(places[row], -1)) * levelCount];
      for (int level = 0; level < levelCount; ++level) {
        if (own[level] > 0) split.outcomes.push_back({level, static_cast<double>(std::exchange(own[level], 0))});
      }
      split.closeRowLike(design, row);
      split.units.push_back(unit);
    }
  }
  if (design.seriesCount() > 0) split.firstRowOfSeries.push_back(split.rowCount());
  return split;
}

void reweight(Design& design, const Layout& layout, double halfLife) {
  std::vector<int> columns;
  for (int j = 0; j < design.width; ++j) {
    if (layout.predictors[j].term->recallsWeightedPast && layout.predictors[j].ofPast) columns.push_back(j);
  }
  Past past({.weighted = true, .halfLife = halfLife}, design.levelCount);
  double* values = design.values.data();
  double* shares = design.weightedShares.empty() ? nullptr : design.weightedShares.data();
  for (const Sighting& sighting : design.trail) {
    if (sighting.steps == 0) past.clear();

    if (sighting.isRow) {
      for (const int j : columns) values[j] = layout.predictors[j].standardised(layout.predictors[j].value(past, 1));
      values += design.width;
      if (shares != nullptr) shares = std::copy(past.weightedShares().begin(), past.weightedShares().end(), shares);
    }
    past.observe(sighting.level, sighting.steps);
  }
}

Design thin(const Design& design, int size) {
  const int levelCount = design.levelCount;
  const Numbers totals = design.levelTotals();
  const double share = size / design.total();
  // One observation in every `stride` is taken; rare levels keep all of theirs up to a floor.
  Numbers stride(levelCount);
  for (int k = 0; k < levelCount; ++k)
    stride[k] = std::max(1.0, totals[k] / std::max(tuning::kFewestPerLevel, share * totals[k]));

  Design thinned{.width = design.width, .levelCount = levelCount};
  Numbers passed(levelCount);
  for (int row = 0; row < design.rowCount(); ++row) {
    for (const auto& [level, count] : design.outcomesOf(row)) {
      const double before = std::floor(passed[level] / stride[level] + 0.5);
      passed[level] += count;
      const double taken = std::floor(passed[level] / stride[level] + 0.5) - before;
      if (taken > 0) thinned.outcomes.push_back({level, taken * stride[level] * share});
    }
    if (sizeOf(thinned.outcomes) > thinned.firstOutcome.back()) thinned.closeRowLike(design, row);
  }
  return thinned;
}

}  // namespace arosm
