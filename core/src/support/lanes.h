#pragma once

// Rows are worked on in blocks. A quantity then holds one number per row of the block, its lanes, side by side, and
// loops take them a chunk at a time, in vector registers.

#include <cstring>
#include <type_traits>

#include "arosm/common.h"

namespace arosm {

// Few enough for a block to stay in the processor's cache.
inline constexpr int kLanes = 64;

// A list of quantities.
template <int Lanes = kLanes>
class LaneTable {
 public:
  explicit LaneTable(int count) : values_(static_cast<std::size_t>(count) * Lanes) {}

  double* operator[](int i) { return values_.data() + i * Lanes; }
  const double* operator[](int i) const { return values_.data() + i * Lanes; }

 private:
  Numbers values_;
};

#ifdef __GNUC__
using Register = double __attribute__((vector_size(16)));
#else
using Register = double;
#endif

// Several registers at once do not wait for each other's additions, and share the cost of the loop.
struct Chunk {
  Register a, b, c, d;

  friend Chunk operator+(Chunk x, Chunk y) { return {x.a + y.a, x.b + y.b, x.c + y.c, x.d + y.d}; }
  friend Chunk operator-(Chunk x, Chunk y) { return {x.a - y.a, x.b - y.b, x.c - y.c, x.d - y.d}; }
  friend Chunk operator*(Chunk x, Chunk y) { return {x.a * y.a, x.b * y.b, x.c * y.c, x.d * y.d}; }
  friend Chunk operator/(Chunk x, Chunk y) { return {x.a / y.a, x.b / y.b, x.c / y.c, x.d / y.d}; }
  friend Chunk larger(Chunk x, Chunk y) {
    return {x.a < y.a ? y.a : x.a, x.b < y.b ? y.b : x.b, x.c < y.c ? y.c : x.c, x.d < y.d ? y.d : x.d};
  }
};

// A value is a number, a register or a chunk.
template <typename Value>
inline constexpr int kLanesOf = sizeof(Value) / sizeof(double);
inline constexpr int kChunk = kLanesOf<Chunk>;

template <typename Value = Chunk>
Value load(const double* lanes) {
  if constexpr (std::is_same_v<Value, Chunk>) {
    constexpr int kStep = kLanesOf<Register>;
    return {load<Register>(lanes), load<Register>(lanes + kStep), load<Register>(lanes + 2 * kStep),
            load<Register>(lanes + 3 * kStep)};
  } else {
    Value value;
    std::memcpy(&value, lanes, sizeof value);
    return value;
  }
}

template <typename Value>
void store(Value value, double* lanes) {
  if constexpr (std::is_same_v<Value, Chunk>) {
    constexpr int kStep = kLanesOf<Register>;
    store(value.a, lanes);
    store(value.b, lanes + kStep);
    store(value.c, lanes + 2 * kStep);
    store(value.d, lanes + 3 * kStep);
  } else {
    std::memcpy(lanes, &value, sizeof value);
  }
}

template <typename Value = Chunk>
Value everywhere(double number) {
  if constexpr (std::is_same_v<Value, Chunk>) {
    const auto each = everywhere<Register>(number);
    return {each, each, each, each};
  } else {
    return number - Value{};
  }
}

// The lanes that this many rows take: whole chunks.
inline int lanesFor(int rows) {
  return (rows + kChunk - 1) / kChunk * kChunk;
}

// products[j] = factor * values[j], for `count` quantities that follow each other in a table.
void multiplyEach(const double* factor, const double* values, int count, int lanes, double* products);

// sum = the sum over j of lefts[j] * rights[j], both in tables.
void sumProducts(const double* lefts, const double* rights, int count, int lanes, double* sum);

// The matrix product over the lanes: sums[i * stride + j] += lefts[i]' rights[j]. The rights are in a table.
void addDots(const double* const* lefts, int leftCount, const double* rights, int rightCount, int lanes, double* sums,
             int stride);
// The same for all j <= i, and for some above.
void addLowerDots(const double* const* lefts, const double* rights, int count, int lanes, double* sums, int stride);

// From [row][quantity] to a table.
void transpose(const double* rows, int width, int count, double* table);

// Of lists of any length.
double dot(const double* left, const double* right, int count);
void addScaled(double factor, const double* values, double* sum, int count);

// Of the values at these positions. It does not overflow.
double meanAt(const Numbers& values, const std::vector<int>& positions);

// Replaces each x <= 0 by e^x, to within 2 units in the last place; by 0 below the least normal number.
void exponentiate(double* values, int count);
// Replaces each normal x > 0 by its log, as exactly.
void takeLogs(double* values, int count);

}  // namespace arosm
