#include "arosm/power.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

#include "effects/dials.h"
#include "groups/grouping.h"
#include "inference/summary.h"
#include "model/spec_rules.h"
#include "prediction/predictive.h"
#include "series/follow_up.h"
#include "simulation/simulator.h"
#include "simulation/trials.h"
#include "support/notices.h"
#include "support/statistics.h"
#include "support/tasks.h"

namespace arosm {
namespace {

double probit(double chance) {
  double z = 0;
  for (int halving = 0; halving < 50; ++halving)
    z += std::ldexp(std::erfc(-z / std::numbers::sqrt2) / 2 < chance ? 4 : -4, -halving);
  return z;
}

// A Wald test's power is about Phi(a + b sqrt(size)). That line is drawn through the two points nearest to the target,
// or through one and the test's level at size 0, and is followed to twice the largest size at most.
double sizeFor(double target, std::vector<PowerPoint> points) {
  constexpr double kSure = 0.995;
  int largest = 0;
  for (const PowerPoint& point : points) largest = std::max(largest, point.size);
  std::erase_if(points,
                [](const PowerPoint& point) { return point.power <= 2 * kSignificance || point.power >= kSure; });
  if (points.empty()) return kNone;
  PowerPoint below{0, kSignificance / 2};
  std::optional<PowerPoint> above;
  for (const PowerPoint& point : points) {
    if (point.power < target && point.size > below.size) below = point;
  }
  for (const PowerPoint& point : points) {
    if (point.size > below.size && (!above || point.size < above->size)) above = point;
  }
  if (!above) above = std::exchange(below, {0, kSignificance / 2});
  const double share = (probit(target) - probit(below.power)) / (probit(above->power) - probit(below.power));
  const double size = std::pow(std::sqrt(below.size) + share * (std::sqrt(above->size) - std::sqrt(below.size)), 2);
  return size <= 2 * largest ? 2 * std::ceil(size / 2) : kNone;
}

void simulateTrials(const TrialDesign& design, const PowerOptions& options, Power& result) {
  constexpr int kTrialsPerTask = 10;
  requireBetween("The number of sizes", sizeOf(options.sizes), 1, 20);
  requireBetween("The number of trials", options.samples, 1, 100'000);
  const Frame pilot(design.pilot, needsOf(design.spec));
  const double mostPatients = std::floor(0.5 * kMaxRows * sizeOf(pilot.series()) / pilot.rowCount());
  for (const int size : options.sizes) requireBetween("The size of a trial", size, 4, mostPatients);
  const double all = std::accumulate(options.sizes.begin(), options.sizes.end(), 0.0);
  double done = 0;
  for (const int size : options.sizes) {
    const auto progress = [&](double share) { report(options.onProgress, done + share * size, all); };
    const auto task = [&](int number) {
      double found = 0;
      for (int trial = number * kTrialsPerTask; trial < std::min(options.samples, (number + 1) * kTrialsPerTask);
           ++trial) {
        const Random random(options.seed, Purpose::kSample, (static_cast<std::uint64_t>(size) << 32U) + trial);
        found += findsEffect(design, pilot, size, random, options) ? 1 : 0;
      }
      return NumberTable{{found}};
    };
    double found = 0;
    shareTasks((options.samples - 1) / kTrialsPerTask + 1, progress, task,
               [&](int /*number*/, NumberTable& table) { found += table[0][0]; });
    const double share = found / options.samples;
    result.power.push_back({size, share, std::sqrt(share * (1 - share) / options.samples)});
    if (options.onStep) options.onStep(result.power.back());
    done += size;
  }
  result.samples = options.samples;
  result.sizeFor80 = sizeFor(0.8, result.power);
  result.sizeFor90 = sizeFor(0.9, result.power);
}

// With the arms as 0 and 1. It gives the difference between their own values, which is 1 for categories.
double codeArms(const Grouping& grouping, int control, Data& data) {
  Covariate& arm = data.covariates[grouping.position];
  const double difference = arm.categories.empty() ? grouping.values[1 - control] - grouping.values[control] : 1;
  arm.categories.clear();
  for (double& value : arm.values)
    value = std::isnan(value) ? value : static_cast<double>(value != grouping.values[control]);
  return difference;
}

// The model adds theta (z - centre) / scale. With theta at the scale, z is an offset: the control keeps its fitted one.
void setEffect(const Slope& slope, double effect, TrialDesign& design) {
  const Predictor& predictor = design.model.layout.predictors[slope.column];
  const double control = predictor.centre * (1 - design.model.theta[slope.at] / predictor.scale);
  design.model.theta[slope.at] = predictor.scale;
  design.drawnAs = {control, control + effect};
}

}  // namespace

Power power(const Data& pilot, const ModelSpec& spec, const PowerOptions& options) {
  const Grouping grouping = groupingOf(Frame(pilot), options.by);
  if (grouping.values.size() != 2) {
    refuse({quote(options.by), " has ", grouping.values.size(),
            " groups, and a trial here has two arms. Keep the rows of two."});
  }
  const int control = options.against ? groupNamed(grouping, options.by, *options.against) : 0;
  Data coded = pilot;
  const double difference = codeArms(grouping, control, coded);
  ModelSpec joined = spec;
  joined.references.erase(options.by);
  if (!contains(covariatesOf(spec), options.by)) joined.covariates.push_back(options.by);
  const FittedData fitted(coded, joined);
  Power result{.arms = {grouping.labels[control], grouping.labels[1 - control]}};
  warnAll(result, requireFit(fitted.estimation, fitted.sample(), joined).notices);

  const Needs needs = needsOf(joined);
  const Data followed = withFollowUp(fitted.frame, needs, Random(options.seed, Purpose::kStart, 0));
  const Frame frame(followed, needs);
  for (const SeriesSpan& span : frame.series()) {
    result.horizon = static_cast<int>(std::min<double>(
        kMaxHorizon, std::max<double>(result.horizon, frame.time(span.end - 1) - frame.time(span.begin))));
  }
  result.horizon = options.horizon.value_or(result.horizon);
  requireBetween("The horizon", result.horizon, 1, kMaxHorizon);
  TrialDesign design{overHorizon(frame, result.horizon), grouping.position, fitted.estimation.model,
                     withoutDates(joined)};

  const Layout& layout = fitted.estimation.layout();
  const std::vector<int> columns = columnsReading(layout, grouping.position);
  std::vector<Slope> slopes = layout.slopes();
  std::erase_if(slopes, [&](const Slope& slope) { return !contains(columns, slope.column); });
  if (slopes.empty())
    refuse({"The other predictors already say which arm a series is in. Take those out of the model."});
  if (slopes.size() == 1) {
    result.effect = options.effect.value_or(design.model.theta[slopes[0].at] /
                                            layout.predictors[slopes[0].column].scale / difference);
    requireBetween("The effect", result.effect, -1e6, 1e6);
    setEffect(slopes[0], result.effect * difference, design);
  } else if (options.effect) {
    refuse(
        {quote(options.by), " has ", slopes.size(),
         " slopes in this model, so no one effect can replace them. Leave the effect out, or choose a simpler model."});
  }
  if (!options.effect) {
    warn(result, "pilot-effect",
         {"This takes the pilot’s own effect as true. Pilots often overstate it, so plan for the smallest effect that "
          "would matter."});
  }
  simulateTrials(design, options, result);
  return result;
}

Power power(const Parameters& parameters, const PowerOptions& options) {
  constexpr int kStarts = 500;
  if (!options.effect || !options.horizon)
    refuse({"A trial from given values needs the arm’s effect and a horizon. Give both."});
  requireBetween("The horizon", *options.horizon, 1, 1000);
  Parameters withArm = parameters;
  withArm.covariates.push_back({.name = "\narm", .gamma = 0});
  // The model reads a whole history before its first row.
  const int length = *options.horizon + std::max(1, specOf(parameters).order);
  Simulator simulator(withArm, length);
  Data pilot = emptyDataFor(withArm);
  for (int series = 0; series < kStarts; ++series) {
    const Data& drawn = simulator.draw(options.seed, series);
    append(pilot.y, drawn.y);
    pilot.seriesNames.emplace_back();
    pilot.series.resize(pilot.y.size(), series + 1);
    for (int j = 0; j < sizeOf(drawn.covariates); ++j) append(pilot.covariates[j].values, drawn.covariates[j].values);
  }
  withArm.covariates.back().gamma = *options.effect;
  const TrialDesign design{std::move(pilot), sizeOf(parameters.covariates), modelFromParameters(withArm, length),
                           specOf(withArm)};
  Power result{.effect = *options.effect, .arms = {"control", "treated"}, .horizon = *options.horizon};
  simulateTrials(design, options, result);
  return result;
}

}  // namespace arosm
