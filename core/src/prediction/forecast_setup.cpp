#include "prediction/forecast_setup.h"

#include <algorithm>
#include <cmath>

#include "estimation/effect_posterior.h"
#include "model/spec_rules.h"
#include "series/split.h"
#include "support/lists.h"
#include "support/notices.h"

namespace arosm {
namespace {

const SeriesSpan& seriesNamed(const Frame& frame, const std::optional<std::string>& name) {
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
                  EffectReader(model, {*frame, frame->levels(), *training}).through(origin)};
  for (int step = 0; step < sizeOf(times); ++step) {
    const auto valueOf = [&](int position) {
      return position == kFirstValuePosition ? frame->covariateValue(position, origin) : covariates[position][step];
    };
    model.setConditions(times[step], valueOf, outlook.steps.emplace_back());
  }
  return outlook;
}

ForecastPlan::ForecastPlan(const Frame& frame, const ModelSpec& spec, const ForecastOptions& options)
    : frame_(frame),
      options_(options),
      needs_(needsOf(spec)),
      order_(spec.order),
      horizon_(options.horizon.value_or(options.holdout > 0 ? std::min(options.holdout, kMaxHorizon) : 10)),
      chosen_(&seriesNamed(frame, options.series)),
      training_(frame.usableRows(needs_)) {
  requireBetween("The hold-out", options.holdout, 0, kMaxRows);
  requireBetween("The horizon", horizon_, 1, kMaxHorizon);
  const int end = endOfTraining(frame, *chosen_, options.holdout);
  std::erase_if(training_, [&](int row) { return row >= end && row < chosen_->end; });
  Names names = needs_.covariates;
  for (const std::string& whole : spec.split)
    std::erase_if(names, [&](const std::string& name) { return isPartOf(name, whole); });
  for (const auto& entry : options.future) {
    if (contains(names, entry.first)) continue;
    refuse({"Future values are given for ", quote(entry.first), ", which is not in the model. Add it, or drop them."});
  }
  for (const int source : frame.covariatePositions(names))
    courses_.emplace_back(source, CovariateCourse(frame, {source}));
}

// The user's values are for the chosen series alone.
void ForecastPlan::addCovariates(ForecastSetup& setup, Forecast& result) {
  const Data& data = frame_.data();
  setup.covariates.resize(data.covariates.size());
  Names held;
  for (auto& entry : courses_) {
    const int source = entry.first;
    const Covariate& covariate = data.covariates[source];
    const auto given =
        &frame_.seriesOf(setup.origin) == chosen_ ? options_.future.find(covariate.name) : options_.future.end();
    FutureCovariate& future = result.covariates.emplace_back();
    future.name = covariate.name;
    Numbers& values = setup.covariates[source];
    entry.second.forEachStep(setup.origin, horizon_, [&](const CovariateRun& run) {
      const bool isGiven = given != options_.future.end() && values.size() < given->second.size();
      const double fromUser = isGiven ? encodeValue(covariate, given->second[values.size()]) : kNone;
      addFutureStep(covariate, fromUser, run.values[source], run.isHeld[source], future, values);
    });
    if (contains(future.sources, ValueSource::kHeld)) held.push_back(covariate.name);
    if (!contains(needs_.split, covariate.name)) continue;
    const int between = covariatePosition(data, betweenName(covariate.name));
    const double mean = data.covariates[between].values[setup.origin];
    setup.covariates[between].assign(horizon_, mean);
    for (const double value : values)
      setup.covariates[covariatePosition(data, withinName(covariate.name))].push_back(value - mean);
  }
  if (!held.empty()) {
    warn(result, "covariate-held", {"Where the future of ", quoteAll(held), " is not given, the last value is held."});
  }
}

ForecastSetup ForecastPlan::setUp(const SeriesSpan& span, Forecast& result) {
  const int end = endOfTraining(frame_, span, options_.holdout);
  const int length = std::max(1, order_);
  int origin = end - 1;
  while (origin >= span.begin && !frame_.endsHistory(origin, length) && !needs_.absorbs(frame_.levels()[origin]))
    --origin;
  if (origin < span.begin) {
    refuse({"The series", span.name.empty() ? "" : text({" ", quote(span.name)}), " has no ",
            length > 1 ? counted(length, "observation") + " in a row" : "observation",
            options_.holdout > 0 ? " before the hold-out" : "",
            " to start a forecast from. Lower the order or the hold-out, or choose another series."});
  }

  ForecastSetup setup;
  setup.training = &training_;
  setup.frame = &frame_;
  setup.origin = origin;
  result.series = span.name;
  result.origin = {origin, frame_.time(origin), frame_.levels()[origin] + 1};
  const Rows ahead = rowsAhead(frame_, span, origin, horizon_);
  const int absorption = frame_.absorptionOf(span, needs_);
  for (int step = 0; step < horizon_; ++step) {
    setup.times.push_back(frame_.time(origin) + step + 1);
    // Records tend to stop at an absorbing level, but what follows it is known.
    const bool isAbsorbed =
        absorption > origin && absorption < span.end && frame_.time(absorption) < setup.times.back();
    const int row = isAbsorbed ? absorption : ahead[step];
    const Level truth = row >= 0 ? frame_.levels()[row] : kNoLevel;
    result.truth.push_back(truth == kNoLevel ? kNone : truth + 1);
  }
  result.times = setup.times;
  if (absorption <= origin) {
    warn(result, "already-absorbed",
         {"This series has reached ", quote(frame_.data().levels[frame_.levels()[origin]]),
          ", which is absorbing, so it stays there. Choose another series, or hold out its last steps."});
  }
  if (endsInGap(frame_, needs_.covariates, origin, end, options_.holdout)) {
    warn(result, "ends-in-gap",
         {"The series ends in a gap, so the forecast starts from its last complete history, ",
          spanText(frame_.time(end - 1) - frame_.time(origin), frame_.data().unit), " before the end."});
  } else if (origin + 1 < end) {
    warn(result, "trailing-rows",
         {"The forecast starts from the last complete history; later rows, without a response, give the covariates."});
  }
  addCovariates(setup, result);
  return setup;
}

}  // namespace arosm
