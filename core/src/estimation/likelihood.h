#pragma once

#include <memory>

#include "estimation/design.h"
#include "model/layout.h"
#include "support/linear_algebra.h"

namespace arosm {

enum class Wanted {
  kValue,
  kGradient,
  // The gradient and the observed information, which is minus the Hessian.
  kInformation,
  // The same, leaving out the entries of the scores and the half-life.
  kInformationGivenScores,
  // The gradient, and the information without the terms in the residuals, which does not rest on being at a maximum.
  kExpectedInformation,
  // The information if every level were equally likely. It is singular only where parameters are redundant.
  kSensitivity,
};

struct Evaluation {
  double logLik = 0;
  Vector gradient;
  Matrix information;
  // With kGradient, a column for each of the design's units; they add up to the gradient.
  Matrix unitGradients;
  // With kValue or kGradient, each unit's log-likelihood. With a series effect, a series' first unit has all of it.
  Vector unitLogLiks;
};

// The conditional log-likelihood of a design. The layout and the design must outlive it.
class Likelihood {
 public:
  virtual ~Likelihood() = default;
  virtual void evaluate(const Numbers& theta, Wanted wanted, Evaluation& result) = 0;
};

// Stereotype, adjacent and multinomial, with all their options.
std::unique_ptr<Likelihood> logitLikelihood(const Layout& layout, const Design& design);
std::unique_ptr<Likelihood> cumulativeLikelihood(const Layout& layout, const Design& design);

// The part of the cumulative log-likelihood that no predictor moves; minus infinity where thresholds are out of order.
double logWidths(const Layout& layout, const Numbers& levelTotals, const Numbers& theta);

// Of a design without bridges.
inline std::unique_ptr<Likelihood> oneStepLikelihood(const Layout& layout, const Design& design) {
  return layout.family == Family::kCumulative ? cumulativeLikelihood(layout, design) : logitLikelihood(layout, design);
}

std::unique_ptr<Likelihood> bridgedLikelihood(const Layout& layout, const Design& design);

// With the design weighted as it is, and any series effect as it stands there.
inline std::unique_ptr<Likelihood> familyLikelihood(const Layout& layout, const Design& design) {
  return design.bridges ? bridgedLikelihood(layout, design) : oneStepLikelihood(layout, design);
}

// With the series effect integrated out.
std::unique_ptr<Likelihood> effectLikelihood(const Layout& layout, const Design& design);
// The posterior mean of each series' u, which is 0 for one without rows.
Numbers meanEffects(const Layout& layout, const Design& design, const Numbers& theta, int seriesCount);

inline std::unique_ptr<Likelihood> likelihoodGivenHalfLife(const Layout& layout, const Design& design) {
  return layout.effect ? effectLikelihood(layout, design) : familyLikelihood(layout, design);
}

// With the half-life as a parameter. It keeps a copy of the design.
std::unique_ptr<Likelihood> halfLifeLikelihood(const Layout& layout, const Design& design);

inline std::unique_ptr<Likelihood> makeLikelihood(const Layout& layout, const Design& design) {
  return layout.halfLife ? halfLifeLikelihood(layout, design) : likelihoodGivenHalfLife(layout, design);
}

}  // namespace arosm
