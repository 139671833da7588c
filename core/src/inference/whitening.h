#pragma once

#include <utility>

#include "estimation/directions.h"
#include "estimation/estimation.h"

namespace arosm {

// A function of the user's values, by its gradient: positions in Layout::userValues, with weights.
using Combination = std::vector<std::pair<int, double>>;

// The columns of a jacobian, so weighted.
Vector combine(const Matrix& jacobian, const Combination& combination);

// [direction][user value]
Matrix jacobianAlong(const Directions& directions, const Estimation& estimation);

// Splits the directions by their information I.
struct InverseRoot {
  // Where `hasFlat`, at least one direction is taken as flat.
  explicit InverseRoot(const Matrix& information, bool hasFlat = false);

  // R R' is the inverse of I over the directions that curve.
  Matrix root;
  // The others, a column each, and the curvature under which they count as flat.
  Matrix flat;
  double flatBelow;
  bool isSaddle = false;
};

// Coordinates around an estimate in which, under the model, it has the identity as its covariance. A function's
// variance is then the squared length of its gradient.
struct Whitening {
  Whitening(const Directions& directions, const Matrix& jacobianOfDirections, const Matrix& root, const Vector& score);

  Vector gradientOf(const Combination& combination) const { return combine(jacobian, combination); }

  // [parameter][coordinate]: a unit step in theta.
  Matrix changes;
  // [coordinate][user value]
  Matrix jacobian;
  // To where the likelihood would be highest if nothing were held.
  Vector newtonStep;
};

// With no tie taken as known. It uses the expected information, as the observed need not be positive away from an
// interior maximum.
Whitening whitenWithTiesFree(const Estimation& estimation);

}  // namespace arosm
