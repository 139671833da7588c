#pragma once

#include "series/frame.h"
#include "support/lists.h"
#include "support/random.h"

namespace arosm {

// One row from each of `count` equal parts of the list, in order. Its place is drawn, for a fixed stride could fall on
// the same visit of every series. Parts may share a row, which can then be picked more than once.
inline Rows stratifiedSample(const Rows& rows, int count, Random random) {
  Rows picked(count);
  for (int i = 0; i < count; ++i) {
    picked[i] = rows[std::min(sizeOf(rows) - 1, static_cast<int>((i + random.uniform()) / count * sizeOf(rows)))];
  }
  return picked;
}

// All rows, or a fixed subsample where they are more.
inline Rows atMost(const Rows& rows, int count) {
  return sizeOf(rows) <= count ? rows : stratifiedSample(rows, count, Random(0, Purpose::kSample, 0));
}

}  // namespace arosm
