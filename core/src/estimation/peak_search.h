#pragma once

#include "estimation/design.h"
#include "estimation/peak.h"
#include "model/model.h"

namespace arosm {

struct PeakOptions {
  // Fits of smaller models. The search also starts from their scores, so it cannot end below any nested one.
  std::vector<Model> nested{};
  // Seeded random starts, climbed on all the rows.
  int extraStarts = 0;
  bool trace = false;
};

struct Peaks {
  // The distinct peaks found, highest first. The first is polished.
  std::vector<Peak> found;
  int starts = 0;
  std::vector<TracedClimb> trace;

  const Peak& best() const { return found[0]; }
};

Peaks searchPeaks(const Layout& layout, const Design& design, const PeakOptions& options);

}  // namespace arosm
