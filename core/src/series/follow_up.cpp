#include "series/follow_up.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace arosm {
namespace {

struct Record {
  const SeriesSpan* span;
  double length;
  // It ends with its absorption, so that it does not show when its follow-up would have.
  bool isCut;
  bool isDated;

  bool operator<(const Record& other) const {
    return std::tuple(length, !isCut) < std::tuple(other.length, !other.isCut);
  }
};

class Extender {
 public:
  explicit Extender(const Frame& frame) : frame_(frame), data_(frame.data()), result_(data_) {
    result_.y.clear();
    result_.series.clear();
    result_.time.clear();
    result_.restarts.clear();
    result_.gaps = frame.bridges() ? Gaps::kBridge : Gaps::kKeep;
    for (Covariate& covariate : result_.covariates) covariate.values.clear();
    for (const SeriesSpan& span : frame.series()) lastTime_ = std::fmax(lastTime_, frame.time(span.end - 1));
  }

  void copy(const SeriesSpan& span) {
    for (int row = span.begin; row < span.end; ++row) {
      add(data_.y[row], data_.series[row], frame_.time(row), row);
      for (int j = 0; j < sizeOf(data_.covariates); ++j) {
        result_.covariates[j].values.push_back(data_.covariates[j].values[row]);
      }
    }
  }

  // With the donor's visits from beyond the length that the series has reached.
  void extend(const SeriesSpan& span, double length, const Record& record) {
    const SeriesSpan& donor = *record.span;
    for (int row = donor.begin; row < donor.end - (record.isDated ? 1 : 0) && added_ < kMaxRows - frame_.rowCount();
         ++row) {
      const double since = frame_.time(row) - frame_.time(donor.begin);
      if (since <= length || frame_.time(span.begin) + since > lastTime_) continue;
      ++added_;
      const double rank = std::isnan(data_.y[row]) ? kNone : data_.y[span.end - 1];
      add(rank, data_.series[span.begin], frame_.time(span.begin) + since, row);
      for (int j = 0; j < sizeOf(data_.covariates); ++j) {
        const Covariate& covariate = data_.covariates[j];
        result_.covariates[j].values.push_back(covariate.values[std::isinf(covariate.knownAhead) ? row : span.end - 1]);
      }
    }
  }

  int rowCount() const { return sizeOf(result_.y); }

  // Where a later row shows its level.
  void hide(int row) {
    if (std::any_of(result_.y.begin() + row + 1, result_.y.end(), [](double rank) { return !std::isnan(rank); }))
      result_.y[row] = kNone;
  }

  Data take() { return std::move(result_); }

 private:
  void add(double rank, double series, double time, int like) {
    if (!data_.restarts.empty()) result_.restarts.push_back(data_.restarts[like]);
    result_.y.push_back(rank);
    result_.series.push_back(series);
    result_.time.push_back(time);
  }

  const Frame& frame_;
  const Data& data_;
  Data result_;
  int added_ = 0;
  double lastTime_ = kNone;
};

}  // namespace

Data withFollowUp(const Frame& frame, const Needs& needs, Random random) {
  if (frame.series().size() < 2) return frame.data();
  std::vector<Record> records;
  for (const SeriesSpan& span : frame.series()) {
    const double length = frame.time(span.end - 1) - frame.time(span.begin);
    const bool isCut = frame.absorptionOf(span, needs) == span.end - 1;
    records.push_back(
        {&span, length, isCut, isCut && frame.bridges() && contains(needs.dated, frame.levels()[span.end - 1] + 1)});
  }
  std::vector<Record> sorted = records;
  std::stable_sort(sorted.begin(), sorted.end());

  Extender extender(frame);
  for (const Record& record : records) {
    extender.copy(*record.span);
    const int last = extender.rowCount() - 1;

    for (Record reached = record; reached.isCut && reached < sorted.back();) {
      const auto longer = std::upper_bound(sorted.begin(), sorted.end(), reached);
      const Record& donor = longer[static_cast<int>(random.uniform() * static_cast<double>(sorted.end() - longer))];
      extender.extend(*record.span, reached.length, donor);
      reached = donor;
    }
    if (record.isDated) extender.hide(last);
  }
  return extender.take();
}

Levels untilAbsorbed(const Frame& frame, Levels levels, const Needs& needs) {
  if (needs.absorbing.empty()) return levels;
  for (const SeriesSpan& span : frame.series()) {
    for (int row = needs.absorptionIn(levels, span) + 1; row < span.end; ++row) levels[row] = kNoLevel;
  }
  return levels;
}

}  // namespace arosm
