#include "prediction/score_ledger.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "support/text.h"

namespace arosm {
namespace {

// Forecasters differ mostly at the changes of level, and fewer than this give no variance to speak of.
constexpr int kLeastChanges = 3;

Rows rising(Rows rows) {
  std::sort(rows.begin(), rows.end());
  return rows;
}

Numbers timesOf(const Frame& frame, const Rows& rows) {
  std::set<double> times;
  for (const int row : rows) times.insert(frame.time(row));
  return {times.begin(), times.end()};
}

// With Satterthwaite's degrees of freedom.
Variance sumOf(const Variance& one, const Variance& other) {
  const double value = one.value + other.value;
  if (!(value > 0)) return {};
  const double spread = one.value * one.value / one.df + other.value * other.value / other.df;
  return {value, std::round(value * value / spread)};
}

}  // namespace

ScoreLedger::ScoreLedger(const Frame& frame, Rows origins, ErrorOptions options)
    : frame_(frame),
      origins_(rising(std::move(origins))),
      sums_(seriesSizesOf(frame, origins_), origins_.empty() ? ErrorOptions{.errors = Errors::kModel} : options),
      times_(timesOf(frame, origins_)),
      alongTime_({sizeOf(times_)},
                 {.errors = sums_.seriesCount() < 2 || options.cluster ? Errors::kModel : sums_.method().errors}) {}

ErrorMethod ScoreLedger::method() const {
  ErrorMethod method = sums_.method();
  method.cosines = method.mostCosines = std::max(method.cosines, alongTime_.method().cosines);
  return method;
}

void ScoreLedger::add(int origin, int step, int row, const Numbers& scores) {
  if (step >= sizeOf(scores_)) scores_.resize(step + 1, NumberTable(origins_.size()));
  scores_[step][std::lower_bound(origins_.begin(), origins_.end(), origin) - origins_.begin()] = scores;

  const Levels& levels = frame_.levels();
  int before = row - 1;
  while (levels[before] == kNoLevel) --before;
  if (levels[row] == levels[before]) return;
  int& least = changes_.try_emplace(row, step).first->second;
  least = std::min(least, step);
}

bool ScoreLedger::hasSums() const {
  return method().errors == Errors::kModel || method().series > 0 || method().cosines > 0;
}

bool ScoreLedger::hasChanges(int step) const {
  const auto isWithin = [&](const auto& change) { return change.second <= step; };
  return std::count_if(changes_.begin(), changes_.end(), isWithin) >= kLeastChanges;
}

// An origin moves the mean by the sum of its differences less that mean, over their number. The model's own variance
// takes the origins as independent.
ScoreLedger::Difference ScoreLedger::differenceOf(int forecaster, int rival, std::optional<int> step) const {
  Numbers totals(origins_.size());
  Numbers counts(origins_.size());
  double total = 0;
  double count = 0;
  for (int h = step.value_or(0); h <= step.value_or(sizeOf(scores_) - 1); ++h) {
    for (int i = 0; i < sizeOf(origins_); ++i) {
      const Numbers& scores = scores_[h][i];
      if (scores.empty()) continue;
      totals[i] += scores[forecaster] - scores[rival];
      total += scores[forecaster] - scores[rival];
      ++counts[i];
      ++count;
    }
  }
  Numbers terms;
  for (int i = 0; i < sizeOf(origins_); ++i) terms.push_back((totals[i] - counts[i] * total / count) / count);
  const double squares = dot(terms.data(), terms.data(), sizeOf(terms));
  Difference difference{total / count, sums_.variancesOf(sums_.byPiece(terms), squares)};
  if (alongTime_.method().cosines == 0) return difference;
  Numbers byTime(times_.size());
  for (int i = 0; i < sizeOf(origins_); ++i)
    byTime[std::lower_bound(times_.begin(), times_.end(), frame_.time(origins_[i])) - times_.begin()] += terms[i];
  // Series and times vary independently, so their variances add up. That counts each origin twice, which errs on the
  // safe side (Davezies, D'Haultfoeuille and Guyonvarch 2021).
  const Variance overSeries = sums_.method().series > 0 ? difference.variances.back() : Variance{};
  difference.variances.push_back(sumOf(overSeries, alongTime_.variancesOf(alongTime_.byPiece(byTime), squares).back()));
  return difference;
}

Estimate ScoreLedger::excess(int forecaster, const std::vector<int>& rivals, std::optional<int> step) const {
  if (rivals.empty() || step.value_or(0) >= sizeOf(scores_)) return {};
  // The greatest of several differences lies below the greatest upper end, but its lower end is a chosen one.
  const double steps = step ? sizeOf(scores_) : 1;
  const ReferenceDistribution above(steps);
  const ReferenceDistribution below(steps * sizeOf(rivals));
  Estimate greatest;
  for (const int rival : rivals) {
    const auto [mean, variances] = differenceOf(forecaster, rival, step);
    // Forecasters that are alike differ by exactly 0.
    const double upper = std::fmax(greatest.upper, mean + std::fmax(0, Uncertainty(variances, above).margin()));
    if (!(mean <= greatest.estimate)) {
      const Uncertainty uncertainty(variances, below);
      greatest = {mean, std::fmax(0, uncertainty.se()), mean - std::fmax(0, uncertainty.margin())};
    }
    greatest.upper = upper;
  }
  return hasSums() && hasChanges(step.value_or(sizeOf(scores_))) ? greatest : Estimate{greatest.estimate};
}

std::optional<Notice> ScoreLedger::limit() const {
  if (scores_.empty()) return std::nullopt;
  if (!hasSums())
    return Notice{"too-few-origins", "The origins are too few for an interval. Let the first fit see less."};
  if (!hasChanges(sizeOf(scores_))) {
    return Notice{"few-changes", text({"The forecasts met only ", counted(sizeOf(changes_), "change"),
                                       " of level, so there are no intervals."})};
  }
  if (method().errors == Errors::kRobust && method().series == 0 && sums_.seriesCount() > 1) {
    return Notice{"few-series", "With so few series, the intervals hold for these series, and not for others."};
  }
  return std::nullopt;
}

}  // namespace arosm
