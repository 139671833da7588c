#pragma once

#include "inference/reference_distribution.h"

namespace arosm {

// A share that was counted, with what is known of its error.
struct Share {
  double value = kNone;
  std::vector<Variance> variances{};
  // The independent trials that it is taken to rest on where it is 0 or 1, and shows no variance.
  double trials = 0;

  // Wilson's interval, at the number of trials that the variance is worth (Dean and Pagano 2015). It is one of
  // `simultaneous` that hold together.
  Estimate interval(double simultaneous = 1) const;
  bool excludes(double other, double simultaneous) const;
};

// Of two independent shares, from their intervals (Newcombe 1998, method 10).
Estimate differenceOfShares(const Estimate& a, const Estimate& b);

}  // namespace arosm
