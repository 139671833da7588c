#include "arosm/forecast.h"

#include <algorithm>
#include <cmath>

#include "inference/summary.h"
#include "model/estimable.h"
#include "model/redraw.h"
#include "model/spec_rules.h"
#include "prediction/forecast_setup.h"
#include "support/lanes.h"
#include "support/lists.h"
#include "support/notices.h"
#include "support/statistics.h"
#include "support/tasks.h"

namespace arosm {
namespace {

// Counts what simulated paths do.
class PathTally {
 public:
  PathTally(int horizon, int levelCount)
      : visits_(filledTable(horizon, levelCount)), highest_(visits_), lowest_(visits_), firstChange_(horizon) {}

  void add(const Levels& path, Level origin) {
    Level high = path[0];
    Level low = path[0];
    bool changed = false;
    for (int step = 0; step < sizeOf(path); ++step) {
      high = std::max(high, path[step]);
      low = std::min(low, path[step]);
      ++visits_[step][path[step]];
      ++highest_[step][high];
      ++lowest_[step][low];
      if (!changed && path[step] != origin) ++firstChange_[step];
      changed = changed || path[step] != origin;
    }
    ++paths_;
  }

  void writeTo(Forecast& result) const {
    double changed = 0;
    for (int step = 0; step < sizeOf(visits_); ++step) {
      const int levelCount = sizeOf(visits_[step]);
      Numbers frequencies(levelCount);
      Numbers errors(levelCount);
      Numbers atLeast(levelCount);
      Numbers atMost(levelCount);
      double above = paths_;
      double below = 0;
      for (int level = 0; level < levelCount; ++level) {
        frequencies[level] = visits_[step][level] / paths_;
        errors[level] = std::sqrt(frequencies[level] * (1 - frequencies[level]) / paths_);
        atLeast[level] = above / paths_;
        above -= highest_[step][level];
        below += lowest_[step][level];
        atMost[level] = below / paths_;
      }
      result.mode.push_back(positionOfMax(frequencies) + 1);
      result.frequencies.push_back(frequencies);
      result.errors.push_back(errors);
      result.reachAtLeast.push_back(atLeast);
      result.reachAtMost.push_back(atMost);
      result.firstChange.push_back(firstChange_[step] / paths_);
      changed += firstChange_[step];
      if (!result.medianFirstChange && 2 * changed >= paths_) result.medianFirstChange = step + 1;
    }
    result.noChange = (paths_ - changed) / paths_;
  }

