#pragma once

#include "series/frame.h"

namespace arosm {

// How a covariate sorts the series into groups.
struct Grouping {
  int position = 0;
  // Rising, as the data hold them, and as the user knows them.
  Numbers values{};
  Names labels{};
  // Per series, a position among the values; -1 where it has none.
  std::vector<int> ofSeries{};
};

// Throws where the covariate is no grouping: one of a few values, each of which a series keeps throughout.
Grouping groupingOf(const Frame& frame, const std::string& name);

// The position of a label. Throws where there is no such group.
int groupNamed(const Grouping& grouping, const std::string& by, const std::string& label);

// The same data, with the grouping's numbers as categories.
Data withCategories(Data data, const Grouping& grouping);

}  // namespace arosm
