#include "series/split.h"

#include <algorithm>
#include <cmath>

#include "support/text.h"

namespace arosm {
namespace {

Numbers seriesMeans(const Frame& frame, const Numbers& values, double lastTime) {
  Numbers means(values.size());
  for (const SeriesSpan& span : frame.series()) {
    double sum = 0;
    double count = 0;
    for (int row = span.begin, next = span.begin; row < span.end; ++row) {
      for (; next < span.end && (next <= row || frame.time(next) <= lastTime); ++next) {
        if (std::isnan(values[next])) continue;
        sum += values[next];
        ++count;
      }
      means[row] = count > 0 ? sum / count : kNone;
    }
  }
  return means;
}

void put(Covariate part, Data& data) {
  const auto same = std::find_if(data.covariates.begin(), data.covariates.end(),
                                 [&](const Covariate& each) { return each.name == part.name; });
  (same == data.covariates.end() ? data.covariates.emplace_back() : *same) = std::move(part);
}

}  // namespace

std::string withinName(const std::string& covariate) {
  return covariate + " (within)";
}

std::string betweenName(const std::string& covariate) {
  return covariate + " (between)";
}

Data withParts(const Frame& frame, const Names& split, double lastTime) {
  Data data = frame.data();
  for (const std::string& name : split) {
    const Covariate& whole = frame.data().covariates[covariatePosition(frame.data(), name)];
    if (!whole.categories.empty())
      refuse({"The covariate ", quote(name), " holds categories, which have no mean. Do not split it."});
    if (frame.series().size() < 2)
      refuse({quote(name), " can be split only among several series. Name a series column, or do not split it."});
    Covariate within = whole;
    Covariate between{betweenName(name), seriesMeans(frame, whole.values, lastTime)};
    within.name = withinName(name);
    within.period = kNone;
    for (int row = 0; row < frame.rowCount(); ++row) within.values[row] -= between.values[row];
    put(std::move(within), data);
    put(std::move(between), data);
  }
  return data;
}

}  // namespace arosm
