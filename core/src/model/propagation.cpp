#include "model/propagation.h"

#include <numeric>

namespace arosm {

void TransitionMatrix::setSquareOf(const TransitionMatrix& half) {
  const auto size = static_cast<std::size_t>(levelCount);
  for (std::size_t from = 0; from < size; ++from) {
    const std::span<double> own(row(from), size);
    half.push({half.row(from), size}, own);
    const double total = std::accumulate(own.begin(), own.end(), 0.0);
    for (double& value : own) value = total > 0 ? value / total : 0;
  }
}

void MatrixPowers::push(Numbers& distribution, double steps) {
  next_.resize(distribution.size());
  forEachBinaryPower(steps, [&](int j) {
    while (sizeOf(squares_) <= j) {
      TransitionMatrix square(sizeOf(distribution));
      square.setSquareOf(squares_.back());
      squares_.push_back(std::move(square));
    }
    squares_[j].push(distribution, next_);
    distribution.swap(next_);
  });
}

}  // namespace arosm
