#include "inference/whitening.h"

#include <algorithm>
#include <cmath>

namespace arosm {

Vector combine(const Matrix& jacobian, const Combination& combination) {
  Vector gradient = Vector::Zero(jacobian.rows());
  for (const auto& [position, weight] : combination) {
    addScaled(weight, jacobian.col(position).data(), gradient.data(), sizeOf(gradient));
  }
  return gradient;
}

// Along the directions the user's values are bilinear in theta, so central differences are exact.
Matrix jacobianAlong(const Directions& directions, const Estimation& estimation) {
  const Layout& layout = estimation.layout();
  Matrix jacobian(directions.count(), layout.size);
  for (int i = 0; i < directions.count(); ++i) {
    const Numbers change = directions.expand(Vector::Unit(directions.count(), i));
    Numbers above = estimation.theta();
    Numbers below = estimation.theta();
    for (int at = 0; at < layout.size; ++at) {
      above[at] += change[at];
      below[at] -= change[at];
    }
    above = layout.userValues(above);
    below = layout.userValues(below);
    for (int at = 0; at < layout.size; ++at) jacobian(i, at) = (above[at] - below[at]) / 2;
  }
  return jacobian;
}

InverseRoot::InverseRoot(const Matrix& information, bool hasFlat)
    : flatBelow(std::max(tuning::kFlatBelow, tuning::kFlatBelowTrace * information.trace())) {
  const Eigen::Index count = information.cols();
  Matrix factor = information - flatBelow * Matrix::Identity(count, count);
  if (!hasFlat && factorise(factor)) {
    factor = information;
    factorise(factor);
    root = inverseOfFactor(factor);
    return;
  }
  const Spectrum spectrum = spectrumOf(information);
  isSaddle = !(spectrum.values[0] > tuning::kSaddleBelow);
  const auto flatCount = std::max<Eigen::Index>(1, (spectrum.values.array() < flatBelow).count());
  flat = spectrum.vectors.leftCols(flatCount);
  root = spectrum.vectors.rightCols(count - flatCount);
  for (int i = 0; i < root.cols(); ++i) root.col(i) /= std::sqrt(spectrum.values[flatCount + i]);
}

Whitening::Whitening(const Directions& directions, const Matrix& jacobianOfDirections, const Matrix& root,
                     const Vector& score)
    : changes(jacobianOfDirections.cols(), root.cols()), jacobian(crossProduct(root, jacobianOfDirections)) {
  for (int i = 0; i < root.cols(); ++i) changes.col(i) = asVector(directions.expand(root.col(i)));
  newtonStep = crossProduct(changes, score);
}

Whitening whitenWithTiesFree(const Estimation& estimation) {
  Evaluation evaluation;
  makeLikelihood(estimation.layout(), estimation.design)
      ->evaluate(estimation.theta(), Wanted::kExpectedInformation, evaluation);
  const Constraints constraints = constraintsOf(estimation.layout());
  const Directions directions = Directions::forInference(constraints, estimation.theta(), true);
  const InverseRoot inverse(directions.reduce(evaluation.information));
  return {directions, jacobianAlong(directions, estimation), inverse.root, evaluation.gradient};
}

}  // namespace arosm
