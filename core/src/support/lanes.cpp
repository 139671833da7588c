#include "support/lanes.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace arosm {
namespace {

constexpr int kStep = kLanesOf<Register>;
// A tile's sums and its factors just fit into the registers.
constexpr int kTile = 3;

double total(Register sum) {
  std::array<double, kStep> lanes{};
  store(sum, lanes.data());
  return kStep == 1 ? lanes.front() : lanes.front() + lanes.back();
}

template <typename To, typename From>
To withBitsOf(From from) {
  To to;
  std::memcpy(&to, &from, sizeof to);
  return to;
}

template <int Lefts, int Rights>
void addTile(const double* const* lefts, const double* rights, int lanes, double* sums, int stride) {
  std::array<const double*, Lefts> own{};
  std::copy_n(lefts, Lefts, own.begin());
  std::array<std::array<Register, Rights>, Lefts> partial{};
  for (int lane = 0; lane < lanes; lane += kStep) {
    for (int i = 0; i < Lefts; ++i) {
      const auto left = load<Register>(own[i] + lane);
      for (int j = 0; j < Rights; ++j) partial[i][j] += left * load<Register>(rights + lane + j * kLanes);
    }
  }
  for (int i = 0; i < Lefts; ++i) {
    for (int j = 0; j < Rights; ++j) sums[i * stride + j] += total(partial[i][j]);
  }
}

template <int Lefts>
void addTiles(const double* const* lefts, const double* rights, int count, int lanes, double* sums, int stride) {
  for (; count >= kTile; count -= kTile, rights += kTile * kLanes, sums += kTile) {
    addTile<Lefts, kTile>(lefts, rights, lanes, sums, stride);
  }
  if (count == 2) addTile<Lefts, 2>(lefts, rights, lanes, sums, stride);
  if (count == 1) addTile<Lefts, 1>(lefts, rights, lanes, sums, stride);
}

// log(2) in two parts, of which the first times any exponent is exact.
constexpr double kLogTwoHigh = 0x1.62e42feep-1;
constexpr double kLogTwoLow = 0x1.a39ef35793c76p-33;
// Adding this rounds to a whole number, which then stands in the lowest bits with the exponent's bias.
constexpr double kRounder = 0x1.8p52 + 1023;

constexpr unsigned kFractionBits = 7;
constexpr std::uint64_t kFractions = 1U << kFractionBits;
// Shifted by this, n = 128 m + j is m in the exponent of a double, and j below it.
constexpr unsigned kToExponent = 52 - kFractionBits;

// The bits of 2^(j / 128), less what the shift leaves of j.
using PowerTable = std::array<std::uint64_t, kFractions>;

PowerTable powerTable() {
  PowerTable table{};
  for (std::uint64_t j = 0; j < kFractions; ++j) {
    table[j] = withBitsOf<std::uint64_t>(std::exp2(static_cast<double>(j) / kFractions)) - (j << kToExponent);
  }
  return table;
}

// e^x = 2^(n / 128) e^r with |r| <= log(2) / 256, where Taylor's series to r^5 is exact to 1e-18 (Tang 1989).
template <typename Value>
Value exponential(Value x, const PowerTable& powers) {
  constexpr double kLeast = -708;
  const Value rounded = x * (kFractions * std::numbers::log2e) + 0x1.8p52;
  const Value n = rounded - 0x1.8p52;
  const Value r = (x - n * (kLogTwoHigh / kFractions)) - n * (kLogTwoLow / kFractions);
  auto bits = withBitsOf<std::array<std::uint64_t, kLanesOf<Value>>>(rounded);
  for (std::uint64_t& each : bits) each = (each << kToExponent) + powers[each % kFractions];
  const auto power = withBitsOf<Value>(bits);
  const Value r2 = r * r;
  const Value result = power + power * (r + r2 * ((1.0 / 2 + r * (1.0 / 6)) + r2 * (1.0 / 24 + r * (1.0 / 120))));
  return x < kLeast ? Value{} : result;
}

}  // namespace

void multiplyEach(const double* factor, const double* values, int count, int lanes, double* products) {
  for (int i = 0; i < lanes; i += kChunk) {
    const Chunk shared = load(factor + i);
    for (int at = i; at < count * kLanes; at += kLanes) store(shared * load(values + at), products + at);
  }
}

void sumProducts(const double* lefts, const double* rights, int count, int lanes, double* sum) {
  for (int i = 0; i < lanes; i += kChunk) {
    Chunk partial{};
    for (int at = i; at < count * kLanes; at += kLanes) partial = partial + load(lefts + at) * load(rights + at);
    store(partial, sum + i);
  }
}

