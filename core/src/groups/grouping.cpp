#include "groups/grouping.h"

#include <cmath>

#include "arosm/groups.h"
#include "support/statistics.h"
#include "support/text.h"

namespace arosm {
namespace {

// So few series may each be a group, as two cities are. More, with a value each, are only being named.
constexpr int kMostLoneSeries = 4;

std::string labelOf(const Covariate& covariate, double value) {
  return covariate.categories.empty() ? numberText(value) : covariate.categories[static_cast<std::size_t>(value) - 1];
}

double valueOfSeries(const Covariate& covariate, const SeriesSpan& span) {
  double own = kNone;
  for (int row = span.begin; row < span.end; ++row) {
    const double value = covariate.values[row];
    if (std::isnan(own)) own = value;
    if (std::isnan(value) || value == own) continue;
    refuse({quote(covariate.name), " is no grouping: within the series ", quote(span.name), " it changes from ",
            quote(labelOf(covariate, own)), " to ", quote(labelOf(covariate, value)),
            ". Choose a column that each series keeps throughout, or make this one a covariate and read its effects."});
  }
  return own;
}

}  // namespace

Grouping groupingOf(const Frame& frame, const std::string& name) {
  if (name.empty()) refuse({"Name the covariate that groups the series, as “by”."});
  Grouping grouping{.position = covariatePosition(frame.data(), name)};
  const Covariate& covariate = frame.data().covariates[grouping.position];
  const int seriesCount = sizeOf(frame.series());
  if (seriesCount < 2) {
    refuse(
        {quote(name), " is no grouping, for there is only one series. Name the column that tells the series apart."});
  }
  Numbers own;
  for (const SeriesSpan& span : frame.series()) own.push_back(valueOfSeries(covariate, span));
  const Numbers known = sortedKnown(own);
  const Numbers& values = grouping.values = withoutRepeats(known);
  const int count = sizeOf(values);
  if (count < 2) refuse({quote(name), " is no grouping: it has ", counted(count, "value"), ". Choose another column."});
  if (count > kMaxGroups || (count > kMostLoneSeries && 2 * count > sizeOf(known))) {
    refuse({quote(name), " is no grouping: it has ", count, " values among ", seriesCount,
            " series. Choose a column with at most ", kMaxGroups,
            " values that the series share, or make this one a covariate and read its effects."});
  }
  for (const double value : values) {
    const std::string label = labelOf(covariate, value);
    if (contains(grouping.labels, label)) {
      refuse({"Two values of ", quote(name), " both read as ", quote(label), ". Give each group one distinct value."});
    }
    grouping.labels.push_back(label);
  }
  for (const double value : own) grouping.ofSeries.push_back(positionOf(values, value));
  return grouping;
}

int groupNamed(const Grouping& grouping, const std::string& by, const std::string& label) {
  const int position = positionOf(grouping.labels, label);
  if (position >= 0) return position;
  refuse({quote(label), " is no group of ", quote(by), ". Choose among ", quoteAll(grouping.labels), "."});
}

Data withCategories(Data data, const Grouping& grouping) {
  Covariate& covariate = data.covariates[grouping.position];
  covariate.categories = grouping.labels;
  for (double& value : covariate.values) {
    if (!std::isnan(value)) value = positionOf(grouping.values, value) + 1;
  }
  return data;
}

}  // namespace arosm
