#include "prediction/score_ledger.h"

#include <algorithm>
#include <cmath>

#include "support/lists.h"
#include "support/statistics.h"
#include "support/text.h"

namespace arosm {
namespace {

// Enough to trace the quickest wave of a MeanError.
constexpr int kStretches = 64;
// Forecasters differ mostly at the changes of level. Where those are rare, one that a fit has never seen can outweigh
// all others, so it takes more of them to know the spread.
constexpr int kLeastChanges = 3;
constexpr int kEnoughChanges = 10;
constexpr int kEnoughRareChanges = 30;
constexpr double kRareShare = 0.2;
// The horizons share the level. That far out, differences in skewed scores have heavier tails than Student's
// distribution.
constexpr int kHeavyTails = 2;

}  // namespace

ScoreLedger::ScoreLedger(const Frame& frame, const Rows& origins) : frame_(frame) {
  Numbers times;
  for (const int origin : origins) times.push_back(frame.time(origin));
  times = withoutRepeats(sortedKnown(times));
  times_ = sizeOf(times);
  const int stretches = std::min(times_, kStretches);
  for (int i = 0; i < stretches; ++i) stretchStarts_.push_back(times[times.size() * i / stretches]);
}

void ScoreLedger::add(int origin, int step, int row, const Numbers& scores) {
  const auto after = std::upper_bound(stretchStarts_.begin(), stretchStarts_.end(), frame_.time(origin));
  std::vector<Tally>& bySteps = tallies_[{frame_.seriesOf(origin).begin, after - stretchStarts_.begin() - 1}];
  if (step >= sizeOf(bySteps)) bySteps.resize(step + 1, {.sums = Numbers(scores.size())});
  ++bySteps[step].count;
  for (int i = 0; i < sizeOf(scores); ++i) bySteps[step].sums[i] += scores[i];
  if (step >= sizeOf(counts_)) counts_.resize(step + 1);
  ++counts_[step];

  const Levels& levels = frame_.levels();
  int before = row - 1;
  while (levels[before] == kNoLevel) --before;
  if (levels[row] == levels[before]) return;
  int& least = changes_.try_emplace(row, step).first->second;
  least = std::min(least, step);
}

int ScoreLedger::changesWithin(int step) const {
  const auto isWithin = [&](const auto& change) { return change.second <= step; };
  return static_cast<int>(std::count_if(changes_.begin(), changes_.end(), isWithin));
}

bool ScoreLedger::hasEnoughChanges(int step) const {
  return changesWithin(step) >= (changesWithin(0) < kRareShare * counts_[0] ? kEnoughRareChanges : kEnoughChanges);
}

MeanError ScoreLedger::errorOf(int forecaster, std::optional<int> rival, std::optional<int> step) const {
  const int lastStep = step.value_or(sizeOf(counts_) - 1);
  std::vector<Patch> patches;
  for (const auto& [place, bySteps] : tallies_) {
    Patch patch{place.first, place.second};
    for (int h = step.value_or(0); h <= lastStep && h < sizeOf(bySteps); ++h) {
      patch.count += bySteps[h].count;
      patch.sum += bySteps[h].sums[forecaster] - (rival ? bySteps[h].sums[*rival] : 0);
    }
    if (patch.count > 0) patches.push_back(patch);
  }
  // Scores are dependent over the length of a forecast and of a stay. A wave must span many of both.
  const double spans = std::min<double>(times_ / (lastStep + 1.0), changesWithin(lastStep));
  return {patches, static_cast<int>(std::sqrt(1.5 * spans))};
}

Estimate ScoreLedger::excess(int forecaster, const std::vector<int>& rivals, std::optional<int> step) const {
  if (rivals.empty() || step.value_or(0) >= sizeOf(counts_)) return {};
  // The greatest of several differences lies below the greatest upper end, but its lower end is a chosen one.
  const double above = kSignificance / 2 / (step ? kHeavyTails * sizeOf(counts_) : 1);
  const double below = above / sizeOf(rivals);
  Estimate greatest;
  double upper = kNone;
  for (const int rival : rivals) {
    const Estimate difference = errorOf(forecaster, rival, step).interval(below, above);
    if (std::isnan(greatest.estimate) || difference.estimate > greatest.estimate) greatest = difference;
    upper = std::fmax(upper, difference.upper);
  }
  greatest.upper = upper;

  const int lastStep = step.value_or(sizeOf(counts_) - 1);
  const MeanError own = errorOf(forecaster, {}, step);
  // A far step may have too few times, and would then promise less than the others without a word.
  const bool lostTimes = step && !own.spansTimes() && errorOf(forecaster, {}, {}).spansTimes();
  if (lostTimes || std::isnan(upper) || changesWithin(lastStep) < kLeastChanges) return {greatest.estimate};
  if (hasEnoughChanges(lastStep)) return greatest;
  // The difference is then known no better than the greater score, which is about a Poisson count of changes.
  const double error = (own.mean() - std::min(greatest.estimate, 0.0)) / std::sqrt(changesWithin(lastStep));
  return {greatest.estimate, std::max(greatest.se, error),
          std::min(greatest.lower, greatest.estimate - kNormal95 * error),
          std::max(greatest.upper, greatest.estimate + kNormal95 * error)};
}

std::optional<Notice> ScoreLedger::limit() const {
  if (counts_.empty()) return std::nullopt;
  const MeanError error = errorOf(0, {}, {});
  if (!error.spansSeries() && !error.spansTimes()) {
    return Notice{"too-few-origins", "The origins are too few for an interval. Let the first fit see less."};
  }
  if (!hasEnoughChanges(sizeOf(counts_))) {
    return Notice{"few-changes",
                  text({"The forecasts met only ", counted(sizeOf(changes_), "change"), " of level, so ",
                        sizeOf(changes_) < kLeastChanges ? "there are no intervals." : "the intervals are wide."})};
  }
  if (!error.spansTimes()) {
    return Notice{"few-times", text({"The origins lie at only ", counted(times_, "time"),
                                     ", so the intervals hold for other series like these, but not for other times."})};
  }
  if (!error.spansSeries() && frame_.series().size() > 1) {
    return Notice{"few-series", "With so few series, the intervals hold for these series, and not for others."};
  }
  return std::nullopt;
}

}  // namespace arosm
