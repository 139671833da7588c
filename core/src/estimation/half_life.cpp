// The likelihood can have maxima at a short half-life and at a long one. So it is scanned along a grid, and all
// parameters then optimise together from each top of the scan.

#include "estimation/half_life.h"

#include <array>

#include "estimation/optimiser.h"
#include "support/lists.h"
#include "support/statistics.h"

namespace arosm {
namespace {

using namespace tuning;

double gridPointOf(int number) {
  return std::lerp(std::log(kShortestHalfLife), std::log(kLongestHalfLife), number / (kHalfLifeGrid - 1.0));
}

// The best fit with the half-life held at each point of the grid, and at the design's own; by rising half-life. Heights
// are as much less sure as a row has weight.
std::vector<LocalMaximum> scan(const Layout& held, Design& design, const LocalMaximum& first, double weight) {
  const double own = std::log(held.recall.halfLife);
  const std::unique_ptr<Likelihood> likelihood = makeLikelihood(held, design);
  const Constraints constraints = constraintsOf(held);
  std::vector<LocalMaximum> maxima{first};
  maxima[0].theta.push_back(own);
  // A point that is far behind needs no exact height.
  const auto isOutOfReach = [&](const LocalMaximum& maximum) {
    return maximum.logLik + kScanReach * maximum.decrement < first.logLik - weight * kScanMargin;
  };
  const OptimiserOptions options{.tolerance = weight * kScanTolerance, .maxSteps = kScanSteps, .givesUp = isOutOfReach};
  for (const bool rising : {false, true}) {
    Numbers theta = first.theta;
    for (int i = 0; i < kHalfLifeGrid; ++i) {
      const double point = gridPointOf(rising ? i : kHalfLifeGrid - 1 - i);
      if ((rising ? point - own : own - point) < kSameGridPointWithin) continue;
      reweight(design, held, std::exp(point));
      LocalMaximum maximum = optimiseByNewton(*likelihood, constraints, theta, options).stepped();
      theta = maximum.theta;
      maximum.theta.push_back(point);
      maxima.insert(rising ? maxima.end() : maxima.begin(), std::move(maximum));
    }
  }
  return maxima;
}

NumberTable topsOf(const std::vector<LocalMaximum>& scanned, double weight) {
  double best = scanned[0].logLik;
  for (const LocalMaximum& maximum : scanned) best = std::max(best, maximum.logLik);
  NumberTable tops;
  for (int i = 0; i < sizeOf(scanned); ++i) {
    const auto isAbove = [&](int j) { return j >= 0 && j < sizeOf(scanned) && scanned[j].logLik > scanned[i].logLik; };
    if (isAbove(i - 1) || isAbove(i + 1) || scanned[i].logLik < best - weight * kScanMargin) continue;
    tops.push_back(scanned[i].theta);
  }
  return tops;
}

// The scan and the first steps from its tops, on a part of the rows.
NumberTable topsOfThinned(const Layout& layout, const Layout& held, Design& thinned, double rows,
                          const MultistartOptions& rough) {
  const double weight = rows / thinned.rowCount();
  NumberTable tops = topsOf(scan(held, thinned, findLocalMaxima(held, thinned, rough).best(), weight), weight);
  const std::unique_ptr<Likelihood> likelihood = makeLikelihood(layout, thinned);
  const OptimiserOptions options{.tolerance = weight * kScanTolerance, .maxSteps = kScanSteps};
  for (Numbers& theta : tops)
    theta = optimiseByNewton(*likelihood, constraintsOf(layout), theta, options).stepped().theta;
  return tops;
}

}  // namespace

std::optional<Design> thinStaysAndChanges(const Design& design) {
  // A short series whose few rows had such weights would overstate its effect.
  if (design.trail.empty() || design.rowCount() < std::max(kManyRows, kParts * kShortSeries * design.seriesCount()))
    return {};
  const int most = design.rowCount() / kParts;
  const auto isChange = [&](int row) {
    return row == 0 || design.outcomes[row].level != design.outcomes[row - 1].level;
  };
  std::array<double, 2> strides{};
  for (int row = 0; row < design.rowCount(); ++row) strides[isChange(row) ? 1 : 0] += 1.0 / most;
  for (double& stride : strides) stride = std::max(1.0, stride);

  Design thinned{.width = design.width,
                 .levelCount = design.levelCount,
                 .trail = design.trail,
                 .seriesPositions = design.seriesPositions};
  // Per level, so that a rare one keeps a row. It is how many of its rows the last one taken still stands for.
  NumberTable covered = filledTable(2, design.levelCount);
  int row = 0;
  int series = 0;
  for (Sighting& sighting : thinned.trail) {
    if (!sighting.isRow) continue;
    const bool opensSeries = series < design.seriesCount() && row == design.firstRowOfSeries[series];
    if (opensSeries) ++series;
    const int kind = isChange(row) ? 1 : 0;
    // No series may be left without a row.
    sighting.isRow = --covered[kind][sighting.level] < 0 || opensSeries;
    if (opensSeries) thinned.firstRowOfSeries.push_back(thinned.rowCount());
    if (sighting.isRow) {
      covered[kind][sighting.level] += strides[kind];
      thinned.outcomes.push_back({sighting.level, strides[kind]});
      thinned.closeRowLike(design, row);
    }
    ++row;
  }
  if (design.seriesCount() > 0) thinned.firstRowOfSeries.push_back(thinned.rowCount());
  return thinned;
}

void addHalfLife(Layout& layout) {
  layout.halfLife = {layout.size++, std::log(kShortestHalfLife), std::log(kLongestHalfLife)};
}

LocalMaxima searchWithHalfLife(Layout& layout, Design& design, const MultistartOptions& options) {
  Layout held = layout;
  addHalfLife(layout);
  const Model* from = options.from;
  const auto weightedTermCount = [](const Layout& of) {
    return std::count_if(of.predictors.begin(), of.predictors.end(),
                         [](const Predictor& predictor) { return predictor.term->recallsWeightedPast; });
  };
  if (from != nullptr && !options.rescans && weightedTermCount(from->layout) == weightedTermCount(layout)) {
    if (std::optional<LocalMaxima> maxima = optimiseFromModel(layout, design, options)) return *maxima;
  }

  MultistartOptions rough = options;
  rough.polishes = false;
  if (std::optional<Design> thinned = from != nullptr ? thinStaysAndChanges(design) : std::nullopt) {
    return optimiseFromAll(layout, design, topsOfThinned(layout, held, *thinned, design.total(), rough), options.trace,
                           options.polishes);
  }
  LocalMaxima before = findLocalMaxima(held, design, rough);
  LocalMaxima maxima = optimiseFromAll(layout, design, topsOf(scan(held, design, before.best(), 1), 1), options.trace,
                                       !options.onlyScreens);
  // Where the effects are weak, other scores can win at the half-life that was found.
  if (held.hasFreeScores() && from == nullptr && stepCost(held, design) < kCheapStep) {
    const double found = maxima.best().theta.back();
    reweight(design, held, std::exp(found));
    const LocalMaxima again = findLocalMaxima(held, design, options);
    before.addEffort(again);
    if (again.best().logLik > maxima.best().logLik + kSameLogLikWithin) {
      Numbers theta = again.best().theta;
      theta.push_back(found);
      before.addEffort(maxima);
      maxima = optimiseFromAll(layout, design, {theta, maxima.best().theta}, options.trace);
    }
  }
  before.addEffort(maxima);
  before.found = maxima.found;
  return before;
}

}  // namespace arosm