 private:
  NumberTable visits_;
  NumberTable highest_;
  NumberTable lowest_;
  Numbers firstChange_;
  double paths_ = 0;
};

// Path i follows model i modulo their number.
void simulatePaths(const std::vector<Model>& models, const ForecastSetup& setup, const ForecastOptions& options,
                   const Progress& progress, Forecast& result) {
  const int horizon = sizeOf(setup.times);
  PathTally tally(horizon, models[0].levelCount());
  result.samplePaths.resize(std::min(options.samplePaths, options.paths));
  Levels path(horizon);
  const int reportEvery = 1 + 100'000 / horizon;
  int done = 0;
  for (int which = 0; which < sizeOf(models); ++which) {
    Kernel kernel(models[which]);
    const Outlook outlook = setup.outlookFor(models[which]);
    Past past = outlook.past;
    for (int number = which; number < options.paths; number += sizeOf(models)) {
      if (++done % reportEvery == 0) report(progress, done, options.paths);
      Random random(options.seed, Purpose::kPath, number);
      outlook.startPath(number, options.paths, past);
      for (int step = 0; step < horizon; ++step) path[step] = kernel.advance(past, outlook.steps[step], random);
      tally.add(path, outlook.past.atLag(1));
      for (int step = 0; step < horizon && number < options.samplePaths; ++step) {
        result.samplePaths[number].push_back(path[step] + 1);
      }
    }
  }
  tally.writeTo(result);
}

std::vector<Model> bootstrapModels(const Model& model, const Sample& sample, const ModelSpec& spec,
                                   const ForecastOptions& options) {
  const int count = std::min(options.uncertainty, options.paths);
  std::vector<Model> models;
  const auto redrawn = [&](int number) {
    return redraw(model, sample, needsOf(spec), Random(options.seed, Purpose::kBootstrap, number));
  };
  std::optional<Estimation> own;
  shareTasks(
      count, options.onProgress,
      [&](int number) {
        return findingsOf(own.emplace(estimate(redrawn(number).sample(), withoutDates(spec), {.from = &model})));
      },
      [&](int number, const NumberTable& findings) {
        models.push_back(own ? own->model : restore(redrawn(number).sample(), withoutDates(spec), findings).model);
        own.reset();
      });
  return models;
}

// The refits are a Monte Carlo sample too, so their variance adds to the error of the frequencies.
void addParameterUncertainty(const std::vector<Model>& models, const ForecastSetup& setup, Forecast& result) {
  std::vector<NumberTable> distributions;
  distributions.reserve(models.size());
  for (const Model& model : models)
    distributions.push_back(quickDistributions(model, setup.outlookFor(model), distributions.size()));
  ProbabilityRange range{distributions[0], distributions[0]};
  for (int step = 0; step < sizeOf(setup.times); ++step) {
    for (int level = 0; level < models[0].levelCount(); ++level) {
      Numbers values;
      for (const NumberTable& distribution : distributions) values.push_back(distribution[step][level]);
      values = sortedKnown(values);
      range.lower[step][level] = quantile(values, kSignificance / 2);
      range.upper[step][level] = quantile(values, 1 - kSignificance / 2);
      if (values.size() > 1) result.errors[step][level] = std::hypot(result.errors[step][level], meanOf(values).error);
    }
  }
  result.probabilityRange = range;
}

void addProbabilities(const Model& model, const ForecastSetup& setup, const ForecastOptions& options,
                      Forecast& result) {
  constexpr double kMostHistories = 1e6;
  const Outlook outlook = setup.outlookFor(model);
  if (!model.isFinite()) {
    result.probabilities = meanDistributions(model, outlook, options.paths, options.seed);
    result.exactSteps = 1;
    if (sizeOf(outlook.steps) == 1) return;
    warn(result, "exact-first-step",
         {"This model is no finite chain, so only the first step is exact. Later ones come from the simulated paths."});
    return;
  }
  result.probabilities = exactDistributions(model, outlook, kMostHistories);
  if (result.probabilities) {
    result.exactSteps = sizeOf(outlook.steps);
  } else {
    warn(result, "too-many-histories", {"There are over a million histories, so the forecast is by simulation alone."});
  }
}

void noticeNewCategories(const Frame& frame, const ForecastSetup& setup, Forecast& result) {
  for (int source = 0; source < sizeOf(setup.covariates); ++source) {
    const Covariate& covariate = frame.data().covariates[source];
    if (covariate.categories.empty()) continue;
    std::vector<bool> fitted(covariate.categories.size() + 1);
    for (int i = 0; i < sizeOf(*setup.training) && !setup.covariates[source].empty(); ++i) {
      fitted[static_cast<std::size_t>(covariate.values[(*setup.training)[i]])] = true;
    }
    for (const double value : setup.covariates[source]) {
      const auto code = static_cast<std::size_t>(value);
      if (fitted[code]) continue;
      warn(result, "category-unseen",
           {"The fit never saw the category ", quote(covariate.categories[code - 1]), " of ", quote(covariate.name),
            ", and treats it as the reference."});
    }
  }
}

// A series has stopped where the data run on for longer than any gap that is bridged.
double stoppedBefore(const Frame& frame) {
  double last = -kInfinity;
  double slack = 0;
  for (int row = 0; row < frame.rowCount(); ++row) {
    last = std::max(last, frame.time(row));
    if (frame.bridges() && frame.levels()[row] != kNoLevel && frame.previous(row) >= 0) {
      slack = std::max(slack, frame.time(row) - frame.time(frame.previous(row)));
    }
  }
  return last - slack;
}

void forecastAll(const Frame& frame, const Model& model, ForecastPlan& plan, const ForecastOptions& options,
                 Forecast& result) {
  result.expectedCounts = result.expectedOpenCounts = filledTable(plan.horizon(), frame.levelCount());
  const double stopped = stoppedBefore(frame);
  Names leftOut;
  for (const SeriesSpan& span : frame.series()) {
    const int position = frame.seriesPositionOf(span.begin);
    if (position % 64 == 0) report(options.onProgress, position, sizeOf(frame.series()));
    Forecast own;
    try {
      addProbabilities(model, plan.setUp(span, own), options, own);
    } catch (const InputError&) {
      // It has no whole history to start from, or no value of a covariate.
      own.probabilities.reset();
    }
    if (!own.probabilities) {
      leftOut.push_back(span.name);
      continue;
    }
    const bool hasEnded = model.absorbs(own.origin.level - 1) || frame.time(span.end - 1) < stopped;
    for (int step = 0; step < plan.horizon(); ++step) {
      const double* chances = (*own.probabilities)[step].data();
      addScaled(1, chances, result.expectedCounts[step].data(), frame.levelCount());
      addScaled(hasEnded ? 0 : 1, chances, result.expectedOpenCounts[step].data(), frame.levelCount());
    }
    result.forecasts[span.name] = {own.origin, std::move(*own.probabilities), hasEnded};
  }
  if (!leftOut.empty()) {
    warn(result, "series-not-forecast",
         {"There is no forecast for ", quoteAll(leftOut), ", for want of a history to start from, or of a covariate."});
  }
}

}  // namespace

Forecast forecast(const Data& data, const ModelSpec& spec, const ForecastOptions& options) {
  const Frame frame(data, needsOf(spec));
  checkSpec(spec, frame.levelCount());
  requireBetween("The number of paths", options.paths, 1, 10'000'000);
  requireBetween("The number of sample paths", options.samplePaths, 0, 1000);
  requireBetween("The number of refits for parameter uncertainty", options.uncertainty, 0, 10'000);
  Forecast result;
  ForecastPlan plan(frame, spec, options);
  if (options.all && options.holdout > 0)
    refuse({"A hold-out is of one series. Leave it out, or forecast that series alone."});
  const ForecastSetup setup = plan.setUp(plan.chosenSeries(), result);
  const Sample sample{frame, frame.levels(), plan.training()};
  requireVariation(sample, spec.order);
  requireEstimable(spec, sample);
  const Estimation estimation = estimateForAll(sample, spec);
  const UsableFit fit = requireFit(estimation, sample, spec);
  result.fit = fit.summary;
  warnAll(result, fit.notices);
  noticeNewCategories(frame, setup, result);

  addProbabilities(estimation.model, setup, options, result);
  if (options.uncertainty > 0) {
    const std::vector<Model> models = bootstrapModels(estimation.model, sample, spec, options);
    simulatePaths(models, setup, options, {}, result);
    addParameterUncertainty(models, setup, result);
  } else {
    simulatePaths({estimation.model}, setup, options, options.onProgress, result);
  }

  if (options.all) forecastAll(frame, estimation.model, plan, options, result);

  Scorer scorer;
  const NumberTable& distributions = result.probabilities ? *result.probabilities : result.frequencies;
  for (int step = 0; step < sizeOf(distributions); ++step) {
    if (!std::isnan(result.truth[step])) scorer.add(distributions[step], static_cast<int>(result.truth[step]) - 1);
  }
  result.score = scorer.mean();
  if (result.score.impossible > 0) {
    warn(result, "no-log-score", {"A level came that the forecast gave probability 0, so there is no log score."});
  }
  return result;
}

}  // namespace arosm
