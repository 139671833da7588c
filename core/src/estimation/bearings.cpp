#include "estimation/bearings.h"

#include <algorithm>
#include <cmath>

namespace arosm {

Bearings::Bearings(const Layout& layout, const Design& design) {
  for (const Group& group : layout.groups) {
    if (!group.hasFreeScores() || layout.hasScoreLags()) continue;
    groups_.push_back({group.slopesAt, design.sumsOfProducts(group.columns) / design.total()});
  }
}

double Bearings::Slopes::correlation(const Numbers& first, const Numbers& second) const {
  const auto width = static_cast<int>(moments.cols());
  const auto meanProduct = [&](const Numbers& left, const Numbers& right) {
    double sum = 0;
    for (int j = 0; j < width; ++j) sum += left[at + j] * dot(moments.col(j).data(), &right[at], width);
    return sum;
  };
  const double firstSquare = meanProduct(first, first);
  const double secondSquare = meanProduct(second, second);
  if (std::min(firstSquare, secondSquare) < 1e-6) return kNone;
  return meanProduct(first, second) / std::sqrt(firstSquare * secondSquare);
}

void Bearings::add(const Numbers& theta) {
  if (!groups_.empty()) known_.push_back(theta);
}

bool Bearings::has(const Numbers& theta) const {
  constexpr double kSameAbove = 0.99;
  return std::any_of(known_.begin(), known_.end(), [&](const Numbers& known) {
    return std::all_of(groups_.begin(), groups_.end(),
                       [&](const Slopes& group) { return group.correlation(known, theta) > kSameAbove; });
  });
}

}  // namespace arosm