[[gnu::noinline]] void addDots(const double* const* lefts, int leftCount, const double* rights, int rightCount,
                               int lanes, double* sums, int stride) {
  for (; leftCount >= kTile; leftCount -= kTile, lefts += kTile, sums += kTile * stride) {
    addTiles<kTile>(lefts, rights, rightCount, lanes, sums, stride);
  }
  if (leftCount == 2) addTiles<2>(lefts, rights, rightCount, lanes, sums, stride);
  if (leftCount == 1) addTiles<1>(lefts, rights, rightCount, lanes, sums, stride);
}

void addLowerDots(const double* const* lefts, const double* rights, int count, int lanes, double* sums, int stride) {
  // The short tile is the first, where the rows are shortest.
  for (int end = count; end > 0; end -= kTile) {
    const int begin = std::max(0, end - kTile);
    addDots(lefts + begin, end - begin, rights, end, lanes, sums + begin * stride, stride);
  }
}

double dot(const double* left, const double* right, int count) {
  Register even{};
  Register odd{};
  int i = 0;
  for (; i + 2 * kStep <= count; i += 2 * kStep) {
    even += load<Register>(left + i) * load<Register>(right + i);
    odd += load<Register>(left + i + kStep) * load<Register>(right + i + kStep);
  }
  double sum = total(even + odd);
  for (; i < count; ++i) sum += left[i] * right[i];
  return sum;
}

void addScaled(double factor, const double* values, double* sum, int count) {
  int i = 0;
  for (; i + kChunk <= count; i += kChunk) store(load(sum + i) + everywhere(factor) * load(values + i), sum + i);
  for (; i + kStep <= count; i += kStep) store(load<Register>(sum + i) + factor * load<Register>(values + i), sum + i);
  if (i < count) sum[i] += factor * values[i];
}

double meanAt(const Numbers& values, const std::vector<int>& positions) {
  double mean = 0;
  for (const int at : positions) mean += values[at] / static_cast<double>(positions.size());
  return mean;
}

void transpose(const double* rows, int width, int count, double* table) {
  int i = 0;
  for (; i + 4 <= count; i += 4, rows += 4 * width) {
    double* lanes = table + i;
    for (const double* value = rows; value < rows + width; ++value, lanes += kLanes) {
      const std::array four{value[0], value[width], value[2 * width], value[3 * width]};
      std::memcpy(lanes, four.data(), sizeof four);
    }
  }
  for (; i < count; ++i) {
    for (int j = 0; j < width; ++j) table[j * kLanes + i] = *rows++;
  }
}

void exponentiate(double* values, int count) {
  static const PowerTable kPowers = powerTable();
  int i = 0;
  for (; i + kStep <= count; i += kStep) store(exponential(load<Register>(values + i), kPowers), values + i);
  if (i < count) values[i] = exponential(values[i], kPowers);
}

// x = 2^n m with m within a factor sqrt(2) of 1, and log m = 2 atanh(s) with s = (m - 1) / (m + 1), whose series to
// s^21 is exact to 1e-18.
void takeLogs(double* values, int count) {
  const auto one = withBitsOf<std::uint64_t>(1.0);
  const std::uint64_t toNextPower = one - withBitsOf<std::uint64_t>(1 / std::numbers::sqrt2);
  for (int i = 0; i < count; ++i) {
    const auto bits = withBitsOf<std::uint64_t>(values[i]);
    const std::uint64_t exponent = (bits + toNextPower) >> 52U;
    const double n = withBitsOf<double>(withBitsOf<std::uint64_t>(0x1.8p52) + exponent) - kRounder;
    const auto m = withBitsOf<double>(bits + one - (exponent << 52U));
    const double s = (m - 1) / (m + 1);
    const double s2 = s * s;
    const double s4 = s2 * s2;
    const double s8 = s4 * s4;
    const double from3 = (2.0 / 3 + s2 * (2.0 / 5)) + s4 * (2.0 / 7 + s2 * (2.0 / 9));
    const double from11 = (2.0 / 11 + s2 * (2.0 / 13)) + s4 * (2.0 / 15 + s2 * (2.0 / 17));
    const double tail = s2 * (from3 + s8 * (from11 + s8 * (2.0 / 19 + s2 * (2.0 / 21))));
    values[i] = n * kLogTwoHigh + (2 * s + (s * tail + n * kLogTwoLow));
  }
}

}  // namespace arosm
