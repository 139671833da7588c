#pragma once

#include <cstdint>
#include <span>

#include "arosm/data.h"
#include "arosm/fit.h"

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
};

// Checked data, with what follows from their layout in time. The data must outlive it.
class Frame {
 public:
  explicit Frame(const Data& data);

  const Data& data() const { return *data_; }
  int levelCount() const { return static_cast<int>(data_->levels.size()); }
  int rowCount() const { return static_cast<int>(levels_.size()); }
  const Levels& levels() const { return levels_; }
  const std::vector<SeriesSpan>& series() const { return series_; }
  double time(int row) const { return data_->time.empty() ? positions_[row] : data_->time[row]; }

  // How many observed levels lead up to the row without a gap, counted to just past the highest order.
  int depth(int row) const { return depths_[row]; }

  // Whether the row is observed and ends an unbroken history of this many levels.
  bool endsHistory(int row, int order) const { return levels_[row] != kNoLevel && depth(row) + 1 >= order; }

  const SeriesSpan& seriesOf(int row) const;

  std::vector<int> covariatePositions(const Names& names) const;
  bool hasCovariates(int row, const std::vector<int>& positions) const;

  // The rows whose response, lags and covariates are all observed.
  Rows usableRows(int order, const Names& covariates, RowAccount* account = nullptr) const;
  Rows usableRowsUpTo(double lastTime, int order, const Names& covariates) const;

 private:
  void findSeries();
  void findDepths();

  const Data* data_;
  Levels levels_;
  std::vector<SeriesSpan> series_;
  std::vector<int> positions_;
  std::vector<std::uint8_t> depths_;
};

// What a model is fitted to. A bootstrap keeps the frame and the rows, and swaps the levels.
struct Sample {
  const Frame& frame;
  const Levels& levels;
  const Rows& rows;
};

// Throws where there is no such covariate.
int covariatePosition(const Data& data, const std::string& name);

std::vector<int> countLevels(const Levels& levels, int levelCount);
std::vector<int> countResponses(const Sample& sample);

// A user's value for a covariate as the data would hold it, or kNone for no value.
double encodeValue(const Covariate& covariate, const CovariateValue& value);

}  // namespace arosm
