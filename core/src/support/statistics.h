#pragma once

#include <limits>
#include <span>

#include "arosm/common.h"

namespace arosm {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

// Every test rejects at this level, and every interval and range leaves out this share.
inline constexpr double kSignificance = 0.05;
// The standard normal's quantile at 1 - kSignificance / 2.
inline constexpr double kNormal95 = 1.959963984540054;

// Boost.Math's chi-square and F would add 68 KB, gzipped, to the page's first load, and take it past its limit.

// P(X > statistic) for a chi-square distribution.
double chiSquareTail(double statistic, int df);

// P(X > statistic) where X / df is F with df and errorDf degrees of freedom, which need not be whole. An infinite
// errorDf gives chi-square.
double fTail(double statistic, double df, double errorDf);

// The same values without the missing ones, in rising order.
Numbers sortedKnown(Numbers values);

Numbers withoutRepeats(Numbers sorted);

// R's type 7. kNone for no values.
double quantile(const Numbers& sorted, double probability);

struct Mean {
  double value = kNone;
  double error = kNone;
};

// With its standard error.
Mean meanOf(const Numbers& values);

// Of the position in a distribution, from 0.
struct Moments {
  double mean = 0;
  double variance = 0;
};

inline Moments momentsOf(std::span<const double> distribution) {
  double mean = 0;
  double squares = 0;
  for (std::size_t k = 0; k < distribution.size(); ++k) {
    mean += distribution[k] * static_cast<double>(k);
    squares += distribution[k] * static_cast<double>(k * k);
  }
  return {mean, squares - mean * mean};
}

// The first of the largest.
int positionOfMax(std::span<const double> values);

// base^exponent, in a type that does not overflow.
double power(int base, int exponent);

NumberTable filledTable(int rows, int columns, double value = 0);

inline void report(const Progress& progress, double done, double total) {
  if (progress) progress(done / total);
}

}  // namespace arosm
