#include "effects/dials.h"

#include <algorithm>
#include <cmath>

#include "model/spec_rules.h"
#include "support/statistics.h"
#include "support/text.h"

namespace arosm {
namespace {

constexpr int kCurvePoints = 21;

// The quartiles; where they coincide, the 10th and 90th percentiles, or else the extremes. With `seenOnly` an end is a
// value that occurs.
Numbers middleRange(const Numbers& sorted, bool seenOnly) {
  const auto at = [&](double share) {
    return seenOnly ? sorted[std::lround(share * (sizeOf(sorted) - 1))] : quantile(sorted, share);
  };
  for (const double tail : {0.25, 0.1}) {
    if (at(tail) < at(1 - tail)) return {at(tail), at(1 - tail)};
  }
  return {sorted.front(), sorted.back()};
}

// The curve runs over the values where they are few, and else evenly over all but the outer hundredths.
void spanNumbers(const Numbers& sorted, Dial& dial) {
  dial.values = withoutRepeats(sorted);
  dial.ends = middleRange(sorted, dial.values.size() == 2);
  if (sizeOf(dial.values) <= kCurvePoints) return;
  const double low = std::min(quantile(sorted, 0.01), dial.ends[0]);
  const double high = std::max(quantile(sorted, 0.99), dial.ends[1]);
  dial.values.clear();
  for (int i = 0; i < kCurvePoints; ++i) dial.values.push_back(low + (high - low) * i / (kCurvePoints - 1));
}

void spanRanks(const Numbers& sorted, bool asCategories, Dial& dial) {
  dial.values = withoutRepeats(sorted);
  dial.ends = asCategories ? dial.values : middleRange(sorted, true);
}

template <typename ValueOf>
Numbers sortedOver(const Rows& rows, ValueOf valueOf) {
  Numbers values;
  values.reserve(rows.size());
  for (const int row : rows) values.push_back(valueOf(row));
  return sortedKnown(std::move(values));
}

// Besides its own slopes, the last level sets what staying and jumping mean, and is the newest part of the memory.
std::vector<int> columnsOfLag(const Layout& layout, int lag) {
  std::vector<int> columns;
  for (int j = 0; j < sizeOf(layout.predictors); ++j) {
    const Predictor& each = layout.predictors[j];
    if (each.term->isUnseen) continue;
    const bool isOwnSlope = each.term->kind == CoefficientKind::kLag;
    if (isOwnSlope ? each.source == text({"lag ", lag}) : lag == 1 && (each.ofPast || each.term->shape != nullptr)) {
      columns.push_back(j);
    }
  }
  return columns;
}

void addLags(const FittedData& fitted, const ModelSpec& spec, std::vector<Dial>& dials) {
  const bool isSaturated = spec.family == Family::kMarkov;
  for (int lag = 1; lag <= spec.order; ++lag) {
    Dial dial{text({"lag ", lag}), lag == 1 ? EffectKind::kLastLevel : EffectKind::kEarlierLevel, lag,
              columnsOfLag(fitted.estimation.layout(), lag)};
    spanRanks(sortedOver(fitted.rows,
                         [&](int row) {
                           return fitted.frame.levels()[lag == 1 ? fitted.frame.previous(row) : row - lag] + 1.0;
                         }),
              spec.lags == LagCoding::kFactor, dial);
    if (isSaturated || !dial.columns.empty()) dials.push_back(dial);
  }
}

void addMemory(const FittedData& fitted, std::vector<Dial>& dials) {
  const Layout& layout = fitted.estimation.layout();
  for (int j = 0; j < sizeOf(layout.predictors); ++j) {
    const Predictor& each = layout.predictors[j];
    if (!each.term->recallsWeightedPast || each.term->shape != nullptr) continue;
    PastReader reader(fitted.frame, fitted.frame.levels(), layout.recall);
    spanNumbers(sortedOver(fitted.rows, [&](int row) { return reader.before(row).weightedMean(); }),
                dials.emplace_back(Dial{each.name, EffectKind::kMemory, 0, {j}}));
  }
}

void addCovariate(const FittedData& fitted, const ModelSpec& spec, int position, std::vector<Dial>& dials) {
  const Layout& layout = fitted.estimation.layout();
  Dial dial{.place = position, .columns = columnsReading(layout, position)};
  if (dial.columns.empty()) return;
  const Numbers sorted = sortedOver(fitted.rows, [&](int row) { return fitted.frame.covariateValue(position, row); });
  if (position == kFirstValuePosition) {
    dial.name = layout.predictors[dial.columns[0]].name;
    dial.kind = EffectKind::kFirstValue;
    spanRanks(sorted, false, dial);
  } else if (const Covariate& covariate = fitted.frame.data().covariates[position]; covariate.categories.empty()) {
    dial.name = covariate.name;
    spanNumbers(sorted, dial);
  } else {
    dial.name = covariate.name;
    dial.values = withoutRepeats(sorted);
    dial.ends = {referenceCode(covariate, dial.values, spec)};
    for (const double code : dial.values) addOnce(dial.ends, code);
  }
  dials.push_back(dial);
}

// The 10th, 50th and 90th percentile of the series.
void addSeriesEffect(const Model& model, std::vector<Dial>& dials) {
  constexpr double kNormal90 = 1.2815515655446004;
  if (!model.layout.effect || model.theta[model.layout.effect->at] == 0) return;
  dials.push_back(
      {"series effect", EffectKind::kSeriesEffect, 0, {}, {-kNormal90, 0, kNormal90}, {-kNormal90, kNormal90}});
}

void pairUp(const ModelSpec& spec, std::vector<Dial>& dials) {
  constexpr int kFewValues = 6;
  const auto positionOf = [&](const std::string& name) {
    const auto isIt = [&](const Dial& dial) {
      return name == kLagName ? dial.kind == EffectKind::kLastLevel
                              : dial.kind == EffectKind::kCovariate && dial.name == name;
    };
    return static_cast<int>(std::find_if(dials.begin(), dials.end(), isIt) - dials.begin());
  };
  for (const Names& pair : spec.interactions) {
    const int first = positionOf(pair[0]);
    const int second = positionOf(pair[1]);
    if (std::max(first, second) == sizeOf(dials) || first == second) continue;
    addOnce(dials[first].partners, second);
    addOnce(dials[second].partners, first);
  }
  for (Dial& dial : dials)
    dial.stops = sizeOf(dial.values) <= std::max(kFewValues, sizeOf(dial.ends)) ? dial.values : dial.ends;
}

}  // namespace

std::vector<int> columnsReading(const Layout& layout, int position) {
  std::vector<int> columns;
  for (int j = 0; j < sizeOf(layout.predictors); ++j) {
    for (const Factor& factor : layout.predictors[j].factors) {
      if (factor.covariate == position) addOnce(columns, j);
    }
  }
  return columns;
}

Numbers distinctValues(const Numbers& values, const Rows& rows) {
  return withoutRepeats(sortedOver(rows, [&](int row) { return values[row]; }));
}

double referenceCode(const Covariate& covariate, const Numbers& codes, const ModelSpec& spec) {
  const auto chosen = spec.references.find(covariate.name);
  const double code = chosen == spec.references.end() ? kNone : encodeValue(covariate, chosen->second);
  return contains(codes, code) ? code : codes.front();
}

std::vector<Dial> dialsOf(const FittedData& fitted, const ModelSpec& spec) {
  std::vector<Dial> dials;
  addLags(fitted, spec, dials);
  addMemory(fitted, dials);
  addCovariate(fitted, spec, kFirstValuePosition, dials);
  for (const int position : fitted.frame.covariatePositions(covariatesOf(spec))) {
    addCovariate(fitted, spec, position, dials);
  }
  addSeriesEffect(fitted.estimation.model, dials);
  std::erase_if(dials, [](const Dial& dial) { return dial.values.size() < 2; });
  pairUp(spec, dials);
  return dials;
}

CovariateValue labelOf(const Dial& dial, double value, const Data& data) {
  if (dial.kind == EffectKind::kMemory) return value;
  if (dial.kind == EffectKind::kSeriesEffect) return value == 0 ? "typical" : value < 0 ? "low" : "high";
  const Names& labels = dial.kind == EffectKind::kCovariate ? data.covariates[dial.place].categories : data.levels;
  return labels.empty() ? CovariateValue(value) : CovariateValue(labels[static_cast<std::size_t>(value) - 1]);
}

}  // namespace arosm
