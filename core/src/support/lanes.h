#pragma once

// Rows are worked on in blocks. A quantity then holds one number per row of the block, its lanes, side by side, so
// that every loop over them vectorises.

#include "arosm/common.h"

namespace arosm {

// A list of quantities, each with the same number of lanes.
class LaneTable {
 public:
  LaneTable(int count, int lanes) : lanes_(lanes), values_(static_cast<std::size_t>(count) * lanes) {}

  double* operator[](int i) { return values_.data() + i * lanes_; }
  const double* operator[](int i) const { return values_.data() + i * lanes_; }

 private:
  int lanes_;
  Numbers values_;
};

// The lanes of a block for this many rows: even, and few enough for a block to stay in the processor's cache.
inline int lanesFor(int rows) {
  constexpr int kMostLanes = 64;
  return rows < kMostLanes ? rows + rows % 2 : kMostLanes;
}

inline void multiply(const double* __restrict left, const double* __restrict right, double* __restrict product,
                     int lanes) {
  for (int i = 0; i < lanes; ++i) product[i] = left[i] * right[i];
}

inline void addProduct(const double* __restrict left, const double* __restrict right, double* __restrict sum,
                       int lanes) {
  for (int i = 0; i < lanes; ++i) sum[i] += left[i] * right[i];
}

inline void subtractProduct(const double* __restrict left, const double* __restrict right, double* __restrict sum,
                            int lanes) {
  for (int i = 0; i < lanes; ++i) sum[i] -= left[i] * right[i];
}

inline void subtract(const double* __restrict left, const double* __restrict right, double* __restrict difference,
                     int lanes) {
  for (int i = 0; i < lanes; ++i) difference[i] = left[i] - right[i];
}

inline void raiseTo(const double* __restrict values, double* __restrict highest, int lanes) {
  for (int i = 0; i < lanes; ++i) highest[i] = highest[i] < values[i] ? values[i] : highest[i];
}

inline void addScaled(double factor, const double* __restrict values, double* __restrict sum, int lanes) {
  for (int i = 0; i < lanes; ++i) sum[i] += factor * values[i];
}

// sums[j] += left' rights[j], for `count` quantities that follow each other in a table. The lanes are even.
void addDots(const double* left, const double* rights, int count, int lanes, double* sums);

inline double laneDot(const double* left, const double* right, int lanes) {
  double sum = 0;
  addDots(left, right, 1, lanes, &sum);
  return sum;
}

// Replaces each x <= 0 by e^x, to within 2 units in the last place; by 0 below the least normal number.
void exponentiate(double* values, int count);

}  // namespace arosm
