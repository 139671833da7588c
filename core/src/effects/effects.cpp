#include "arosm/effects.h"

#include <algorithm>
#include <cmath>

#include "effects/delta_method.h"
#include "effects/mean_chances.h"
#include "effects/subsample.h"
#include "inference/saturated_scores.h"
#include "inference/summary.h"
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

// In the chance of each level, and then in that of each level or any higher.
Matrix changeBetween(const Matrix& from, const Matrix& to) {
  const Eigen::Index levelCount = from.cols();
  Matrix change = Matrix::Zero(from.rows(), 2 * levelCount);
  for (Eigen::Index k = levelCount - 1; k >= 0; --k) {
    change.col(k) = to.col(k) - from.col(k);
    if (k > 0) change.col(levelCount + k) = change.col(k);
    if (k > 0 && k + 1 < levelCount) change.col(levelCount + k) += change.col(levelCount + k + 1);
  }
  return change;
}

Matrix sideBySide(const std::vector<Matrix>& parts) {
  Numbers entries;
  for (const Matrix& part : parts) entries.insert(entries.end(), part.data(), part.data() + part.size());
  if (parts.empty()) return Matrix(1, 0);
  return Eigen::Map<const Matrix>(entries.data(), parts[0].rows(), sizeOf(entries) / parts[0].rows());
}

// Calls visit(dial, partner, value) for each value of each dial that another interacts with.
template <typename Visit>
void forEachModeration(const std::vector<Dial>& dials, const Visit& visit) {
  for (const Dial& dial : dials) {
    for (const int partner : dial.partners) {
      for (const double value : dials[partner].stops) visit(dial, dials[partner], value);
    }
  }
}

