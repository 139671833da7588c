#include "inference/sandwich.h"

#include <algorithm>
#include <cmath>

namespace arosm {

void Hypotheses::add(double value, Vector gradient) {
  constexpr double kSpannedBelow = 1e-7;
  const double whole = lengthOf(gradient);
  for (int i = 0; i < count(); ++i) {
    const double shared = dot(gradients[i], gradient);
    addScaled(-shared, gradients[i].data(), gradient.data(), sizeOf(gradient));
    value -= shared * values[i];
  }
  const double left = lengthOf(gradient);
  if (!(left > kSpannedBelow * whole)) return;
  values.push_back(value / left);
  gradients.emplace_back(gradient / left);
}

Sandwich::Sandwich(const Estimation& estimation, const Sample& sample, ErrorOptions options, Whitening whitening)
    : whitening_(std::move(whitening)),
      sums_(seriesSizesOf(sample.frame, sample.rows), options, estimation.layout().effect.has_value()),
      scores_(0, estimation.layout().size) {
  if (sums_.pieceCount() == 0) return;
  const Design byPiece = splitIntoUnits(estimation.design, sample, sums_.pieceEnds());
  Evaluation evaluation;
  makeLikelihood(estimation.layout(), byPiece)->evaluate(estimation.theta(), Wanted::kGradient, evaluation);
  scores_ = evaluation.unitGradients.transpose();
}

std::vector<Variance> Sandwich::variancesOf(const std::vector<Vector>& gradients, Dependence dependence) const {
  Matrix terms(scores_.rows(), sizeOf(gradients));
  for (int i = 0; i < sizeOf(gradients); ++i)
    terms.col(i) = product(scores_, product(whitening_.changes, gradients[i]));
  return sums_.variancesOf(std::move(terms), 1, dependence);
}

double Sandwich::p(const Hypotheses& hypotheses, const Reference& reference, Dependence dependence) const {
  if (hypotheses.count() == 0) return kNone;
  double p = kNone;
  for (const Variance& variance : variancesOf(hypotheses.gradients, dependence)) {
    if (variance.value > 0) p = std::fmax(p, reference.tail(hypotheses.statistic(), hypotheses.count(), variance));
  }
  return p;
}

double Sandwich::clusteredError(const Vector& change) const {
  const double unit = lengthOf(change);
  return unit * std::sqrt(sums_.variancesOf(product(scores_, change / unit), kNone)[0].value);
}

}  // namespace arosm
