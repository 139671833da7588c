#include "inference/diagnosis.h"

#include <cmath>

namespace arosm {
namespace {

bool hasShareIn(const Vector& gradient, const Matrix& flat) {
  for (int i = 0; i < flat.cols(); ++i) {
    if (std::abs(dot(flat.col(i), gradient)) > tuning::kTakesPartAbove * lengthOf(gradient)) return true;
  }
  return false;
}

}  // namespace

Diagnosis::Diagnosis(const Estimation& estimation)
    : estimation_(estimation),
      constraints_(constraintsOf(estimation.layout())),
      directions_(Directions::forInference(constraints_, estimation.theta(), false)),
      jacobian_(jacobianAlong(directions_, estimation)) {
  if (!estimation.reachedMaximum()) return;
  const std::unique_ptr<Likelihood> likelihood = makeLikelihood(estimation.layout(), estimation.design);
  const LocalMaximum& best = estimation.maxima.best();
  Evaluation evaluation;
  // With a series effect it depends a little on the way there.
  if (best.evaluation && !estimation.layout().effect) {
    evaluation = *best.evaluation;
  } else {
    likelihood->evaluate(estimation.theta(), Wanted::kInformation, evaluation);
  }
  const InverseRoot inverse(directions_.reduce(evaluation.information), best.runsAway);
  if (inverse.isSaddle && !best.runsAway) return;
  score_ = evaluation.gradient;
  root_ = inverse.root;
  if (inverse.flat.cols() > 0) splitFlatDirections(*likelihood, inverse);
  status_ = grade();
}

void Diagnosis::splitFlatDirections(Likelihood& likelihood, const InverseRoot& inverse) {
  Evaluation uniform;
  likelihood.evaluate(estimation_.theta(), Wanted::kSensitivity, uniform);
  const Matrix& flat = inverse.flat;
  const Spectrum split = spectrumOf(crossProduct(flat, product(directions_.reduce(uniform.information), flat)));
  const auto redundantCount = estimation_.maxima.best().runsAway
                                  ? 0
                                  : (split.values.array() < tuning::kRedundantWithin * inverse.flatBelow).count();
  redundant_ = product(flat, split.vectors.leftCols(redundantCount));
  diverging_ = product(flat, split.vectors.rightCols(flat.cols() - redundantCount));
}

Status Diagnosis::grade() const {
  if (diverging_.cols() > 0) return Status::kSeparated;
  if (redundant_.cols() > 0) return Status::kUnidentified;
  const std::optional<Slope>& effect = estimation_.layout().effect;
  return holdsParameters() || (effect && estimation_.theta()[effect->at] == 0) ? Status::kBoundary : Status::kConverged;
}

Precision Diagnosis::precisionOf(const Combination& combination) const {
  const Vector gradient = combine(jacobian_, combination);
  Precision precision{.diverges = hasShareIn(gradient, diverging_), .unidentified = hasShareIn(gradient, redundant_)};
  if (!precision.isFinite() || status_ == Status::kFailed) return precision;
  const double se = lengthOf(crossProduct(root_, gradient));
  if (se > 0) precision.se = se;
  return precision;
}

Numbers Diagnosis::driftWith(const Combination& combination) const {
  if (!isSettled()) return {};
  const Vector gradient = crossProduct(root_, combine(jacobian_, combination));
  const double variance = dot(gradient, gradient);
  return variance > 0 ? directions_.expand(product(root_, gradient / variance)) : Numbers{};
}

}  // namespace arosm
