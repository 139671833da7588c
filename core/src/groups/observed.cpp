#include "groups/observed.h"

#include <algorithm>
#include <numeric>

#include "support/statistics.h"

namespace arosm {
namespace {

// By step, from 0 at the origin.
struct Sightings {
  // [step][level]. An absorbing level counts only where it is reached.
  NumberTable counts;
  // The series that are seen for the last time, or absorbed, at that step.
  std::vector<int> ending;
};

Sightings sightingsOf(const Frame& frame, const Model& model, const Rows& origins, int horizon, Between between) {
  Sightings sightings{filledTable(horizon + 1, frame.levelCount()), std::vector<int>(horizon + 1)};
  for (const int origin : origins) {
    int last = 0;
    Level before = frame.levels()[origin];
    for (int row = origin, end = frame.seriesOf(origin).end; row < end; ++row) {
      const Level level = frame.levels()[row];
      if (level == kNoLevel) continue;
      const double step = frame.time(row) - frame.time(origin);
      for (int inner = last + 1; between == Between::kNearestVisit && inner < step && inner <= horizon; ++inner) {
        ++sightings.counts[inner][2 * inner <= last + step || model.absorbs(level) ? before : level];
      }
      before = level;
      last = static_cast<int>(std::min<double>(step, horizon));
      if (step <= horizon) ++sightings.counts[last][level];
      if (step >= horizon || model.absorbs(level)) break;
    }
    ++sightings.ending[last];
  }
  return sightings;
}

}  // namespace

// The absorbed stay in view while others drop out, so a plain share would overstate them. Theirs is the product-limit
// estimate, and the rest is shared as among those seen. Where none drops out, these are the plain shares.
void observeGroup(const Frame& frame, const Model& model, const Rows& origins, int horizon, Between between, GroupOutcome& outcome) {
  const Sightings sightings = sightingsOf(frame, model, origins, horizon, between);
  outcome.series = sizeOf(origins);
  Numbers absorbed(frame.levelCount());
  double free = 1;
  double absorbedSeries = 0;
  for (int step = 0, atRisk = sizeOf(origins); step <= horizon; atRisk -= sightings.ending[step++]) {
    const Numbers& counts = sightings.counts[step];
    double arrivals = 0;
    for (const int rank : model.layout.absorbing) {
      if (counts[rank - 1] > 0) absorbed[rank - 1] += free * counts[rank - 1] / atRisk;
      arrivals += counts[rank - 1];
    }
    if (arrivals > 0) free *= 1 - arrivals / atRisk;
    absorbedSeries += arrivals;
    if (step == 0) continue;
    const double others = std::accumulate(counts.begin(), counts.end(), -arrivals);
    const bool isKnown = others > 0 || free == 0;
    Numbers& shares = outcome.observed.emplace_back(counts.size(), kNone);
    for (int level = 0; level < sizeOf(shares) && isKnown; ++level) {
      shares[level] = model.absorbs(level) ? absorbed[level] : free * counts[level] / std::max(1.0, others);
    }
    outcome.seen.push_back(static_cast<int>(others + absorbedSeries));
  }
}

}  // namespace arosm
