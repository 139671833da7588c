#pragma once

#include <cstdint>
#include <memory>

#include "arosm/data.h"
#include "arosm/fit.h"
#include "support/lists.h"

namespace arosm {

// Inside the core a level is its rank less one.
using Level = std::int16_t;
inline constexpr Level kNoLevel = -1;
using Levels = std::vector<Level>;
using Rows = std::vector<int>;

struct SeriesSpan {
  std::string name;
  int begin = 0;
  int end = 0;
  // The first row with a level, or `end`.
  int firstObserved = 0;
};

// Stands for the series' first observed rank, where a covariate's position is wanted.
inline constexpr int kFirstValuePosition = -1;

// In short series every lag costs a large part of the rows, which BIC on common rows does not see. No order is advised
// that leaves less than this share.
inline constexpr double kLeastShareOfRows = 2.0 / 3;

// What one or more models need of a row for it to count.
struct Needs {
  int order = 0;
  Names covariates{};
  // An earlier level in its series.
  bool firstValue = false;
  // That it follows none of these ranks.
  std::vector<int> absorbing{};
  std::vector<int> dated{};
  AllowedMoves moves = AllowedMoves::kAny;
  // The name of a term with which no gap can be bridged.
  std::string unbridgeable{};
  Names split{};

  bool absorbs(Level level) const { return contains(absorbing, level + 1); }
  // The first row of the series with an absorbing level, or its end.
  int absorptionIn(const Levels& levels, const SeriesSpan& span) const;
};

inline bool isAllowed(AllowedMoves moves, int from, int to) {
  return moves == AllowedMoves::kUp ? to >= from : moves == AllowedMoves::kAny || to <= from;
}

// Checked data, with what follows from their layout in time. The data must outlive it.
class Frame {
 public:
  // What the models need settles Gaps::kAuto. Throws where gaps are to be bridged, and a term does not allow it.
  explicit Frame(const Data& data, const Needs& needs = {});

  // The same frame, in which no mean of a split covariate knows of a time after both this one and its row's own.
  Frame withMeansUpTo(double lastTime) const;

  // With the parts of the split covariates after the others.
  const Data& data() const { return *data_; }
  int levelCount() const { return static_cast<int>(data_->levels.size()); }
  int rowCount() const { return static_cast<int>(levels_.size()); }
  const Levels& levels() const { return levels_; }
  const std::vector<SeriesSpan>& series() const { return series_; }
  double time(int row) const { return data_->time.empty() ? positions_[row] : data_->time[row]; }

  // How many observed levels lead up to the row without a gap, counted to just past the highest order.
  int depth(int row) const { return depths_[row]; }

  // The last observed row of the series before this one; -1 where there is none since the start or a restart.
  int previous(int row) const;
  const Pairs& pairs() const { return pairs_; }
  bool wouldBridge() const { return 3.0 * (pairs_.successive - pairs_.adjacent) > pairs_.successive; }
  bool bridges() const { return bridges_; }

  // Whether the row is observed and ends an unbroken history of this many levels.
  bool endsHistory(int row, int order) const { return levels_[row] != kNoLevel && depth(row) + 1 >= order; }

  const SeriesSpan& seriesOf(int row) const;
  int seriesPositionOf(int row) const { return static_cast<int>(&seriesOf(row) - series_.data()); }

  std::vector<int> covariatePositions(const Names& names) const;
  bool hasCovariates(int row, const std::vector<int>& positions) const;

  // Of the covariate at this position, or at kFirstValuePosition.
  double covariateValue(int position, int row) const {
    return position == kFirstValuePosition ? firstRank(row) : data_->covariates[position].values[row];
  }

  // The rows whose response, lags and covariates are all observed. Throws where an absorbing level is left, or a
  // move goes the wrong way.
  Rows usableRows(const Needs& needs, RowAccount* account = nullptr) const;
  Rows usableRowsUpTo(double lastTime, const Needs& needs) const;

  // Needs::absorptionIn for the data's own levels. Throws where another level follows.
  int absorptionOf(const SeriesSpan& span, const Needs& needs) const;
  // The ranks that occur, and that no other follows in any series, even after a gap.
  std::vector<int> ranksNeverLeft() const;

 private:
  void findSeries();
  void findDepths();
  double firstRank(int row) const;
  bool restartsAt(int row) const { return !data_->restarts.empty() && data_->restarts[row] > 0; }
  void requireMoves(const SeriesSpan& span, AllowedMoves moves) const;

  const Data* data_;
  std::shared_ptr<const Data> withParts_;
  Names split_;
  Levels levels_;
  std::vector<SeriesSpan> series_;
  std::vector<int> positions_;
  std::vector<std::uint8_t> depths_;
  Pairs pairs_;
  bool bridges_ = false;
};

// What a model is fitted to. A bootstrap keeps the frame, and swaps the levels.
struct Sample {
  const Frame& frame;
  const Levels& levels;
  const Rows& rows;
};

// Throws where there is no such covariate.
int covariatePosition(const Data& data, const std::string& name);

std::vector<int> countLevels(const Levels& levels, int levelCount);
std::vector<int> countResponses(const Sample& sample);
// Per level, whether a row steps out of it. Every row must have a level before it.
std::vector<bool> levelsLeft(const Sample& sample);

// "3 steps", "0.5 years".
std::string spanText(double steps, const TimeUnit& unit);

// A user's value for a covariate as the data would hold it, or kNone for no value.
double encodeValue(const Covariate& covariate, const CovariateValue& value);

}  // namespace arosm
