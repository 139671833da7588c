#include "groups/evidence.h"

#include <algorithm>
#include <cmath>

#include "effects/delta_method.h"

namespace arosm {
namespace {

// Of two independent parts, with Welch's degrees of freedom.
Uncertainty uncertaintyOfSum(const Variance& a, const Variance& b, const ReferenceDistribution& distribution) {
  constexpr double kRounding = 1e-18;
  const double sum = a.value + b.value;
  if (!(sum > kRounding)) return {};
  return {{{sum, std::floor(sum * sum / (a.value * a.value / a.df + b.value * b.value / b.df) + 1e-9)}}, distribution};
}

}  // namespace

GroupEvidence::GroupEvidence(const Frame& frame, const Model& model, const std::vector<Rows>& members, int horizon)
    : model_(model) {
  observe(frame, members, horizon, Between::kUnseen);
  // Irregular visits meet at a step only by chance, and most fall elsewhere.
  double atChecked = 0;
  double all = 0;
  for (const ObservedCourse& course : courses_) {
    for (const int step : checked_) atChecked += course.visitsAt(step);
    for (int step = 1; step <= horizon; ++step) all += course.visitsAt(step);
  }
  isInterpolated_ = frame.bridges() && 2 * atChecked <= all;
  if (isInterpolated_) observe(frame, members, horizon, Between::kNearestVisit);
}

void GroupEvidence::observe(const Frame& frame, const std::vector<Rows>& members, int horizon, Between between) {
  courses_.clear();
  checked_.clear();
  for (const Rows& origins : members) courses_.emplace_back(frame, model_, origins, horizon, between);
  for (int step = 0; step < horizon; ++step) {
    // A group with under a tenth of the mean size need only be seen.
    const auto isWellSeen = [&](const ObservedCourse& course) {
      const bool isSmall = 10 * course.seriesCount() * sizeOf(courses_) < sizeOf(frame.series());
      return isSmall ? !std::isnan(course.shares()[step][0]) : course.isWellSeen(step);
    };
    if (std::all_of(courses_.begin(), courses_.end(), isWellSeen)) checked_.push_back(step + 1);
  }
}

NumberTable GroupEvidence::atCheckedSteps(const NumberTable& table) const {
  NumberTable rows;
  for (const int step : checked_) rows.push_back(table[step - 1]);
  return rows;
}

std::vector<Share> GroupEvidence::meanShares(int group, Numbers (*stepsOf)(const NumberTable&)) const {
  return courses_[group].sharesOf([&](const NumberTable& shares) {
    Numbers means = stepsOf(atCheckedSteps(shares));
    for (double& mean : means) mean /= sizeOf(checked_);
    return means;
  });
}

GroupContrast GroupEvidence::contrast(int group, int reference) const {
  const NumberTable own = atCheckedSteps(courses_[group].shares());
  const NumberTable base = atCheckedSteps(courses_[reference].shares());
  const std::vector<Variance> ofOwn =
      courses_[group].variancesOf([&](const NumberTable& shares) { return contrastOf(atCheckedSteps(shares), base); });
  const std::vector<Variance> ofBase = courses_[reference].variancesOf(
      [&](const NumberTable& shares) { return contrastOf(own, atCheckedSteps(shares)); });
  const ReferenceDistribution distribution;
  GroupContrast result;
  for (const double value : contrastOf(own, base)) {
    const std::size_t i = result.atOrAbove.size();
    const Uncertainty uncertainty =
        ofOwn.empty() || ofBase.empty() ? Uncertainty() : uncertaintyOfSum(ofOwn[i], ofBase[i], distribution);
    result.atOrAbove.push_back(intervalOfDifference(value, uncertainty, sizeOf(checked_)));
  }
  result.benefit = result.atOrAbove.back();
  result.atOrAbove.pop_back();
  return result;
}

void GroupEvidence::report(int reference, Groups& result) const {
  result.checkedSteps = checked_;
  const double steps = sizeOf(checked_);
  for (int group = 0; group < sizeOf(courses_); ++group) {
    GroupOutcome& outcome = result.groups[result.values[group]];
    outcome.series = courses_[group].seriesCount();
    outcome.seen = courses_[group].seen();
    outcome.observed = courses_[group].shares();
    outcome.observedSteps = stepsAtLevels(outcome.observed);
    if (checked_.empty()) continue;
    for (const Share& share : meanShares(group, stepsAtOrAbove)) {
      const auto [mean, se, lower, upper] = share.interval();
      outcome.observedAtOrAbove.push_back({steps * mean, steps * se, steps * lower, steps * upper});
    }
    outcome.observedAtOrAbove[0] = {steps};
    if (group == reference) continue;
    result.observedContrasts.push_back(contrast(group, reference));
    result.observedContrasts.back().group = result.values[group];
  }
}

// The model misses where its time at or above some level, or at it, lies outside the observed interval. The intervals
// of all groups and levels hold together, by Bonferroni's bound.
void GroupEvidence::judge(const Occupancy& modelled, Groups& result) const {
  if (checked_.empty()) return;
  const int levelCount = model_.levelCount();
  const double simultaneous = sizeOf(courses_) * std::max(1, 2 * levelCount - 3);
  // The nearest visit hides the levels that a series passes on its way to an end.
  const bool endsAlone = isInterpolated_ && !model_.layout.absorbing.empty();
  for (int group = 0; group < sizeOf(courses_); ++group) {
    const NumberTable expected = atCheckedSteps(modelled[group]);
    result.groups[result.values[group]].modelledAtOrAbove = stepsAtOrAbove(expected);
    for (const auto stepsOf : {stepsAtLevels, stepsAtOrAbove}) {
      const Numbers steps = stepsOf(expected);
      const std::vector<Share> shares = meanShares(group, stepsOf);
      for (int level = 0; level < levelCount; ++level) {
        if (endsAlone && (stepsOf != stepsAtLevels || !model_.absorbs(level))) continue;
        if (shares[level].excludes(steps[level] / sizeOf(checked_), simultaneous)) result.basis = Basis::kObserved;
      }
    }
  }
}

}  // namespace arosm
