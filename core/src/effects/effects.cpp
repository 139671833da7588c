#include "arosm/effects.h"

#include <algorithm>

#include "effects/delta_method.h"
#include "effects/saturated_variance.h"
#include "effects/subsample.h"
#include "inference/summary.h"
#include "model/kernel.h"
#include "support/notices.h"

namespace arosm {
namespace {

// A change takes every row. A curve and a derivative are smooth means, which a subsample of the rows gives well enough.
constexpr int kCurveRows = 5000;
constexpr int kFewestDerivativeRows = 200;
constexpr double kDerivativeDistributions = 1e6;

std::vector<Setting> settingsOf(const std::vector<Dial>& dials, Numbers Dial::*values) {
  std::vector<Setting> settings;
  for (const Dial& dial : dials) {
    for (const double value : dial.*values) settings.push_back({&dial, value});
  }
  return settings;
}

// [setting][level]
NumberTable meanChances(const Model& model, const Frame& frame, const Rows& rows,
                        const std::vector<Setting>& settings) {
  Kernel kernel(model);
  NumberTable means = filledTable(sizeOf(settings), model.levelCount());
  const double share = 1.0 / sizeOf(rows);
  forEachSetting(model, {frame, frame.levels(), rows}, settings,
                 [&](int setting, const Past& past, const Conditions& conditions) {
                   const std::span<const double> distribution = kernel.distribution(past, conditions);
                   for (int k = 0; k < sizeOf(distribution); ++k) means[setting][k] += share * distribution[k];
                 });
  return means;
}

// In the chance of each level, and then in that of each level or any higher.
Numbers changeBetween(const Numbers& from, const Numbers& to) {
  const int levelCount = sizeOf(from);
  Numbers change(2 * from.size());
  double above = 0;
  for (int k = levelCount - 1; k >= 0; --k) {
    change[k] = to[k] - from[k];
    above += change[k];
    if (k > 0) change[levelCount + k] = above;
  }
  return change;
}

// Every number that is reported: the changes of all dials, and then their curves.
Numbers measure(const Model& model, const Frame& frame, const std::vector<Dial>& dials, const Rows& rows) {
  const std::vector<Setting> ends = settingsOf(dials, &Dial::ends);
  const NumberTable atEnds = meanChances(model, frame, rows, ends);
  Numbers numbers;
  for (int i = 0, first = 0; i < sizeOf(ends); ++i) {
    if (ends[i].dial != ends[first].dial) first = i;
    if (i > first) append(numbers, changeBetween(atEnds[first], atEnds[i]));
  }
  // A point that is an end too has been worked out, over all rows.
  const auto endOf = [&](const Setting& point) {
    return std::find_if(ends.begin(), ends.end(), [&](const Setting& end) {
      return end.dial == point.dial && end.value == point.value && end.dial->ends.size() == end.dial->values.size();
    });
  };
  const std::vector<Setting> points = settingsOf(dials, &Dial::values);
  std::vector<Setting> rest = points;
  std::erase_if(rest, [&](const Setting& point) { return endOf(point) != ends.end(); });
  const NumberTable atRest = meanChances(model, frame, atMost(rows, kCurveRows), rest);
  int next = 0;
  for (const Setting& point : points) {
    const auto end = endOf(point);
    append(numbers, end == ends.end() ? atRest[next++] : atEnds[end - ends.begin()]);
  }
  return numbers;
}

// In the order of `measure`.
Numbers saturatedVariances(const FittedData& fitted, const std::vector<Dial>& dials, bool cluster) {
  const SaturatedVariance saturated(fitted, cluster);
  Numbers variances;
  for (const Dial& dial : dials) {
    for (int i = 1; i < sizeOf(dial.ends); ++i) {
      SaturatedVariance::Weights weights = saturated.weightsOf({&dial, dial.ends[i]});
      for (const auto& [history, weight] : saturated.weightsOf({&dial, dial.ends[0]})) weights[history] -= weight;
      append(variances, saturated.variances(weights));
    }
  }
  for (const Setting& point : settingsOf(dials, &Dial::values)) {
    Numbers ofLevels = saturated.variances(saturated.weightsOf(point));
    ofLevels.resize(fitted.frame.levelCount());
    append(variances, ofLevels);
  }
  return variances;
}

Numbers deltaVariances(const FittedData& fitted, const std::vector<Dial>& dials, const DeltaMethod& delta,
                       const Progress& progress) {
  const double distributionsPerRow = (delta.directionCount() + 1.0) * (sizeOf(settingsOf(dials, &Dial::values)) + 1);
  const Rows rows = atMost(fitted.rows, std::clamp(static_cast<int>(kDerivativeDistributions / distributionsPerRow),
                                                   kFewestDerivativeRows, 1000));
  return delta.variances([&](const Model& model) { return measure(model, fitted.frame, dials, rows); }, progress);
}

std::vector<Effect> effectsOf(const FittedData& fitted, const std::vector<Dial>& dials, const DeltaMethod& delta,
                              const Numbers& variances) {
  const Data& data = fitted.frame.data();
  const Numbers values = measure(fitted.estimation.model, fitted.frame, dials, fitted.rows);
  int next = 0;
  const auto take = [&](double inflation, auto estimateOf) {
    std::vector<Estimate> estimates;
    for (int k = 0; k < sizeOf(data.levels); ++k, ++next) {
      estimates.push_back((delta.*estimateOf)(values[next], inflation * variances[next], 1));
    }
    return estimates;
  };
  std::vector<Effect> effects;
  Numbers inflations;
  for (const Dial& dial : dials) {
    Effect& effect = effects.emplace_back(Effect{dial.name, dial.kind, {}, {}, {}});
    for (const int column : dial.columns) {
      const Predictor& predictor = fitted.estimation.layout().predictors[column];
      effect.coefficients[predictor.source].push_back(predictor.name);
    }
    const double inflation = inflations.emplace_back(delta.inflationFor(dial.columns));
    for (int i = 1; i < sizeOf(dial.ends); ++i) {
      effect.changes.push_back({labelOf(dial, dial.ends[0], data), labelOf(dial, dial.ends[i], data),
                                take(inflation, &DeltaMethod::difference), take(inflation, &DeltaMethod::difference)});
    }
  }
  for (int i = 0; i < sizeOf(dials); ++i) {
    for (const double value : dials[i].values) {
      effects[i].curve.push_back({labelOf(dials[i], value, data), take(inflations[i], &DeltaMethod::part)});
    }
  }
  return effects;
}

}  // namespace

Effects effects(const Data& data, const ModelSpec& spec, const EffectsOptions& options) {
  const FittedData fitted(data, spec, {.extraStarts = options.extraStarts});
  UsableFit fit = requireFit(fitted.estimation, fitted.sample(), spec);
  const DeltaMethod delta(fitted, options.cluster, fit.notices);
  const std::vector<Dial> dials = dialsOf(fitted, spec);
  const Numbers variances = spec.family == Family::kMarkov ? saturatedVariances(fitted, dials, options.cluster)
                                                           : deltaVariances(fitted, dials, delta, options.onProgress);
  Effects result;
  result.fit = fit.summary;
  result.effects = effectsOf(fitted, dials, delta, variances);
  warnAll(result, fit.notices);
  return result;
}

}  // namespace arosm
