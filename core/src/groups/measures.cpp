#include "groups/measures.h"

#include <cmath>

#include "support/lists.h"

namespace arosm {

Numbers stepsAtLevels(const NumberTable& shares) {
  Numbers sums(shares[0].size());
  for (const Numbers& row : shares) {
    for (int level = 0; level < sizeOf(row) && !std::isnan(row[0]); ++level) sums[level] += row[level];
  }
  return sums;
}

Numbers stepsAtOrAbove(const NumberTable& shares) {
  Numbers steps = stepsAtLevels(shares);
  for (int level = sizeOf(steps) - 2; level > 0; --level) steps[level] += steps[level + 1];
  steps[0] = sizeOf(shares);
  return steps;
}

Numbers contrastOf(const NumberTable& group, const NumberTable& reference) {
  Numbers contrast = stepsAtOrAbove(group);
  const Numbers base = stepsAtOrAbove(reference);
  for (int level = 0; level < sizeOf(base); ++level) contrast[level] -= base[level];
  double& benefit = contrast.emplace_back();
  for (int step = 0; step < sizeOf(group); ++step) {
    double below = 0;
    for (int level = 0; level < sizeOf(group[step]); ++level) {
      benefit += group[step][level] * (below - (1 - below - reference[step][level]));
      below += reference[step][level];
    }
  }
  return contrast;
}

Numbers measuresOf(const Occupancy& occupancy, int reference) {
  Numbers measures;
  for (int group = 0; group < sizeOf(occupancy); ++group) {
    append(measures, stepsAtOrAbove(occupancy[group]));
    if (group != reference) append(measures, contrastOf(occupancy[group], occupancy[reference]));
  }
  return measures;
}

}  // namespace arosm
