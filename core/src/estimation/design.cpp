#include "estimation/design.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <numeric>

#include "model/spec_rules.h"
#include "support/lists.h"
#include "support/random.h"

namespace arosm {
namespace {

// Numbers the distinct rows of a sample, in order of appearance, with an open-addressed table of their first rows.
class Patterns {
 public:
  Patterns(const Sample& sample, const ModelSpec& spec, const std::vector<Predictor>& predictors)
      : sample_(sample), order_(spec.order), timed_(spec.scoreKnots > 1), slots_(64, -1) {
    for (const Predictor& predictor : predictors) {
      if (!predictor.isLag()) addOnce(columns_, sample.frame.data().covariates[predictor.source].values.data());
    }
  }

  int numberOf(int row) {
    const std::size_t slot = slotOf(row);
    if (slots_[slot] >= 0) return slots_[slot];
    slots_[slot] = sizeOf(firstRows_);
    firstRows_.push_back(row);
    if (2 * firstRows_.size() > slots_.size()) grow();
    return sizeOf(firstRows_) - 1;
  }

  const Rows& firstRows() const { return firstRows_; }

 private:
  static std::uint64_t mixIn(std::uint64_t hash, double value) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    return scramble(hash) + bits;
  }

  std::size_t slotOf(int row) const {
    std::uint64_t hash = 0;
    for (int lag = 1; lag <= order_; ++lag) hash = hash * 67 + sample_.levels[row - lag];
    for (const double* column : columns_) hash = mixIn(hash, column[row]);
    if (timed_) hash = mixIn(hash, sample_.frame.time(row));
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = scramble(hash) & mask;
    while (slots_[slot] >= 0 && !same(firstRows_[slots_[slot]], row)) slot = (slot + 1) & mask;
    return slot;
  }

  bool same(int first, int second) const {
    for (int lag = 1; lag <= order_; ++lag) {
      if (sample_.levels[first - lag] != sample_.levels[second - lag]) return false;
    }
    for (const double* column : columns_) {
      if (column[first] != column[second]) return false;
    }
    return !timed_ || sample_.frame.time(first) == sample_.frame.time(second);
  }

  void grow() {
    slots_.assign(4 * slots_.size(), -1);
    for (int pattern = 0; pattern < sizeOf(firstRows_); ++pattern) slots_[slotOf(firstRows_[pattern])] = pattern;
  }

  const Sample& sample_;
  int order_;
  bool timed_;
  std::vector<const double*> columns_;
  std::vector<int> slots_;
  Rows firstRows_;
};

// The outcomes of one pattern form a linked list, so memory follows the pairs that occur.
struct Cell {
  int level;
  int count;
  int next;
};

double rawValue(const Predictor& predictor, const Sample& sample, int row) {
  if (predictor.isLag()) return predictor.byLevel[sample.levels[row - predictor.source]];
  return predictor.fromCovariate(sample.frame.data().covariates[predictor.source].values[row]);
}

void closeRow(Design& design) {
  double total = 0;
  for (int i = design.firstOutcome.back(); i < sizeOf(design.outcomes); ++i) total += design.outcomes[i].count;
  design.totals.push_back(total);
  design.firstOutcome.push_back(sizeOf(design.outcomes));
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
      for (int k = 0; k < sizeOf(columns); ++k) sums(k, j) += totals[i] * z[columns[j]] * z[columns[k]];
    }
  }
  return sums;
}

Numbers Design::levelTotals(int levelCount) const {
  Numbers sums(levelCount);
  for (const Outcome& outcome : outcomes) sums[outcome.level] += outcome.count;
  return sums;
}

Design buildDesign(const Sample& sample, const ModelSpec& spec, const std::vector<Predictor>& predictors) {
  Patterns patterns(sample, spec, predictors);
  std::vector<int> firstCell;
  std::vector<Cell> cells;
  for (const int row : sample.rows) {
    const int pattern = patterns.numberOf(row);
    if (pattern == sizeOf(firstCell)) firstCell.push_back(-1);
    int cell = firstCell[pattern];
    while (cell >= 0 && cells[cell].level != sample.levels[row]) cell = cells[cell].next;
    if (cell >= 0) {
      ++cells[cell].count;
    } else {
      cells.push_back({sample.levels[row], 1, firstCell[pattern]});
      firstCell[pattern] = sizeOf(cells) - 1;
    }
  }

  Design design{.width = sizeOf(predictors)};
  if (static_cast<double>(firstCell.size()) * design.width > static_cast<double>(design.values.max_size())) {
    throw std::bad_alloc();
  }
  design.values.reserve(firstCell.size() * design.width);
  design.outcomes.reserve(cells.size());
  for (int pattern = 0; pattern < sizeOf(firstCell); ++pattern) {
    const int row = patterns.firstRows()[pattern];
    for (const Predictor& predictor : predictors) design.values.push_back(rawValue(predictor, sample, row));
    if (spec.persistence) design.previous.push_back(sample.levels[row - 1]);
    if (spec.scoreKnots > 1) design.times.push_back(sample.frame.time(row));
    for (int cell = firstCell[pattern]; cell >= 0; cell = cells[cell].next) {
      design.outcomes.push_back({cells[cell].level, static_cast<double>(cells[cell].count)});
    }
    closeRow(design);
  }
  return design;
}

void standardise(Design& design, const std::vector<Predictor>& predictors) {
  auto value = design.values.begin();
  for (int row = 0; row < design.rowCount(); ++row) {
    for (const Predictor& predictor : predictors) {
      *value = (*value - predictor.centre) / predictor.scale;
      ++value;
    }
  }
}

Design thin(const Design& design, int levelCount, int size) {
  const Numbers totals = design.levelTotals(levelCount);
  const double share = size / design.total();
  // One observation in every `stride` is taken; rare levels keep all of theirs up to a floor.
  constexpr double kFewest = 30;
  Numbers stride(levelCount);
  for (int k = 0; k < levelCount; ++k) stride[k] = std::max(1.0, totals[k] / std::max(kFewest, share * totals[k]));

  Design thinned{.width = design.width};
  Numbers passed(levelCount);
  for (int row = 0; row < design.rowCount(); ++row) {
    for (const auto& [level, count] : design.outcomesOf(row)) {
      const double before = std::floor(passed[level] / stride[level] + 0.5);
      passed[level] += count;
      const double taken = std::floor(passed[level] / stride[level] + 0.5) - before;
      if (taken > 0) thinned.outcomes.push_back({level, taken * stride[level] * share});
    }
    if (sizeOf(thinned.outcomes) == thinned.firstOutcome.back()) continue;
    thinned.values.insert(thinned.values.end(), design.row(row).begin(), design.row(row).end());
    if (!design.previous.empty()) thinned.previous.push_back(design.previous[row]);
    if (!design.times.empty()) thinned.times.push_back(design.times[row]);
    closeRow(thinned);
  }
  return thinned;
}

}  // namespace arosm
