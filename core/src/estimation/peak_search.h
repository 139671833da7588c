#pragma once

#include "estimation/design.h"
#include "estimation/layout.h"
#include "estimation/peak.h"

namespace arosm {

struct SearchOptions {
  // Fits of smaller models. The search also starts from their scores, so it cannot end below any nested one.
  std::vector<Model> nested{};
  // Seeded random starts, climbed on all the rows.
  int extraStarts = 0;
};

struct Search {
  // The distinct peaks found, highest first. The first is polished.
  std::vector<Peak> peaks;
  int starts = 0;
};

Search searchPeaks(const Layout& layout, const Design& design, const SearchOptions& options);

}  // namespace arosm
