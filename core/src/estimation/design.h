#pragma once

#include <memory>

#include "model/equation.h"
#include "support/linear_algebra.h"
#include "support/quadrature.h"

namespace arosm {

struct Outcome {
  int level = 0;
  double count = 0;
};

// One observed level of a series, in order of time.
struct Sighting {
  // Since the one before; 0 at the start of a series.
  float steps = 0;
  Level level = 0;
  bool isRow = false;
};

struct Bridges;

// The distinct rows of predictors, with counts of what followed each. Without covariates there are at most q^p.
struct Design {
  int width = 0;
  int levelCount = 0;
  // [row][predictor]
  Numbers values{};
  // Per row, where the model needs them.
  Levels previous{};
  Numbers times{};
  // [row][level]
  Numbers weightedShares{};
  // Row i has the outcomes from firstOutcome[i] up to firstOutcome[i + 1].
  std::vector<int> firstOutcome{0};
  std::vector<Outcome> outcomes{};
  Numbers totals{};
  // With an exponentially weighted past every row is distinct, and this is all that it takes to weight it anew.
  std::vector<Sighting> trail{};
  // With a series effect no row is shared between series, which stand in order, each with its position in the frame.
  std::vector<int> firstRowOfSeries{};
  std::vector<int> seriesPositions{};
  // Per row, from 0, and highest in the last row. Where these are given, the likelihood gives the gradient of each
  // unit.
  std::vector<int> units{};
  // Where rows span gaps: per row, its position among the bridges or -1. Such a row's predictors are those of a step
  // from the last level seen, which serves to screen them and to start.
  std::vector<int> bridgeOf{};
  std::shared_ptr<const Bridges> bridges{};
  // Per row of the sample, the row that counts it.
  std::vector<int> rowOfObservation{};

  int rowCount() const { return static_cast<int>(totals.size()); }
  int unitCount() const { return units.empty() ? 0 : units.back() + 1; }
  int seriesCount() const { return static_cast<int>(seriesPositions.size()); }

  std::span<const double> row(int i) const {
    return std::span(values).subspan(static_cast<std::size_t>(i) * width, width);
  }

  std::span<const Outcome> outcomesOf(int i) const {
    return std::span(outcomes).subspan(firstOutcome[i], firstOutcome[i + 1] - firstOutcome[i]);
  }

  double total() const;
  Numbers levelTotals() const;

  // The sum of z z' over the observations, for these columns.
  Matrix sumsOfProducts(const std::vector<int>& columns) const;

  // As many as one block takes.
  EquationRows rowsFrom(int begin) const {
    const auto at = [&](const auto& list, std::size_t each) { return list.empty() ? nullptr : &list[begin * each]; };
    return {at(values, width), at(previous, 1), at(times, 1), at(weightedShares, levelCount),
            std::min(kLanes, rowCount() - begin)};
  }

  // Makes a row of the outcomes added since the last, with the predictors of a row of another design.
  void closeRowLike(const Design& source, int row);
  // A copy of a series' rows, with the series effect, in this column, at a node and their counts times its weight.
  void addSeriesAtEffect(const Design& source, int series, int column, const Node& effect);
  void forgetBridges();
  // Keeps the room of the rows.
  void clear();
};

// In the user's units.
Design buildDesign(const Sample& sample, const Layout& layout);

void standardise(Design& design, const Predictors& predictors);

// The same observations in units, each a run of the sample's rows that lies within one series.
Design splitIntoUnits(const Design& design, const Sample& sample, const std::vector<int>& unitEnds);

// Of a standardised design.
void reweight(Design& design, const Layout& layout, double halfLife);

// About `size` observations, evenly spread within each level, and weighted to stand for a sample of that size.
Design thin(const Design& design, int size);

}  // namespace arosm
