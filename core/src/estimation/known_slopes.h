#pragma once

#include <cmath>

#include "estimation/design.h"

namespace arosm {

// Given the direction of each group's slopes, the likelihood is concave in alpha and each phi |beta|, so local maxima
// differ in those directions. This tells which starts already point where an optimisation has ended. Lags coded by
// score break the concavity, and with them no start is known.
class KnownSlopes {
 public:
  KnownSlopes(const Layout& layout, const Design& design) : layout_(layout), design_(design) {}

  void add(const Numbers& theta, double logLik);
  // Among the ends that are higher than this.
  bool has(const Numbers& theta, double logLik = -HUGE_VAL);

 private:
  struct Slopes {
    int at;
    // The mean of z z'.
    Matrix moments;

    // Between the group's beta' z at two points; kNone where either has no effect, and so no direction.
    double correlation(const Numbers& first, const Numbers& second) const;
  };

  void findMoments();

  const Layout& layout_;
  const Design& design_;
  // The groups with free scores, once they are needed.
  std::vector<Slopes> groups_;
  std::vector<std::pair<Numbers, double>> known_;
};

}  // namespace arosm
