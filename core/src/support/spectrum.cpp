#include <Eigen/Eigenvalues>

#include "support/linear_algebra.h"

namespace arosm {

Spectrum spectrumOf(const Matrix& symmetric) {
  const Eigen::SelfAdjointEigenSolver<Matrix> solver(symmetric);
  return {solver.eigenvalues(), solver.eigenvectors()};
}

}  // namespace arosm
