#pragma once

#include "arosm/common.h"

namespace arosm {

// Where a climb ended.
struct Peak {
  Numbers theta{};
  double logLik = kNone;
  // g' H^-1 g over the directions that the bounds leave open: 0 exactly where the KKT conditions hold.
  double slack = kNone;

  bool isStationary() const { return slack < 1e-6; }
};

}  // namespace arosm
