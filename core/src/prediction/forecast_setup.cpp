#include "prediction/forecast_setup.h"

#include <algorithm>
#include <cmath>

#include "estimation/effect_posterior.h"
#include "model/spec_rules.h"
#include "support/lists.h"
#include "support/notices.h"

namespace arosm {
namespace {

const SeriesSpan& chosenSeries(const Frame& frame, const std::optional<std::string>& name) {
  if (!name) return frame.series().front();
  Names names;
  for (const SeriesSpan& span : frame.series()) {
    if (span.name == *name) return span;
    names.push_back(span.name);
  }
  refuse({"There is no series ", quote(*name), ". ",
          names[0].empty() ? "Name the column that tells the series apart." : "Choose among " + quoteAll(names) + "."});
}

// One past the last row of the series that the fit may see.
int endOfTraining(const Frame& frame, const SeriesSpan& span, int holdout) {
  if (holdout == 0) return span.end;
  int end = span.end;
  while (end > span.begin + 1 && frame.levels()[end - 1] == kNoLevel) --end;
  const double lastSeen = frame.time(end - 1) - holdout;
  while (end > span.begin && frame.time(end - 1) > lastSeen) --end;
  return end;
}

// The row at each step after the origin, or -1.
Rows rowsAhead(const Frame& frame, const SeriesSpan& span, int origin, int horizon) {
  Rows rows(horizon, -1);
  for (int row = origin + 1; row < span.end && frame.time(row) - frame.time(origin) <= horizon; ++row) {
    rows[static_cast<int>(frame.time(row) - frame.time(origin)) - 1] = row;
  }
  return rows;
}

// The user's value, else the data's or that of time running on, else the one before.
void addFutureStep(const Covariate& covariate, double fromUser, double fromData, bool isHeld, FutureCovariate& future,
                   Numbers& values) {
  const ValueSource source = !std::isnan(fromUser) ? ValueSource::kUser
                             : isHeld              ? ValueSource::kHeld
                                                   : ValueSource::kData;
  const double value = source == ValueSource::kUser ? fromUser : isHeld && !values.empty() ? values.back() : fromData;
  if (std::isnan(value)) {
    refuse({"The covariate ", quote(covariate.name), " has no value in this series up to step ", sizeOf(values) + 1,
            " of the forecast. Give its future values, or choose another series."});
  }
  values.push_back(value);
  future.sources.push_back(source);
  future.values.push_back(covariate.categories.empty()
                              ? CovariateValue(value)
                              : CovariateValue(covariate.categories[static_cast<std::size_t>(value) - 1]));
}

void addCovariates(const Frame& frame, const Names& names, const ForecastOptions& options, ForecastSetup& setup,
                   Forecast& result) {
  for (const auto& entry : options.future) {
    if (contains(names, entry.first)) continue;
    refuse({"Future values are given for ", quote(entry.first), ", which is not in the model. Add it, or drop them."});
  }
  setup.covariates.resize(frame.data().covariates.size());
  Names held;
  for (const int source : frame.covariatePositions(names)) {
    const Covariate& covariate = frame.data().covariates[source];
    const auto given = options.future.find(covariate.name);
    FutureCovariate& future = result.covariates.emplace_back();
    future.name = covariate.name;
    Numbers& values = setup.covariates[source];
    CovariateCourse(frame, {source}).forEachStep(setup.origin, sizeOf(setup.times), [&](const CovariateRun& run) {
      const bool isGiven = given != options.future.end() && values.size() < given->second.size();
      const double fromUser = isGiven ? encodeValue(covariate, given->second[values.size()]) : kNone;
      addFutureStep(covariate, fromUser, run.values[source], run.isHeld[source], future, values);
    });
    if (contains(result.covariates.back().sources, ValueSource::kHeld)) held.push_back(covariate.name);
  }
  if (!held.empty()) {
    warn(result, "covariate-held", {"Where the future of ", quoteAll(held), " is not given, the last value is held."});
  }
}

// Rows at the very end that give covariates and no response are the future, not a gap.
bool endsInGap(const Frame& frame, const Names& covariates, int origin, int end, int holdout) {
  for (int row = origin + 1; row < end; ++row) {
    if (frame.levels()[row] != kNoLevel) return true;
  }
  return origin + 1 < end && (holdout > 0 || covariates.empty());
}

}  // namespace

Outlook ForecastSetup::outlookFor(const Model& model) const {
  Outlook outlook{PastReader(*frame, frame->levels(), model.layout.recall).through(origin),
                  {},
                  EffectReader(model, {*frame, frame->levels(), training}).through(origin)};
  for (int step = 0; step < sizeOf(times); ++step) {
    const auto valueOf = [&](int position) {
      return position == kFirstValuePosition ? frame->covariateValue(position, origin) : covariates[position][step];
    };
    model.setConditions(times[step], valueOf, outlook.steps.emplace_back());
  }
  return outlook;
}

ForecastSetup setUpForecast(const Frame& frame, const ModelSpec& spec, const ForecastOptions& options,
                            Forecast& result) {
  requireBetween("The hold-out", options.holdout, 0, kMaxRows);
  const int horizon = options.horizon.value_or(options.holdout > 0 ? std::min(options.holdout, kMaxHorizon) : 10);
  requireBetween("The horizon", horizon, 1, kMaxHorizon);
  const SeriesSpan& span = chosenSeries(frame, options.series);
  const int end = endOfTraining(frame, span, options.holdout);
  const int length = std::max(1, spec.order);
  int origin = end - 1;
  const Needs needs = needsOf(spec);
  while (origin >= span.begin && !frame.endsHistory(origin, length) && !needs.absorbs(frame.levels()[origin])) --origin;
  if (origin < span.begin) {
    refuse({"The series", span.name.empty() ? "" : text({" ", quote(span.name)}), " has no ",
            length > 1 ? counted(length, "observation") + " in a row" : "observation",
            options.holdout > 0 ? " before the hold-out" : "",
            " to start a forecast from. Lower the order or the hold-out, or choose another series."});
  }

  ForecastSetup setup;
  const Names& covariates = needs.covariates;
  setup.training = frame.usableRows(needs);
  std::erase_if(setup.training, [&](int row) { return row >= end && row < span.end; });
  setup.frame = &frame;
  setup.origin = origin;
  result.series = span.name;
  result.origin = {origin, frame.time(origin), frame.levels()[origin] + 1};
  const Rows ahead = rowsAhead(frame, span, origin, horizon);
  const int absorption = frame.absorptionOf(span, needs);
  for (int step = 0; step < horizon; ++step) {
    setup.times.push_back(frame.time(origin) + step + 1);
    // Records tend to stop at an absorbing level, but what follows it is known.
    const bool isAbsorbed = absorption > origin && absorption < span.end && frame.time(absorption) < setup.times.back();
    const int row = isAbsorbed ? absorption : ahead[step];
    const Level truth = row >= 0 ? frame.levels()[row] : kNoLevel;
    result.truth.push_back(truth == kNoLevel ? kNone : truth + 1);
  }
  result.times = setup.times;
  if (absorption <= origin) {
    warn(result, "already-absorbed",
         {"This series has reached ", quote(frame.data().levels[frame.levels()[origin]]),
          ", which is absorbing, so it stays there. Choose another series, or hold out its last steps."});
  }
  if (endsInGap(frame, covariates, origin, end, options.holdout)) {
    warn(result, "ends-in-gap",
         {"The series ends in a gap, so the forecast starts from its last complete history, ",
          counted(frame.time(end - 1) - frame.time(origin), "step"), " before the end."});
  } else if (origin + 1 < end) {
    warn(result, "trailing-rows",
         {"The forecast starts from the last complete history; later rows, without a response, give the covariates."});
  }
  addCovariates(frame, covariates, options, setup, result);
  return setup;
}

}  // namespace arosm
