#include "series/frame.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "series/split.h"
#include "support/lists.h"
#include "support/text.h"

namespace arosm {
namespace {

bool isCode(double value, int count) {
  return value >= 1 && value <= count && value == std::floor(value);
}

void requireLength(const std::string& column, const Numbers& values, const Data& data) {
  if (values.size() == data.y.size()) return;
  refuse({column, " has ", counted(sizeOf(values), "value"), " but the response has ", data.y.size(),
          ". Give one for every row."});
}

void checkLabels(const Names& labels) {
  requireBetween("The number of levels", sizeOf(labels), 1, kMaxLevels);
  for (int k = 0; k < sizeOf(labels); ++k) {
    if (positionOf(labels, labels[k]) != k) refuse({"The level ", quote(labels[k]), " is listed twice. List it once."});
  }
}

void checkCovariate(const Covariate& covariate, const Data& data) {
  const std::string name = "The covariate " + quote(covariate.name);
  requireLength(name, covariate.values, data);
  if (covariate.knownAhead < 0 || covariate.knownAhead != std::floor(covariate.knownAhead)) {
    refuse({name, " cannot be known ", covariate.knownAhead, " steps ahead. Give a whole number from 0, or infinity."});
  }
  const int categories = sizeOf(covariate.categories);
  for (int row = 0; row < sizeOf(covariate.values); ++row) {
    const double value = covariate.values[row];
    if (std::isnan(value) || (categories > 0 ? isCode(value, categories) : std::isfinite(value))) continue;
    refuse({name, " is ", value, " in row ", row + 1, ". Give ",
            categories > 0 ? text({"a code from 1 to ", categories}) : "a finite number", ", or mark it as missing."});
  }
}

void requireSteps(const double* times, const SeriesSpan& span) {
  for (int row = span.begin; row < span.end; ++row) {
    if (!std::isfinite(times[row]) || times[row] != std::floor(times[row])) {
      refuse({"The time is ", times[row], " in row ", row + 1, ". Give times as whole numbers of steps."});
    }
    if (row > span.begin && times[row] <= times[row - 1]) {
      refuse({"The time does not rise in row ", row + 1, ". Sort each series by time, without repeats."});
    }
  }
}

Levels checkedLevels(const Data& data) {
  Levels levels(data.y.size(), kNoLevel);
  const int count = sizeOf(data.levels);
  Level* next = levels.data();
  for (const double rank : data.y) {
    Level& level = *next++;
    if (std::isnan(rank)) continue;
    if (!isCode(rank, count)) {
      refuse({"The response is ", rank, " in row ", next - levels.data(), ". Give a rank from 1 to ", count,
              ", or mark it as missing."});
    }
    level = static_cast<Level>(rank - 1);
  }
  return levels;
}

}  // namespace

int Needs::absorptionIn(const Levels& levels, const SeriesSpan& span) const {
  int row = span.begin;
  while (row < span.end && !absorbs(levels[row])) ++row;
  return row;
}

Frame::Frame(const Data& data, const Needs& needs) : data_(&data), split_(needs.split) {
  if (data.y.empty()) refuse({"The series is empty. Give at least a few observations."});
  requireBetween("The number of rows", sizeOf(data.y), 1, kMaxRows);
  checkLabels(data.levels);
  for (const Covariate& covariate : data.covariates) checkCovariate(covariate, data);
  if (!data.series.empty()) requireLength("The series column", data.series, data);
  if (!data.time.empty()) requireLength("The time column", data.time, data);
  if (!data.restarts.empty()) requireLength("The list of restarts", data.restarts, data);
  levels_ = checkedLevels(data);
  findSeries();
  for (SeriesSpan& span : series_) {
    span.firstObserved = span.begin;
    while (span.firstObserved < span.end && levels_[span.firstObserved] == kNoLevel) ++span.firstObserved;
  }
  findDepths();
  const bool hasGaps = pairs_.successive > pairs_.adjacent;
  if (data.gaps == Gaps::kBridge && hasGaps && !needs.unbridgeable.empty()) {
    refuse({"Gaps cannot be bridged with ", needs.unbridgeable, ", which needs levels that were not seen. ",
            "Leave that out, or keep the gaps."});
  }
  bridges_ =
      needs.unbridgeable.empty() && (data.gaps == Gaps::kBridge ? hasGaps : data.gaps == Gaps::kAuto && wouldBridge());
  // Data that were made from a frame's have the parts already.
  const auto isLastPart = [&](const Covariate& covariate) { return covariate.name == betweenName(split_.back()); };
  if (!split_.empty() && std::none_of(data.covariates.begin(), data.covariates.end(), isLastPart)) {
    *this = withMeansUpTo(std::numeric_limits<double>::infinity());
  }
}

Frame Frame::withMeansUpTo(double lastTime) const {
  Frame frame = *this;
  if (split_.empty()) return frame;
  frame.withParts_ = std::make_shared<const Data>(withParts(*this, split_, lastTime));
  frame.data_ = frame.withParts_.get();
  return frame;
}

void Frame::findSeries() {
  const Numbers& codes = data_->series;
  if (codes.empty()) {
    series_.push_back({"", 0, rowCount()});
    return;
  }
  std::vector<bool> started(data_->seriesNames.size());
  for (int row = 0; row < rowCount(); ++row) {
    if (row == 0 || codes[row] != codes[row - 1]) {
      if (!isCode(codes[row], sizeOf(started))) refuse({"Row ", row + 1, " belongs to no series. Name its series."});
      const auto position = static_cast<std::size_t>(codes[row] - 1);
      const std::string& name = data_->seriesNames[position];
      if (started[position]) {
        refuse({"The series ", quote(name), " starts again in row ", row + 1, ". Sort the rows by series, then time."});
      }
      started[position] = true;
      series_.push_back({name, row, row});
    }
    ++series_.back().end;
  }
}

void Frame::findDepths() {
  const bool timed = !data_->time.empty();
  if (!timed) positions_.resize(rowCount());
  depths_.resize(rowCount());
  const double* times = data_->time.data();
  const double* restarts = data_->restarts.empty() ? nullptr : data_->restarts.data();
  const Level* levels = levels_.data();
  std::uint8_t* depths = depths_.data();
  auto pairs = pairs_;
  for (const SeriesSpan& span : series_) {
    const int begin = span.begin;
    const int end = span.end;
    if (!timed) std::iota(&positions_[begin], &positions_[begin] + (end - begin), 1);
    if (timed) requireSteps(times, span);
    bool hasSeen = false;
    for (int row = begin + 1, depth = 0; row < end; ++row) {
      const bool followsLevel = levels[row - 1] != kNoLevel;
      hasSeen = (restarts == nullptr || !(restarts[row] > 0)) && (hasSeen || followsLevel);
      const bool isAdjacent = hasSeen && followsLevel && (!timed || times[row] - times[row - 1] == 1);
      depth = isAdjacent ? std::min(depth + 1, kMaxOrder + 1) : 0;
      depths[row] = depth;
      if (!hasSeen || levels[row] == kNoLevel) continue;
      ++pairs.successive;
      if (isAdjacent) ++pairs.adjacent;
    }
  }
  pairs_ = pairs;
}

int Frame::previous(int row) const {
  if (depth(row) > 0) return row - 1;
  for (const int begin = seriesOf(row).begin; row > begin && !restartsAt(row);) {
    if (levels_[--row] != kNoLevel) return row;
  }
  return -1;
}

const SeriesSpan& Frame::seriesOf(int row) const {
  return *std::partition_point(series_.begin(), series_.end(), [&](const SeriesSpan& span) { return span.end <= row; });
}

double Frame::firstRank(int row) const {
  const SeriesSpan& span = seriesOf(row);
  return span.firstObserved < span.end ? levels_[span.firstObserved] + 1 : kNone;
}

int covariatePosition(const Data& data, const std::string& name) {
  Names names;
  for (const Covariate& covariate : data.covariates) names.push_back(covariate.name);
  const int position = positionOf(names, name);
  if (position < 0) {
    refuse({"There is no covariate ", quote(name), ". ",
            names.empty() ? "Add it to the data." : "Choose among " + quoteAll(names) + "."});
  }
  return position;
}

std::vector<int> Frame::covariatePositions(const Names& names) const {
  std::vector<int> positions;
  positions.reserve(names.size());
  for (const std::string& name : names) positions.push_back(covariatePosition(*data_, name));
  return positions;
}

bool Frame::hasCovariates(int row, const std::vector<int>& positions) const {
  return std::none_of(positions.begin(), positions.end(),
                      [&](int position) { return std::isnan(data_->covariates[position].values[row]); });
}

int Frame::absorptionOf(const SeriesSpan& span, const Needs& needs) const {
  if (needs.absorbing.empty()) return span.end;
  const int absorption = needs.absorptionIn(levels_, span);
  for (int row = absorption + 1; row < span.end; ++row) {
    if (levels_[row] == kNoLevel || levels_[row] == levels_[absorption]) continue;
    refuse({"The level ", quote(data_->levels[levels_[absorption]]), " is absorbing, but the series",
            span.name.empty() ? "" : text({" ", quote(span.name)}), " leaves it for ",
            quote(data_->levels[levels_[row]]), " in row ", row + 1,
            ". Correct that row, or do not make the level absorbing."});
  }
  return absorption;
}

void Frame::requireMoves(const SeriesSpan& span, AllowedMoves moves) const {
  for (int last = span.firstObserved, row = last + 1; row < span.end && moves != AllowedMoves::kAny; ++row) {
    if (levels_[row] == kNoLevel) continue;
    if (!isAllowed(moves, levels_[last], levels_[row])) {
      refuse({"Levels are to move only ", moves == AllowedMoves::kUp ? "up" : "down", ", but the series",
              span.name.empty() ? "" : text({" ", quote(span.name)}), " goes from ",
              quote(data_->levels[levels_[last]]), " to ", quote(data_->levels[levels_[row]]), " in row ", row + 1,
              ". Correct that row, or allow moves either way."});
    }
    last = row;
  }
}

std::vector<int> Frame::ranksNeverLeft() const {
  std::vector<bool> isLeft(levelCount());
  int leftCount = 0;
  for (const SeriesSpan& span : series_) {
    for (int last = span.firstObserved, row = last + 1; row < span.end; ++row) {
      if (levels_[row] == kNoLevel) continue;
      if (levels_[row] != levels_[last] && !isLeft[levels_[last]]) {
        isLeft[levels_[last]] = true;
        if (++leftCount == levelCount()) return {};
      }
      last = row;
    }
  }
  const std::vector<int> counts = countLevels(levels_, levelCount());
  std::vector<int> ranks;
  for (int level = 0; level < levelCount(); ++level) {
    if (counts[level] > 0 && !isLeft[level]) ranks.push_back(level + 1);
  }
  return ranks;
}

Rows Frame::usableRows(const Needs& needs, RowAccount* account) const {
  const std::vector<int> positions = covariatePositions(needs.covariates);
  RowAccount counts{.total = rowCount()};
  Rows rows(rowCount());
  int* next = rows.data();
  for (const SeriesSpan& span : series_) {
    const int absorption = absorptionOf(span, needs);
    requireMoves(span, needs.moves);
    for (int row = span.begin; row < span.end; ++row) {
      const bool isBridged =
          bridges_ && needs.order == 1 && depth(row) == 0 && levels_[row] != kNoLevel && previous(row) >= 0;
      if (levels_[row] == kNoLevel) {
        ++counts.missingResponse;
      } else if (row > absorption) {
        ++counts.absorbed;
      } else if ((depth(row) < needs.order && !isBridged) || (needs.firstValue && row == span.firstObserved)) {
        ++counts.incompleteHistory;
      } else if (!positions.empty() && !hasCovariates(row, positions)) {
        ++counts.missingCovariate;
      } else {
        *next++ = row;
        if (isBridged) ++counts.bridged;
      }
    }
  }
  rows.resize(next - rows.data());
  counts.used = sizeOf(rows);
  if (account != nullptr) *account = counts;
  return rows;
}

Rows Frame::usableRowsUpTo(double lastTime, const Needs& needs) const {
  Rows rows = usableRows(needs);
  std::erase_if(rows, [&](int row) { return time(row) > lastTime; });
  return rows;
}

std::vector<int> countLevels(const Levels& levels, int levelCount) {
  std::vector<int> counts(levelCount);
  for (const Level level : levels) {
    if (level != kNoLevel) ++counts[level];
  }
  return counts;
}

std::vector<int> countResponses(const Sample& sample) {
  std::vector<int> counts(sample.frame.levelCount());
  for (const int row : sample.rows) ++counts[sample.levels[row]];
  return counts;
}

std::vector<bool> levelsLeft(const Sample& sample) {
  std::vector<bool> left(sample.frame.levelCount());
  int missing = sizeOf(left);
  for (auto row = sample.rows.begin(); row != sample.rows.end() && missing > 0; ++row) {
    const Level from = sample.levels[sample.frame.previous(*row)];
    if (from == sample.levels[*row] || left[from]) continue;
    left[from] = true;
    --missing;
  }
  return left;
}

std::string spanText(double steps, const TimeUnit& unit) {
  const double span = std::round(100 * steps * unit.perStep) / 100;
  return span == std::floor(span) ? counted(span, unit.name) : text({span, " ", unit.name, "s"});
}

double encodeValue(const Covariate& covariate, const CovariateValue& value) {
  const auto* number = std::get_if<double>(&value);
  const auto* category = std::get_if<std::string>(&value);
  if (number == nullptr && category == nullptr) return kNone;
  const std::string given = number != nullptr ? numberText(*number) : *category;
  if (covariate.categories.empty()) {
    if (number != nullptr && !std::isinf(*number)) return *number;
    refuse({quote(given), " is no value for the covariate ", quote(covariate.name), ". Give a number."});
  }
  const int position = positionOf(covariate.categories, given);
  if (position < 0) {
    refuse({quote(given), " is no category of ", quote(covariate.name), ". Choose among ",
            quoteAll(covariate.categories), "."});
  }
  return position + 1;
}

}  // namespace arosm
