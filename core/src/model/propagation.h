#pragma once

// How a distribution moves forward in time. The bridged likelihood, forecasts, Groups, the chain and Check all come
// here.

#include <algorithm>
#include <span>

#include "support/lanes.h"
#include "support/lists.h"

namespace arosm {

// One step of a chain on histories, whose digits are levels with the latest last. rowOf(state) points to the
// distribution of the next level. `after` has a place for each history that is kept; at order 1 this is a vector times
// a matrix.
template <typename RowOf>
void pushForward(std::span<const double> before, int levelCount, const RowOf& rowOf, std::span<double> after) {
  std::fill(after.begin(), after.end(), 0);
  for (std::size_t state = 0, first = 0; state < before.size(); ++state) {
    if (before[state] != 0) addScaled(before[state], rowOf(state), &after[first], levelCount);
    first += levelCount;
    if (first == after.size()) first = 0;
  }
}

// [from][to], row after row.
struct TransitionMatrix {
  explicit TransitionMatrix(int levelCount)
      : levelCount(levelCount), values(static_cast<std::size_t>(levelCount) * levelCount) {}

  double* row(std::size_t from) { return &values[from * levelCount]; }
  const double* row(std::size_t from) const { return &values[from * levelCount]; }

  void push(std::span<const double> before, std::span<double> after) const {
    pushForward(
        before, levelCount, [&](std::size_t from) { return row(from); }, after);
  }
  // Becomes the square of another. Its rows are scaled to add up to 1, as rounding would double at every squaring.
  void setSquareOf(const TransitionMatrix& half);

  int levelCount;
  Numbers values;
};

// Calls visit(j) for each power 2^j in a whole number of steps, from the lowest.
template <typename Visit>
void forEachBinaryPower(double steps, const Visit& visit) {
  auto left = static_cast<std::uint64_t>(steps);
  for (int j = 0; left > 0; ++j, left >>= 1U) {
    if ((left & 1U) == 1) visit(j);
  }
}

// A matrix with its repeated squares, so that k steps cost log k.
class MatrixPowers {
 public:
  explicit MatrixPowers(TransitionMatrix matrix) : squares_{std::move(matrix)} {}

  void push(Numbers& distribution, double steps);

 private:
  std::vector<TransitionMatrix> squares_;
  Numbers next_;
};

}  // namespace arosm
