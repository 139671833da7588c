#include "support/linear_algebra.h"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>

namespace arosm {

bool factorise(Matrix& matrix) {
  const Eigen::LLT<Eigen::Ref<Matrix>> inPlace(matrix);
  return inPlace.info() == Eigen::Success && matrix.diagonal().allFinite();
}

void solveFactored(const Matrix& factor, Eigen::Ref<Vector> right) {
  factor.triangularView<Eigen::Lower>().solveInPlace(right);
  factor.transpose().triangularView<Eigen::Upper>().solveInPlace(right);
}

Spectrum spectrumOf(const Matrix& symmetric) {
  const Eigen::SelfAdjointEigenSolver<Matrix> solver(symmetric);
  return {solver.eigenvalues(), solver.eigenvectors()};
}

Matrix product(const Matrix& left, const Matrix& right) {
  return left * right;
}

}  // namespace arosm
