#include "series/sample_kappa.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "arosm/kappa.h"
#include "support/lists.h"
#include "support/notices.h"
#include "support/statistics.h"

namespace arosm {
namespace {

// Durbin-Levinson. It stops where the values so far are no longer those of a stationary sequence.
Numbers partialKappa(const Numbers& kappa) {
  Numbers partial(kappa.size(), kNone);
  Numbers weights;
  double unexplained = 1;
  for (int lag = 0; lag < sizeOf(kappa) && unexplained > 1e-12; ++lag) {
    double residual = kappa[lag];
    for (int j = 0; j < lag; ++j) residual -= weights[j] * kappa[lag - 1 - j];
    const double value = residual / unexplained;
    if (!(std::abs(value) <= 1 + 1e-12)) break;
    const Numbers previous = weights;
    for (int j = 0; j < lag; ++j) weights[j] -= value * previous[lag - 1 - j];
    weights.push_back(value);
    partial[lag] = value;
    unexplained *= 1 - value * value;
  }
  return partial;
}

// n Var(kappa) under independence: the sum of (f_min(i,j) - f_i f_j)^2, over D^2 (Weiss 2019).
double varianceFactor(const SampleKappa& sample) {
  double sum = 0;
  for (const double first : sample.cumulative) {
    for (const double second : sample.cumulative) sum += std::pow(std::min(first, second) - first * second, 2);
  }
  return sum / (sample.dispersion * sample.dispersion);
}

int defaultMaxLag(const Frame& frame) {
  int longest = 0;
  for (const SeriesSpan& span : frame.series()) longest = std::max(longest, span.end - span.begin);
  return std::clamp(longest / 3, 1, 20);
}

// The highest order up to this one that the data have the rows for.
int affordableOrder(const Frame& frame, int order) {
  const int ofFirstOrder = frame.bridges() ? frame.pairs().successive : frame.pairs().adjacent;
  for (; order > 1; --order) {
    int rows = 0;
    for (int row = 0; row < frame.rowCount(); ++row) rows += frame.endsHistory(row, order + 1) ? 1 : 0;
    if (rows >= kLeastShareOfRows * ofFirstOrder) break;
  }
  return order;
}

void explainLimits(Kappa& result, const TimeUnit& unit) {
  const int unpaired = positionOf(result.pairs, 0);
  if (unpaired >= 0) {
    warn(result, "kappa-without-pairs",
         {"No two observations are ", spanText(unpaired + 1, unit), " apart, so there is no κ at that lag."});
  }
  const auto stop = std::find_if(result.partial.begin(), result.partial.end(), [](double v) { return std::isnan(v); });
  if (stop != result.partial.end()) {
    warn(result, "partial-kappa-undefined",
         {"Partial κ is undefined from lag ", stop - result.partial.begin() + 1,
          " on: the Durbin–Levinson recursion breaks down there."});
  }
}

}  // namespace

SampleKappa sampleKappa(const Frame& frame, const Levels& levels, int maxLag) {
  SampleKappa result{.kappa = Numbers(maxLag, kNone), .pairs = std::vector<int>(maxLag), .cumulative = {}};
  const std::vector<int> counts = countLevels(levels, frame.levelCount());
  const double total = std::max(1, std::accumulate(counts.begin(), counts.end(), 0));
  int below = 0;
  for (int k = 0; k + 1 < sizeOf(counts); ++k) {
    below += counts[k];
    result.cumulative.push_back(below / total);
    result.dispersion += below / total * (1 - below / total);
  }
  std::vector<int> distances(maxLag);
  int withAllLags = 0;
  for (const SeriesSpan& span : frame.series()) {
    for (int row = span.begin; row < span.end; ++row) {
      if (levels[row] == kNoLevel) continue;
      if (frame.depth(row) >= maxLag) {
        for (int slot = 0; slot < maxLag; ++slot) distances[slot] += std::abs(levels[row] - levels[row - 1 - slot]);
        ++withAllLags;
        continue;
      }
      const double now = frame.time(row);
      for (int earlier = row - 1; earlier >= span.begin; --earlier) {
        const double lag = now - frame.time(earlier);
        if (lag > maxLag) break;
        if (levels[earlier] == kNoLevel) continue;
        const int slot = static_cast<int>(lag) - 1;
        ++result.pairs[slot];
        distances[slot] += std::abs(levels[row] - levels[earlier]);
      }
    }
  }
  for (int& pairs : result.pairs) pairs += withAllLags;
  for (int slot = 0; slot < maxLag && result.dispersion > 0; ++slot) {
    if (result.pairs[slot] > 0) result.kappa[slot] = 1 - distances[slot] / (2 * result.dispersion * result.pairs[slot]);
  }
  return result;
}

Kappa kappa(const Data& data, const KappaOptions& options) {
  const Frame frame(data);
  const int maxLag = options.maxLag.value_or(defaultMaxLag(frame));
  requireBetween("The highest lag", maxLag, 1, kMaxLag);
  const SampleKappa sample = sampleKappa(frame, frame.levels(), maxLag);
  if (sample.dispersion == 0) {
    refuse({"The series is constant: it has no more than one level, so it has no κ. ",
            "Choose a response that changes over time."});
  }
  Kappa result;
  result.kappa = sample.kappa;
  result.pairs = sample.pairs;
  result.partial = partialKappa(sample.kappa);
  const double factor = varianceFactor(sample);
  for (const int pairs : sample.pairs) {
    const double n = pairs > 0 ? pairs : kNone;
    const double halfWidth = kNormal95 * std::sqrt(factor / n);
    result.lower.push_back(-1 / n - halfWidth);
    result.upper.push_back(-1 / n + halfWidth);
  }
  int& order = result.clearLags;
  while (order < std::min(maxLag, kMaxOrder) &&
         (result.partial[order] < result.lower[order] || result.partial[order] > result.upper[order])) {
    ++order;
  }
  result.suggestedOrder = affordableOrder(frame, order);
  explainLimits(result, data.unit);
  return result;
}

}  // namespace arosm
