#include "simulation/trials.h"

#include <numeric>

#include "effects/dials.h"
#include "inference/intervals.h"
#include "model/redraw.h"
#include "model/spec_rules.h"
#include "series/covariate_course.h"

namespace arosm {
namespace {

Data withoutRows(const Frame& frame) {
  const Data& like = frame.data();
  Data data{.levels = like.levels, .gaps = frame.bridges() ? Gaps::kBridge : Gaps::kKeep};
  for (const Covariate& each : like.covariates)
    data.covariates.push_back({each.name, {}, each.categories, each.knownAhead, each.period});
  return data;
}

// As a new series.
void copyRows(const Frame& frame, int begin, int end, Data& data) {
  const Data& source = frame.data();
  const auto copy = [&](const Numbers& from, Numbers& to) {
    to.insert(to.end(), from.begin() + begin, from.begin() + end);
  };
  data.seriesNames.emplace_back();
  copy(source.y, data.y);
  data.series.resize(data.y.size(), sizeOf(data.seriesNames));
  for (int row = begin; row < end; ++row) data.time.push_back(frame.time(row));
  if (!source.restarts.empty()) copy(source.restarts, data.restarts);
  for (int j = 0; j < sizeOf(data.covariates); ++j) copy(source.covariates[j].values, data.covariates[j].values);
}

double lengthOf(const Frame& frame, const SeriesSpan& span) {
  return frame.time(span.end - 1) - frame.time(span.begin);
}

}  // namespace

Data overHorizon(const Frame& frame, int horizon) {
  double longest = 0;
  for (const SeriesSpan& span : frame.series()) longest = std::max(longest, lengthOf(frame, span));
  std::vector<int> positions(frame.data().covariates.size());
  std::iota(positions.begin(), positions.end(), 0);
  CovariateCourse course(frame, positions);
  Data data = withoutRows(frame);
  for (const SeriesSpan& span : frame.series()) {
    int end = span.begin;
    while (end < span.end && frame.time(end) - frame.time(span.begin) <= horizon) ++end;
    copyRows(frame, span.begin, end, data);
    const int last = span.end - 1;
    if (horizon <= longest || last == span.begin || frame.levels()[last] == kNoLevel) continue;
    const double interval = frame.bridges() ? frame.time(last) - frame.time(last - 1) : 1;
    if (lengthOf(frame, span) + interval <= longest) continue;
    course.forEachStep(last, horizon - static_cast<int>(lengthOf(frame, span)), [&](const CovariateRun& run) {
      if (run.time < data.time.back() + interval) return;
      data.y.push_back(data.y.back());
      data.series.push_back(data.series.back());
      data.time.push_back(run.time);
      if (!data.restarts.empty()) data.restarts.push_back(0);
      for (const int position : positions) data.covariates[position].values.push_back(run.values[position]);
    });
  }
  return data;
}

bool findsEffect(const TrialDesign& design, const Frame& pilot, int size, Random random, const PowerOptions& options) {
  Data data = withoutRows(pilot);
  for (int patient = 0; patient < size; ++patient) {
    const SeriesSpan& span = pilot.series()[static_cast<int>(random.uniform() * sizeOf(pilot.series()))];
    copyRows(pilot, span.begin, span.end, data);
  }
  const auto assignArms = [&](const std::array<double, 2>& values) {
    for (int row = 0; row < sizeOf(data.y); ++row)
      data.covariates[design.arm].values[row] = values[static_cast<int>(data.series[row]) % 2];
  };
  assignArms(design.drawnAs);
  const Needs needs = needsOf(design.spec);
  const Frame frame(data, needs);
  Model model = design.model;
  if (model.layout.effect) model.effects.resize(size);
  const Rows rows = frame.usableRows(needs);
  const Redrawn drawn = redraw(std::move(model), {frame, frame.levels(), rows}, needs, random);
  assignArms({0, 1});
  if (drawn.rows.empty()) return false;

  const Estimation estimation = estimate(drawn.sample(), design.spec, {.from = &design.model, .polishes = true});
  if (estimation.isClosedForm() || !estimation.reachedMaximum()) return false;
  const Diagnosis diagnosis(estimation);
  const Inference inference(diagnosis, drawn.sample(), {options.errors, options.cluster});
  const std::vector<int> columns = columnsReading(estimation.layout(), design.arm);
  Slopes slopes = inference.slopes();
  std::erase_if(slopes, [&](const Slope& slope) { return !contains(columns, slope.column); });
  return !slopes.empty() &&
         (slopes.size() == 1 ? intervalOf(slopes[0].at, inference).p : inference.pOfSlopes(slopes)) < kSignificance;
}

}  // namespace arosm
