#include "support/linear_algebra.h"

#include <Eigen/Cholesky>
#include <cmath>

namespace arosm {

namespace {

void sweep(Matrix& matrix, int pivot) {
  const double size = matrix(pivot, pivot);
  for (int j = 0; j < matrix.cols(); ++j) {
    if (j == pivot) continue;
    addScaled(-matrix(pivot, j) / size, &matrix(0, pivot), &matrix(0, j), static_cast<int>(matrix.rows()));
  }
  for (int i = 0; i < matrix.rows(); ++i) matrix(pivot, i) = matrix(i, pivot) /= std::abs(size);
  matrix(pivot, pivot) = -1 / size;
}

}  // namespace

bool factorise(Matrix& matrix) {
  const Eigen::LLT<Eigen::Ref<Matrix>, Eigen::Upper> cholesky(matrix);
  return cholesky.info() == Eigen::Success && matrix.diagonal().allFinite();
}

void solveFactored(const Matrix& factor, Eigen::Ref<Vector>&& right) {
  factor.triangularView<Eigen::Upper>().transpose().solveInPlace(right);
  factor.triangularView<Eigen::Upper>().solveInPlace(right);
}

Matrix inverseOfFactor(const Matrix& factor) {
  Matrix inverse = Matrix::Identity(factor.rows(), factor.cols());
  for (Eigen::Index j = 0; j < factor.cols(); ++j) {
    for (Eigen::Index i = j; i >= 0; --i) {
      inverse(i, j) /= factor(i, i);
      addScaled(-inverse(i, j), factor.col(i).data(), inverse.col(j).data(), static_cast<int>(i));
    }
  }
  return inverse;
}

void sweepFirst(Matrix& matrix, int count) {
  constexpr double kSpannedBelow = 1e-9;
  const Vector sizes = matrix.diagonal();
  for (int pivot = 0; pivot < count; ++pivot) {
    if (matrix(pivot, pivot) > kSpannedBelow * std::abs(sizes[pivot])) {
      sweep(matrix, pivot);
    } else {
      matrix.row(pivot).setZero();
      matrix.col(pivot).setZero();
    }
  }
}

// The 256th power has little else left in its columns.
Vector leadingVector(Matrix symmetric) {
  constexpr int kSquarings = 8;
  Eigen::Index best = 0;
  for (int i = 0; i < kSquarings; ++i) {
    for (Eigen::Index j = 0; j < symmetric.cols(); ++j) best = symmetric(j, j) > symmetric(best, best) ? j : best;
    const double size = symmetric(best, best);
    if (!(size > 0)) break;
    symmetric /= size;
    symmetric = product(symmetric, symmetric);
  }
  return symmetric.col(best);
}

Matrix crossProduct(const Matrix& left, const Matrix& right) {
  Matrix result(left.cols(), right.cols());
  for (Eigen::Index j = 0; j < right.cols(); ++j) {
    for (Eigen::Index i = 0; i < left.cols(); ++i) {
      result(i, j) = dot(left.col(i).data(), right.col(j).data(), static_cast<int>(left.rows()));
    }
  }
  return result;
}

double lengthOf(const Vector& vector) {
  const double unit = largestOf({vector.data(), static_cast<std::size_t>(vector.size())});
  if (unit == 0) return 0;
  double squares = 0;
  for (const double value : vector) squares += (value / unit) * (value / unit);
  return unit * std::sqrt(squares);
}

double largestOf(std::span<const double> values) {
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

Matrix product(const Matrix& left, const Matrix& right) {
  Matrix result = Matrix::Zero(left.rows(), right.cols());
  for (Eigen::Index j = 0; j < right.cols(); ++j) {
    for (Eigen::Index k = 0; k < right.rows(); ++k) {
      if (right(k, j) != 0)
        addScaled(right(k, j), left.col(k).data(), result.col(j).data(), static_cast<int>(left.rows()));
    }
  }
  return result;
}

}  // namespace arosm
