#include "estimation/known_slopes.h"

#include <algorithm>
#include <cmath>

#include "estimation/tuning.h"

namespace arosm {

KnownSlopes::KnownSlopes(const Layout& layout, const Design& design) {
  for (const Group& group : layout.groups) {
    if (!group.hasFreeScores() || layout.hasScoreLags()) continue;
    groups_.push_back({group.slopesAt, design.sumsOfProducts(group.columns) / design.total()});
  }
}

double KnownSlopes::Slopes::correlation(const Numbers& first, const Numbers& second) const {
  const auto width = static_cast<int>(moments.cols());
  const auto meanProduct = [&](const Numbers& left, const Numbers& right) {
    double sum = 0;
    for (int j = 0; j < width; ++j) sum += left[at + j] * dot(moments.col(j).data(), &right[at], width);
    return sum;
  };
  const double firstSquare = meanProduct(first, first);
  const double secondSquare = meanProduct(second, second);
  if (std::min(firstSquare, secondSquare) < tuning::kNoDirectionBelow) return kNone;
  return meanProduct(first, second) / std::sqrt(firstSquare * secondSquare);
}

void KnownSlopes::add(const Numbers& theta) {
  if (!groups_.empty()) known_.push_back(theta);
}

bool KnownSlopes::has(const Numbers& theta) const {
  return std::any_of(known_.begin(), known_.end(), [&](const Numbers& known) {
    return std::all_of(groups_.begin(), groups_.end(), [&](const Slopes& group) {
      return group.correlation(known, theta) > tuning::kSameDirectionAbove;
    });
  });
}

}  // namespace arosm
