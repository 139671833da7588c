#include "support/lanes.h"

#include <array>
#include <cstring>
#include <numbers>

namespace arosm {
namespace {

// Two lanes in one register. Compilers may not reorder a sum, so they would not find this by themselves.
#ifdef __GNUC__
using Pair = double __attribute__((vector_size(16)));
#else
struct Pair : std::array<double, 2> {
  Pair operator*(Pair other) const { return {(*this)[0] * other[0], (*this)[1] * other[1]}; }
  void operator+=(Pair other) { *this = {(*this)[0] + other[0], (*this)[1] + other[1]}; }
};
#endif

Pair pairAt(const double* values) {
  Pair pair;
  std::memcpy(&pair, values, sizeof pair);
  return pair;
}

// Several at once share the loads of `left`, and do not wait for each other's additions.
template <int Count>
void addSomeDots(const double* left, const double* rights, int lanes, double* sums) {
  std::array<Pair, Count> partial{};
  for (int i = 0; i < lanes; i += 2) {
    const Pair factor = pairAt(left + i);
    for (int j = 0; j < Count; ++j) partial[j] += factor * pairAt(rights + j * lanes + i);
  }
  for (int j = 0; j < Count; ++j) sums[j] += partial[j][0] + partial[j][1];
}

}  // namespace

void addDots(const double* left, const double* rights, int count, int lanes, double* sums) {
  for (; count >= 4; count -= 4, rights += 4 * lanes, sums += 4) addSomeDots<4>(left, rights, lanes, sums);
  if (count == 3) addSomeDots<3>(left, rights, lanes, sums);
  if (count == 2) addSomeDots<2>(left, rights, lanes, sums);
  if (count == 1) addSomeDots<1>(left, rights, lanes, sums);
}

// e^x = 2^n e^r with |r| <= log(2) / 2, where Taylor's series to r^13 is exact to 1e-17.
void exponentiate(double* values, int count) {
  constexpr double kLeast = -708;
  // Adding this rounds to a whole number, which then stands in the lowest bits with the exponent's bias.
  constexpr double kRounder = 0x1.8p52 + 1023;
  // log(2) in two parts, of which the first times any n is exact.
  constexpr double kLogTwoHigh = 0x1.62e42feep-1;
  constexpr double kLogTwoLow = 0x1.a39ef35793c76p-33;
  for (int i = 0; i < count; ++i) {
    const double x = values[i];
    const double rounded = x * std::numbers::log2e + kRounder;
    const double n = rounded - kRounder;
    const double r = (x - n * kLogTwoHigh) - n * kLogTwoLow;
    const double r2 = r * r;
    const double r4 = r2 * r2;
    const double from2 = (1.0 / 2 + r * (1.0 / 6)) + r2 * (1.0 / 24 + r * (1.0 / 120));
    const double from6 = (1.0 / 720 + r * (1.0 / 5040)) + r2 * (1.0 / 40320 + r * (1.0 / 362880));
    const double from10 = (1.0 / 3628800 + r * (1.0 / 39916800)) + r2 * (1.0 / 479001600 + r * (1.0 / 6227020800));
    std::uint64_t bits = 0;
    std::memcpy(&bits, &rounded, sizeof bits);
    bits <<= 52U;
    double power = 0;
    std::memcpy(&power, &bits, sizeof power);
    const double result = power * (1 + (r + r2 * (from2 + r4 * (from6 + r4 * from10))));
    values[i] = x < kLeast ? 0 : result;
  }
}

}  // namespace arosm
