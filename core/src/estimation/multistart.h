#pragma once

#include "estimation/design.h"
#include "estimation/local_maximum.h"
#include "model/model.h"

namespace arosm {

struct MultistartOptions {
  // Fits of smaller models. The search also starts from their scores, so it cannot end below any nested one.
  std::vector<Model> nested{};
  // Seeded random starts, optimised on all the rows.
  int extraStarts = 0;
  bool trace = false;
  // A fit of a like model or sample. Where a search would be dear, one short optimisation from there takes its place.
  const Model* from = nullptr;
  // Whether that optimisation is polished, as a diagnosis and reachedMaximum() need; distributions and criteria do not.
  bool polishes = false;
  // Whether the half-lives are scanned all the same.
  bool rescans = false;
  // Whether its height is all that is wanted. Following estimates that diverge after a scan can take seconds.
  bool onlyScreens = false;
};

struct LocalMaxima {
  // The distinct local maxima found, highest first. The first is polished, unless MultistartOptions::polishes spares it
  // that.
  std::vector<LocalMaximum> found{};
  int starts = 0;
  std::vector<TracedStart> trace{};

  const LocalMaximum& best() const { return found[0]; }
  void addEffort(const LocalMaxima& other) {
    starts += other.starts;
    append(trace, other.trace);
  }
};

LocalMaxima findLocalMaxima(const Layout& layout, const Design& design, const MultistartOptions& options);

// From options.from. Nothing without one, where the whole search is cheap, or where the optimisation finds no maximum.
std::optional<LocalMaxima> optimiseFromModel(const Layout& layout, const Design& design,
                                             const MultistartOptions& options);

LocalMaxima optimiseFromAll(const Layout& layout, const Design& design, const NumberTable& starts, bool trace,
                            bool polishes = true);

// The operations of one Newton step.
inline double stepCost(const Layout& layout, int rows) {
  return static_cast<double>(rows) * layout.size * layout.size * (layout.effect ? tuning::kUsualNodes : 1);
}

inline double stepCost(const Layout& layout, const Design& design) {
  return stepCost(layout, design.rowCount());
}

}  // namespace arosm
