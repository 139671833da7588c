#include "support/statistics.h"

#include <algorithm>
#include <cmath>

#include <numeric>

namespace arosm {
namespace {

// I_x(a, b) = x^a (1 - x)^b / (a B(a, b)) / (1 + d_1 / (1 + d_2 / ...)), by Lentz's recursion. It converges quickly for
// x < (a + 1) / (a + b + 2) (DLMF 8.17.22).
double incompleteBeta(double x, double a, double b) {
  constexpr int kMostTerms = 10'000;
  double fraction = 1;
  double numeratorRatio = 1;
  double denominatorRatio = 0;
  for (int n = 1; n < kMostTerms; ++n) {
    const double m = std::floor(n / 2.0);
    const double d = (n % 2 == 0 ? m * (b - m) : -(a + m) * (a + b + m)) * x / ((a + n - 1) * (a + n));
    numeratorRatio = 1 + d / numeratorRatio;
    denominatorRatio = 1 / (1 + d * denominatorRatio);
    fraction *= numeratorRatio * denominatorRatio;
    if (std::abs(numeratorRatio * denominatorRatio - 1) < 1e-15) break;
  }
  const double logBeta = std::lgamma(a) + std::lgamma(b) - std::lgamma(a + b);
  return std::exp(a * std::log(x) + b * std::log1p(-x) - logBeta) / (a * fraction);
}

}  // namespace

// Q(a + 1, x) = Q(a, x) + x^a e^-x / Gamma(a + 1), up from Q(0, x) = 0 or Q(1/2, x) = erfc(sqrt x).
double chiSquareTail(double statistic, int df) {
  if (statistic <= 0) return 1;
  const double x = statistic / 2;
  double tail = df % 2 == 1 ? std::erfc(std::sqrt(x)) : 0;
  for (int twiceA = df % 2; twiceA < df; twiceA += 2) {
    const double a = twiceA / 2.0;
    tail += std::exp(a * std::log(x) - x - std::lgamma(a + 1));
  }
  return std::min(tail, 1.0);
}

// The tail is the incomplete beta function I_x(errorDf / 2, df / 2) at x = errorDf / (errorDf + statistic).
double fTail(double statistic, double df, double errorDf) {
  if (!(statistic > 0)) return statistic <= 0 ? 1 : kNone;
  if (std::isinf(statistic)) return 0;
  if (std::isinf(errorDf)) return chiSquareTail(statistic, static_cast<int>(std::lround(df)));
  const double x = errorDf / (errorDf + statistic);
  const double a = errorDf / 2;
  const double b = df / 2;
  return x < (a + 1) / (a + b + 2) ? incompleteBeta(x, a, b)
                                   : 1 - incompleteBeta(statistic / (errorDf + statistic), b, a);
}

Numbers sortedKnown(Numbers values) {
  std::erase_if(values, [](double value) { return std::isnan(value); });
  std::sort(values.begin(), values.end());
  return values;
}

Numbers withoutRepeats(Numbers sorted) {
  sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
  return sorted;
}

double quantile(const Numbers& sorted, double probability) {
  if (sorted.empty()) return kNone;
  const double position = probability * static_cast<double>(sorted.size() - 1);
  const auto below = static_cast<std::size_t>(position);
  const std::size_t above = std::min(below + 1, sorted.size() - 1);
  return std::lerp(sorted[below], sorted[above], position - static_cast<double>(below));
}

Mean meanOf(const Numbers& values) {
  if (values.empty()) return {};
  const auto count = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  return {mean, count > 1 ? std::sqrt(squares / (count - 1) / count) : kNone};
}

int positionOfMax(std::span<const double> values) {
  return static_cast<int>(std::max_element(values.begin(), values.end()) - values.begin());
}

double power(int base, int exponent) {
  double result = 1;
  for (int i = 0; i < exponent; ++i) result *= base;
  return result;
}

NumberTable filledTable(int rows, int columns, double value) {
  NumberTable table(rows, Numbers(columns, value));
  return table;
}

}  // namespace arosm
