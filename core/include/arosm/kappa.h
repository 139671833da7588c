#pragma once

#include <optional>

#include "arosm/data.h"

namespace arosm {

struct KappaOptions {
  // Default 20, or fewer for a short series.
  std::optional<int> maxLag{};
};

// Sample ordinal kappa. Every array starts at lag 1.
struct Kappa {
  Numbers kappa;
  Numbers partial;
  std::vector<int> pairs;
  // The 95% band under independence.
  Numbers lower;
  Numbers upper;
  // How many lags in a row have a partial kappa outside the band, and as many of them as the data have the rows for.
  int clearLags = 0;
  int suggestedOrder = 0;
  Names warnings;
  Notices notices{};
};

Kappa kappa(const Data& data, const KappaOptions& options = {});

}  // namespace arosm
