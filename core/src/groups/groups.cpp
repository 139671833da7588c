#include "arosm/groups.h"

#include <algorithm>
#include <cmath>

#include "effects/delta_method.h"
#include "effects/dials.h"
#include "effects/subsample.h"
#include "estimation/effect_posterior.h"
#include "groups/evidence.h"
#include "groups/occupancy.h"
#include "inference/heterogeneity.h"
#include "inference/summary.h"
#include "model/spec_rules.h"
#include "support/notices.h"

namespace arosm {
namespace {

// What is to be run forward.
struct Task {
  const Model& model;
  const DeltaMethod& delta;
  const GroupsOptions& options;
  Rows origins;
  int horizon;
  int reference;
};

struct Projected {
  Occupancy occupancy{};
  // The measures of a model near the fit, cheaply enough for their derivatives.
  std::function<Numbers(const Model&)> measure{};
  // In each measure.
  Numbers simulationErrors{};
  int paths = 0;
  // Of all the work, with the derivatives.
  double shareDone = 0;
};

// A derivative is a smooth mean over the series, so a subsample of them gives it well enough.
Projected projectExactly(const Task& task, const std::vector<SharedStart>& starts, double distributionsPerStart,
                         Projection& projection) {
  constexpr double kDerivativeDistributions = 2e6;
  const double affordable = kDerivativeDistributions / (distributionsPerStart * (task.delta.coordinateCount() + 1));
  const int most = static_cast<int>(std::clamp(affordable, 60.0, 500.0));
  const std::vector<SharedStart> few =
      sizeOf(starts) <= most ? starts : projection.merged(task.model, atMost(task.origins, most));
  const auto measure = [&, few](const Model& model) {
    return measuresOf(projection.exact(model, few), task.reference);
  };
  return {projection.exact(task.model, starts), measure};
}

// The variance among batches of paths gives the error of the simulation. The derivatives take one batch.
Projected projectBySimulation(const Task& task, Projection& projection) {
  constexpr int kBatches = 20;
  const int paths = std::clamp(30'000 / task.horizon, 300, 1500);
  const auto simulate = [&, paths](const Model& model, int batch) {
    const Rows origins = stratifiedSample(task.origins, paths, Random(task.options.seed, Purpose::kSample, batch));
    return projection.simulated(task.model, model, origins, task.options.seed, batch);
  };
  const auto measure = [&, simulate](const Model& model) { return measuresOf(simulate(model, 0), task.reference); };
  const double runs = kBatches + task.delta.coordinateCount();
  Projected result{{}, measure, {}, kBatches * paths, kBatches / runs};
  NumberTable byMeasure;
  for (int batch = 0; batch < kBatches; ++batch) {
    report(task.options.onProgress, batch, runs);
    const Occupancy occupancy = simulate(task.model, batch);
    const Numbers measures = measuresOf(occupancy, task.reference);
    byMeasure.resize(measures.size());
    for (int i = 0; i < sizeOf(measures); ++i) byMeasure[i].push_back(measures[i]);
    result.occupancy.resize(occupancy.size(), filledTable(task.horizon, task.model.levelCount()));
    for (int group = 0; group < sizeOf(occupancy); ++group) {
      for (int step = 0; step < task.horizon; ++step) {
        addWeighted(occupancy[group][step], 1.0 / kBatches, result.occupancy[group][step]);
      }
    }
  }
  for (const Numbers& batches : byMeasure) result.simulationErrors.push_back(meanOf(batches).error);
  return result;
}

// A finite chain is simulated only where its histories are too many to go through.
Projected project(const Task& task, int groupCount, Projection& projection) {
  constexpr double kFewHistories = 1000;
  constexpr double kMostDistributions = 1e8;
  const Model& model = task.model;
  if (!model.isFinite()) return projectBySimulation(task, projection);
  const std::vector<SharedStart> starts = projection.merged(model, task.origins);
  const double histories = power(model.levelCount(), std::min(model.layout.historyLength(), task.horizon - 1));
  const double distributionsPerStart = histories * task.horizon * groupCount * projection.effectCount();
  const double distributions = distributionsPerStart * sizeOf(starts) * (task.delta.coordinateCount() + 2);
  if (histories > kFewHistories && distributions > kMostDistributions) return projectBySimulation(task, projection);
  return projectExactly(task, starts, distributionsPerStart, projection);
}

// Each series' first row that ends a whole history.
Rows originsOf(const Frame& frame, int order, const CovariateCourse& course, Groups& result) {
  const int length = std::max(1, order);
  Rows origins;
  for (const SeriesSpan& span : frame.series()) {
    int origin = span.begin;
    while (origin < span.end && !frame.endsHistory(origin, length)) ++origin;
    if (origin < span.end && course.covers(span)) origins.push_back(origin);
  }
  if (const int left = sizeOf(frame.series()) - sizeOf(origins); left > 0) {
    warn(result, "series-without-start",
         {left, " of the ", frame.series().size(), " series ", left == 1 ? "is" : "are", " left out, for want of ",
          length > 1 ? counted(length, "observation") + " in a row" : "an observation",
          " to start from, or of a covariate."});
  }
  return origins;
}

int horizonOf(const Frame& frame, const Rows& origins, std::optional<int> wanted, Groups& result) {
  double longest = 1;
  for (const int origin : origins) {
    int last = frame.seriesOf(origin).end - 1;
    while (frame.levels()[last] == kNoLevel) --last;
    longest = std::max(longest, frame.time(last) - frame.time(origin));
  }
  const int horizon = wanted.value_or(static_cast<int>(std::min<double>(longest, kMaxHorizon)));
  requireBetween("The horizon", horizon, 1, kMaxHorizon);
  if (horizon > longest) {
    warn(result, "horizon-beyond-data",
         {"No series is followed for more than ", spanText(longest, frame.data().unit),
          ", so the rest is the model's alone."});
  } else if (!wanted && horizon < longest) {
    warn(result, "horizon-cut",
         {"Only the first ", spanText(horizon, frame.data().unit), " are run, which is the limit."});
  }
  return horizon;
}

int referenceOf(const Covariate& covariate, const Grouping& grouping, const ModelSpec& spec,
                const GroupsOptions& options) {
  if (!options.against) return positionOf(grouping.values, referenceCode(covariate, grouping.values, spec));
  return groupNamed(grouping, options.by, *options.against);
}

// Two groups that the equation reads alike would show no difference, and be sure of it.
void requireTellingApart(const FittedData& fitted, const Grouping& grouping, const std::string& name) {
  const Numbers counting = distinctValues(fitted.frame.data().covariates[grouping.position].values, fitted.rows);
  NumberTable seen;
  for (int group = 0; group < sizeOf(grouping.values); ++group) {
    const std::string label = quote(grouping.labels[group]);
    if (!contains(counting, grouping.values[group])) {
      refuse({"No row of the group ", label, " of ", quote(name), " counts in the fit. Leave its series out."});
    }
    Conditions conditions;
    const auto valueOf = [&](int position) { return position == grouping.position ? grouping.values[group] : kNone; };
    fitted.estimation.model.setConditions(kNone, valueOf, conditions);
    if (contains(seen, conditions.values)) {
      refuse({"The group ", label, " of ", quote(name), " cannot be told from another, for the other predictors ",
              "already say the same. Take those out of the model."});
    }
    seen.push_back(conditions.values);
  }
}

std::vector<Rows> membersOf(const Frame& frame, const Grouping& grouping, const Rows& origins) {
  std::vector<Rows> members(grouping.values.size());
  for (const int origin : origins) {
    const int group = grouping.ofSeries[frame.seriesPositionOf(origin)];
    if (group >= 0) members[group].push_back(origin);
  }
  return members;
}

// Each group's own series alone, which may have started otherwise than the rest.
Occupancy projectOwnSeries(const Task& task, const std::vector<Rows>& members, int paths, const Projection& ofAll) {
  Occupancy own;
  for (int group = 0; group < sizeOf(members); ++group) {
    Projection projection = ofAll.keptTo(group);
    const Random random(task.options.seed, Purpose::kSample, 0);
    const Occupancy one =
        paths == 0 ? projection.exact(task.model, projection.merged(task.model, members[group]))
                   : projection.simulated(task.model, task.model, stratifiedSample(members[group], paths / 4, random),
                                          task.options.seed, 0);
    own.push_back(one[group]);
  }
  return own;
}

// Covariates that are not made from time, and change within a series.
Names changingAmong(const Frame& frame, const std::vector<int>& positions) {
  Names names;
  for (const int position : positions) {
    const Covariate& covariate = frame.data().covariates[position];
    for (const SeriesSpan& span : frame.series()) {
      for (int row = span.begin + 1; row < span.end && !std::isinf(covariate.knownAhead); ++row) {
        if (std::abs(covariate.values[row] - covariate.values[row - 1]) > 0) addOnce(names, covariate.name);
      }
    }
  }
  return names;
}

void noticeHeld(const Frame& frame, const Task& task, const std::vector<int>& positions, Names held, Groups& result) {
  const auto endsEarly = [&](int origin) {
    const int last = frame.seriesOf(origin).end - 1;
    return last - origin < task.horizon;
  };
  if (std::any_of(task.origins.begin(), task.origins.end(), endsEarly)) {
    for (const std::string& name : changingAmong(frame, positions)) addOnce(held, name);
  }
  if (!held.empty())
    warn(result, "covariate-held", {"Where a series has no value of ", quoteAll(held), ", its last one is held."});
}

// Whether an interval would be honest.
bool hasIntervals(const Task& task, const Grouping& grouping, const std::vector<int>& columns, Groups& result) {
  const bool isRobust = task.options.errors == Errors::kRobust;
  Names lone;
  for (const std::string& label : grouping.labels) {
    if (result.groups[label].series == 1) lone.push_back(label);
  }
  if (!lone.empty()) {
    warn(result, "group-of-one",
         {quoteAll(lone), lone.size() == 1 ? " has" : " each have", " only one series, so a difference may be that ",
          "series' own.", isRobust ? " Robust errors give no interval for it." : ""});
  }
  if (!task.delta.isFinite(columns)) {
    warn(result, "group-not-settled",
         {"The slope of ", quote(result.by), " is infinite or not identified, so there are no intervals. Try a ",
          "simpler model, or merge rare levels."});
  }
  return lone.empty() || !isRobust;
}

void fillCourses(const Projected& projected, Groups& result) {
  for (int group = 0; group < sizeOf(result.values); ++group) {
    GroupOutcome& outcome = result.groups[result.values[group]];
    outcome.occupancy = projected.occupancy[group];
    outcome.steps = stepsAtLevels(outcome.occupancy);
  }
  result.paths = projected.paths;
  result.simulationError = largestOf(projected.simulationErrors);
}

void fillEstimates(const Task& task, const Projected& projected, const std::vector<int>& columns, bool withIntervals,
                   Groups& result) {
  const Numbers measures = measuresOf(projected.occupancy, task.reference);
  const Matrix gradients = task.delta.gradients(projected.measure, [&](double share) {
    report(task.options.onProgress, std::lerp(projected.shareDone, 1.0, share), 1);
  });
  int next = 0;
  const auto take = [&](int count, auto intervalOf) {
    std::vector<Estimate> estimates;
    for (const int end = next + count; next < end; ++next) {
      Uncertainty uncertainty;
      if (withIntervals) uncertainty = task.delta.uncertaintyOf(gradients.col(next), columns);
      if (projected.paths > 0) uncertainty = uncertainty.plus(projected.simulationErrors[next]);
      estimates.push_back(intervalOf(measures[next], uncertainty, task.horizon));
    }
    return estimates;
  };
  const int levelCount = task.model.levelCount();
  for (int group = 0; group < sizeOf(result.values); ++group) {
    result.groups[result.values[group]].atOrAbove = take(levelCount, intervalOfPart);
    if (group == task.reference) continue;
    result.contrasts.push_back(
        {result.values[group], take(levelCount, intervalOfDifference), take(1, intervalOfDifference)[0]});
  }
}

// Of a model that has the grouping among its covariates.
Groups compareGroups(const Data& data, const ModelSpec& spec, const Grouping& grouping, const GroupsOptions& options) {
  Groups result;
  const FittedData fitted(data, spec, {.extraStarts = options.extraStarts});
  const UsableFit fit = requireFit(fitted.estimation, fitted.sample(), spec);
  requireTellingApart(fitted, grouping, options.by);
  const DeltaMethod delta(fitted, {options.errors, options.cluster});
  warnAll(result, fit.notices);
  warnAll(result, delta.inference().notices());
  result.errorMethod = delta.inference().method();
  if (options.errors == Errors::kModel && !spec.random &&
      pOfAlikeSeries(fitted.estimation.model, fitted.sample()) < kSignificance) {
    warn(result, "series-differ",
         {"Within the groups the series differ, so these intervals are too narrow. Use robust errors, or add a series "
          "effect."});
  }

  std::vector<int> others = fitted.frame.covariatePositions(covariatesOf(spec));
  std::erase(others, grouping.position);
  CovariateCourse course(fitted.frame, others);
  const Rows origins = originsOf(fitted.frame, spec.order, course, result);
  const Task task{fitted.estimation.model,
                  delta,
                  options,
                  origins,
                  horizonOf(fitted.frame, origins, options.horizon, result),
                  referenceOf(data.covariates[grouping.position], grouping, spec, options)};
  result.fit = fit.summary;
  if (const int shared = task.model.layout.scoredGroup(0); hasScores(spec) && shared >= 0) {
    const Group& group = task.model.layout.groups[shared];
    result.phi = task.model.scores(group, group.knots - 1);
  }
  result.by = options.by;
  result.values = grouping.labels;
  result.reference = grouping.labels[task.reference];
  result.horizon = task.horizon;
  result.series = sizeOf(origins);
  const std::vector<Rows> members = membersOf(fitted.frame, grouping, origins);
  const GroupEvidence evidence(fitted.frame, task.model, members, task.horizon);
  evidence.report(task.reference, result);

  Projection projection(fitted.frame, grouping, course, task.horizon,
                        effectGiven(task.model, {fitted.frame, fitted.frame.levels(), {}}));
  const Projected projected = project(task, sizeOf(grouping.values), projection);
  const std::vector<int> columns = columnsReading(task.model.layout, grouping.position);
  fillCourses(projected, result);
  const bool withIntervals = hasIntervals(task, grouping, columns, result);
  if (!result.checkedSteps.empty()) {
    evidence.judge(projectOwnSeries(task, members, projected.paths, projection), result);
    if (!delta.isFinite(columns)) result.basis = Basis::kObserved;
  }
  if (sizeOf(result.checkedSteps) < task.horizon) {
    const int checked = sizeOf(result.checkedSteps);
    warn(result, "horizon-unchecked",
         {checked == 0 ? "At no time are half of each group’s series seen, so the model"
                       : text({"Half of each group’s series are seen for only ", spanText(checked, data.unit),
                               ", so the rest of the ", spanText(task.horizon, data.unit)}),
          " cannot be checked against the data."});
  }
  noticeHeld(fitted.frame, task, others, course.held(), result);
  if (result.paths > 0) {
    warn(result, "groups-simulated",
         {"These figures come from ", counted(result.paths, "simulated path"),
          " for each group. Their standard error is at most ",
          std::ceil(1000 * result.simulationError * data.unit.perStep) / 1000, " ", data.unit.name,
          "s, which the intervals include."});
  }
  if (options.onStep) options.onStep(result);
  fillEstimates(task, projected, columns, withIntervals, result);
  return result;
}

}  // namespace

Groups groups(const Data& data, const ModelSpec& spec, const GroupsOptions& options) {
  const Grouping grouping = groupingOf(Frame(data), options.by);
  if (spec.family == Family::kMarkov) {
    refuse({"A saturated chain has no covariates, so it cannot compare groups. Choose another family."});
  }
  if (contains(covariatesOf(spec), options.by)) return compareGroups(data, spec, grouping, options);
  ModelSpec joined = spec;
  joined.covariates.push_back(options.by);
  if (!data.covariates[grouping.position].categories.empty()) return compareGroups(data, joined, grouping, options);
  // Numbers that name groups, such as doses or centres, need not lie on a line.
  const Data recoded = withCategories(data, grouping);
  return compareGroups(recoded, joined, groupingOf(Frame(recoded), options.by), options);
}

}  // namespace arosm