// A column for every number that is reported: the changes of all dials, their curves, and their changes given their
// partners. All are linear in the mean chances, so `of` may give those or their gradients.
Matrix measure(const Model& model, const Frame& frame, const std::vector<Dial>& dials, const Rows& rows,
               decltype(meanChances)* of = meanChances) {
  const Rows fewer = atMost(rows, kCurveRows);
  const std::vector<Setting> ends = settingsOf(dials, &Dial::ends);
  const std::vector<Matrix> atEnds = of(model, {frame, frame.levels(), rows}, ends);
  std::vector<Matrix> numbers;
  for (int i = 0, first = 0; i < sizeOf(ends); ++i) {
    if (ends[i].dial != ends[first].dial) first = i;
    if (i > first) numbers.push_back(changeBetween(atEnds[first], atEnds[i]));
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
  const std::vector<Matrix> atRest = of(model, {frame, frame.levels(), fewer}, rest);
  int next = 0;
  for (const Setting& point : points) {
    const auto end = endOf(point);
    numbers.push_back(end == ends.end() ? atRest[next++] : atEnds[end - ends.begin()]);
  }
  forEachModeration(dials, [&](const Dial& dial, const Dial& partner, double value) {
    std::vector<Setting> settings;
    for (const double end : dial.ends) settings.push_back({&dial, end, &partner, value});
    const std::vector<Matrix> given = of(model, {frame, frame.levels(), fewer}, settings);
    for (int i = 1; i < sizeOf(given); ++i) numbers.push_back(changeBetween(given[0], given[i]));
  });
  return sideBySide(numbers);
}

// [parameter][number]
Matrix gradientsOf(const Model& model, const Frame& frame, const std::vector<Dial>& dials, const Rows& rows) {
  Matrix gradients = measure(model, frame, dials, rows, gradientsOfMeanChances);
  if (!model.layout.halfLife) return gradients;
  constexpr double kStep = 1e-6;
  Model slower = model;
  slower.layout.recall.halfLife *= std::exp(kStep);
  gradients.row(model.layout.halfLife->at) =
      (measure(slower, frame, dials, rows) - measure(model, frame, dials, rows)) / kStep;
  return gradients;
}

// The mean distribution under a setting is a weighted sum of those after each history.
SaturatedScores::Weights weightsOf(const Setting& setting, const SaturatedScores& scores) {
  SaturatedScores::Weights weights;
  for (const auto& [seen, share] : scores.historyShares()) {
    Levels history = seen;
    history[setting.dial->place - 1] = static_cast<Level>(setting.value - 1);
    weights[scores.historyShares().contains(history) ? history : Levels{}] += share;
  }
  return weights;
}

// In the order of `measure`.
std::vector<Uncertainty> saturatedUncertainties(const SaturatedScores& scores, const std::vector<Dial>& dials) {
  std::vector<Uncertainty> all;
  for (const Dial& dial : dials) {
    for (int i = 1; i < sizeOf(dial.ends); ++i) {
      SaturatedScores::Weights weights = weightsOf({&dial, dial.ends[i]}, scores);
      for (const auto& [history, weight] : weightsOf({&dial, dial.ends[0]}, scores)) weights[history] -= weight;
      append(all, scores.uncertaintiesOf(weights));
    }
  }
  for (const Setting& point : settingsOf(dials, &Dial::values)) {
    std::vector<Uncertainty> ofLevels = scores.uncertaintiesOf(weightsOf(point, scores));
    ofLevels.resize(ofLevels.size() / 2);
    append(all, ofLevels);
  }
  return all;
}

// Of a number, by its position in `measure`.
using UncertaintyOf = std::function<Uncertainty(int position, const Dial& dial)>;

std::vector<Effect> effectsOf(const FittedData& fitted, const std::vector<Dial>& dials,
                              const UncertaintyOf& uncertaintyOf) {
  const Data& data = fitted.frame.data();
  const Matrix values = measure(fitted.estimation.model, fitted.frame, dials, fitted.rows);
  int next = 0;
  const auto take = [&](const Dial& dial, auto intervalOf) {
    std::vector<Estimate> estimates;
    for (int k = 0; k < sizeOf(data.levels); ++k, ++next) {
      estimates.push_back(intervalOf(values(0, next), uncertaintyOf(next, dial), 1));
    }
    return estimates;
  };
  const auto takeChanges = [&](const Dial& dial) {
    std::vector<EffectChange> changes;
    for (int i = 1; i < sizeOf(dial.ends); ++i) {
      changes.push_back({labelOf(dial, dial.ends[0], data), labelOf(dial, dial.ends[i], data),
                         take(dial, intervalOfDifference), take(dial, intervalOfDifference)});
    }
    return changes;
  };
  std::vector<Effect> effects;
  for (const Dial& dial : dials) {
    Effect& effect = effects.emplace_back(Effect{dial.name, dial.kind, {}, {}, {}});
    for (const int column : dial.columns) {
      const Predictor& predictor = fitted.estimation.layout().predictors[column];
      effect.coefficients[predictor.source].push_back(predictor.name);
    }
    effect.changes = takeChanges(dial);
  }
  for (int i = 0; i < sizeOf(dials); ++i) {
    for (const double value : dials[i].values) {
      effects[i].curve.push_back({labelOf(dials[i], value, data), take(dials[i], intervalOfPart)});
    }
  }
  forEachModeration(dials, [&](const Dial& dial, const Dial& partner, double value) {
    std::vector<Moderator>& moderators = effects[&dial - dials.data()].moderators;
    if (value == partner.stops[0]) moderators.push_back({partner.name, partner.kind});
    moderators.back().at.push_back({labelOf(partner, value, data), takeChanges(dial)});
  });
  return effects;
}

void addSaturatedEffects(const FittedData& fitted, const std::vector<Dial>& dials, ErrorOptions errors,
                         Effects& result) {
  const SaturatedScores scores(fitted.estimation.model, fitted.sample(), errors);
  const std::vector<Uncertainty> uncertainties = saturatedUncertainties(scores, dials);
  result.errorMethod = scores.sums().method();
  result.effects =
      effectsOf(fitted, dials, [&](int position, const Dial& /*dial*/) { return uncertainties[position]; });
}

void addEffects(const FittedData& fitted, const std::vector<Dial>& dials, const EffectsOptions& options,
                Effects& result) {
  const DeltaMethod delta(fitted, {options.errors, options.cluster});
  const double distributionsPerRow = (delta.coordinateCount() + 1.0) * (sizeOf(settingsOf(dials, &Dial::values)) + 1);
  const Rows rows = atMost(fitted.rows, std::clamp(static_cast<int>(kDerivativeDistributions / distributionsPerRow),
                                                   kFewestDerivativeRows, 1000));
  report(options.onProgress, 1, 3);
  const Matrix gradients = dials.empty()
                               ? Matrix()
                               : crossProduct(delta.inference().whitening().changes,
                                              gradientsOf(fitted.estimation.model, fitted.frame, dials, rows));
  report(options.onProgress, 2, 3);
  result.errorMethod = delta.inference().method();
  warnAll(result, delta.inference().notices());
  result.effects = effectsOf(fitted, dials, [&](int position, const Dial& dial) {
    return delta.uncertaintyOf(gradients.col(position), dial.columns);
  });
}

}  // namespace

Effects effects(const Data& data, const ModelSpec& spec, const EffectsOptions& options) {
  const FittedData fitted(data, spec, {.extraStarts = options.extraStarts});
  const UsableFit fit = requireFit(fitted.estimation, fitted.sample(), spec);
  const std::vector<Dial> dials = dialsOf(fitted, spec);
  Effects result;
  result.fit = fit.summary;
  warnAll(result, fit.notices);
  if (fitted.estimation.isClosedForm()) {
    addSaturatedEffects(fitted, dials, {options.errors, options.cluster}, result);
  } else {
    addEffects(fitted, dials, options, result);
  }
  return result;
}

}  // namespace arosm
