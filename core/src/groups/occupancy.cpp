#include "groups/occupancy.h"

#include <limits>
#include <numeric>

#include "effects/dials.h"
#include "support/fingerprint.h"
#include "support/statistics.h"

namespace arosm {

Past Projection::pastAt(const Model& model, int origin) const {
  return PastReader(frame_, frame_.levels(), model.layout.recall).through(origin);
}

void Projection::setSteps(const Model& model, int origin, int group, std::vector<Conditions>& steps) {
  steps.resize(horizon_);
  auto next = steps.begin();
  course_.forEachStep(origin, horizon_, [&](const CovariateRun& run) {
    const auto valueOf = [&](int position) {
      return position == grouping_.position ? grouping_.values[group] : run.valueAt(position);
    };
    model.setConditions(run.time, valueOf, *next++);
  });
}

Occupancy Projection::emptyOccupancy() const {
  return {grouping_.values.size(), filledTable(horizon_, frame_.levelCount())};
}

std::vector<SharedStart> Projection::merged(const Model& model, const Rows& origins) {
  std::vector<SharedStart> starts;
  std::map<std::uint64_t, int> positions;
  // A chain of order 1 runs any mixture of last levels forward at once.
  const bool mixes = model.layout.historyLength() == 1 && columnsReading(model.layout, kFirstValuePosition).empty();
  for (const int origin : origins) {
    Fingerprint print;
    for (int row = mixes ? origin : frame_.seriesOf(origin).firstObserved; row <= origin; ++row) {
      if (!mixes) print.add(frame_.levels()[row]);
      print.add(frame_.time(row) - (model.layout.drifts() ? 0 : frame_.time(origin)));
    }
    course_.forEachStep(origin, horizon_, [&](const CovariateRun& run) { print.addAll(run.values); });
    const auto [found, isNew] = positions.try_emplace(print.value(), sizeOf(starts));
    if (isNew) starts.push_back({origin, 0, Numbers(mixes ? model.levelCount() : 0)});
    SharedStart& start = starts[found->second];
    start.share += 1.0 / sizeOf(origins);
    if (mixes) start.lastLevels[frame_.levels()[origin]] += 1.0 / sizeOf(origins);
  }
  for (SharedStart& start : starts) {
    for (double& share : start.lastLevels) share /= start.share;
  }
  return starts;
}

Occupancy Projection::exact(const Model& model, const std::vector<SharedStart>& starts) {
  Occupancy occupancy = emptyOccupancy();
  Outlook outlook{model.emptyPast(), {}, effects_};
  for (const auto& [origin, share, lastLevels] : starts) {
    outlook.past = pastAt(model, origin);
    outlook.lastLevels = lastLevels;
    for (int group = 0; group < sizeOf(occupancy); ++group) {
      if (skips(group)) continue;
      setSteps(model, origin, group, outlook.steps);
      const NumberTable distributions =
          exactDistributions(model, outlook, std::numeric_limits<double>::infinity()).value();
      for (int step = 0; step < horizon_; ++step) addWeighted(distributions[step], share, occupancy[group][step]);
    }
  }
  return occupancy;
}

Occupancy Projection::simulated(const Model& drawn, const Model& model, const Rows& origins, Seed seed, int batch) {
  Occupancy occupancy = emptyOccupancy();
  Kernel drawer(drawn);
  Kernel kernel(model);
  std::vector<Conditions> steps;
  for (int group = 0; group < sizeOf(occupancy); ++group) {
    if (skips(group)) continue;
    for (int path = 0; path < sizeOf(origins); ++path) {
      if (path == 0 || origins[path] != origins[path - 1]) setSteps(model, origins[path], group, steps);
      Random random(seed, Purpose::kPath, static_cast<std::uint64_t>(batch) * origins.size() + path);
      Past drawnPast = pastAt(drawn, origins[path]);
      Past past = pastAt(model, origins[path]);
      past.setEffect(nodeAt(effects_, random.uniform()));
      drawnPast.setEffect(past.effect());
      double ratio = 1;
      for (int step = 0; step < horizon_; ++step) {
        const std::span<const double> distribution = kernel.distribution(past, steps[step]);
        addWeighted(distribution, ratio, occupancy[group][step]);
        const std::span<const double> drawnDistribution =
            &drawn == &model ? distribution : drawer.distribution(drawnPast, steps[step]);
        const Level level = drawFrom(drawnDistribution, random);
        ratio *= distribution[level] / drawnDistribution[level];
        past.observe(level);
        drawnPast.observe(level);
      }
    }
    // Dividing by the sum of the ratios, and not by the paths, takes most of the noise out of a derivative.
    for (Numbers& chances : occupancy[group]) {
      const double total = std::accumulate(chances.begin(), chances.end(), 0.0);
      for (double& chance : chances) chance /= total;
    }
  }
  return occupancy;
}

}  // namespace arosm
