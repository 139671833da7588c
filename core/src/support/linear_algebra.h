#pragma once

#include <Eigen/Core>
#include <span>

#include "support/lanes.h"

// Eigen's decompositions are slow to compile, and its products are not vectorised in WebAssembly, so they have this one
// home.
namespace arosm {

using Matrix = Eigen::MatrixXd;
using Vector = Eigen::VectorXd;

inline Eigen::Map<const Vector> asVector(const Numbers& values) {
  return {values.data(), static_cast<Eigen::Index>(values.size())};
}

// Overwrites the upper triangle of a symmetric matrix with its Cholesky factor; false where it is not positive
// definite.
bool factorise(Matrix& matrix);

// Solves A x = right in place, given the factor of A.
void solveFactored(const Matrix& factor, Eigen::Ref<Vector>&& right);

// Of the factor U: a root of the inverse of A.
Matrix inverseOfFactor(const Matrix& factor);

// Gauss-Jordan elimination of the first pivots of a symmetric matrix, which leaves minus their block's inverse there
// and the Schur complement in the rest. It zeroes those that the earlier ones span.
void sweepFirst(Matrix& matrix, int count);

struct Spectrum {
  // Rising, with a vector per column.
  Vector values;
  Matrix vectors;
};

Spectrum spectrumOf(const Matrix& symmetric);

// The eigenvector of the largest value, of a matrix that has none below 0, up to its length.
Vector leadingVector(Matrix symmetric);

Matrix product(const Matrix& left, const Matrix& right);

// left' right
Matrix crossProduct(const Matrix& left, const Matrix& right);

// Euclidean. It neither overflows nor underflows, whatever a covariate's unit.
double lengthOf(const Vector& vector);

inline double dot(const Vector& left, const Vector& right) {
  return dot(left.data(), right.data(), static_cast<int>(left.size()));
}

// In absolute value.
double largestOf(std::span<const double> values);

}  // namespace arosm
