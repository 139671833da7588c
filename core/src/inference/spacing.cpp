// Persistence that a model leaves out passes for unequal spacing. So a robust p under the level gives way to a larger
// one in the model with persistence added (an intersection-union test; Berger 1982).

#include "inference/spacing.h"

#include <algorithm>
#include <cmath>

#include "model/spec_rules.h"

namespace arosm {
namespace {

// Of (phi_k - equal_k) S, with S the size of the slopes, one Newton step from the estimate. At a maximum this is Wald's
// test, and at the fit with equal spacing it is the score test, which holds however weak the slopes are.
double pOfEqualScores(const Estimation& estimation, const Sandwich& sandwich, int position,
                      const Vector& sizeGradient) {
  const Layout& layout = estimation.layout();
  const Group& group = layout.groups[position];
  const std::vector<int>& levels = layout.levels;
  const Numbers scores = estimation.model.scores(group, 0);
  Hypotheses hypotheses;
  for (int slot = 1; slot < layout.gapCount(); ++slot) {
    const int level = levels[slot];
    const double excess = scores[level] - 1.0 * (level - levels[0]) / (levels.back() - levels[0]);
    const Vector gradient =
        sandwich.whitening().gradientOf(scoreDifference(layout, group, 0, levels[0], level)) + excess * sizeGradient;
    hypotheses.add(excess + dot(gradient, sandwich.whitening().newtonStep), gradient);
  }
  return std::fmin(1, sandwich.p(hypotheses, ReferenceDistribution()));
}

double waldP(const Inference& inference, int group) {
  return pOfEqualScores(inference.estimation(), inference.sandwich(), group, inference.sizeGradient(group));
}

double scoreP(const Sample& sample, const ModelSpec& spec, int group, const Model& from, ErrorOptions options) {
  const Estimation null = estimateWithEqualSpacing(sample, spec, group, from);
  const Sandwich sandwich(null, sample, options, whitenWithTiesFree(null));
  return pOfEqualScores(null, sandwich, group, sandwich.whitening().gradientOf({}));
}

double waldPOfRefit(const Sample& sample, const ModelSpec& spec, int group, const Model& from, ErrorOptions options) {
  const Estimation refit = estimate(sample, spec, {.from = &from, .polishes = true});
  const Diagnosis diagnosis(refit);
  return diagnosis.isSettled() ? waldP(Inference(diagnosis, sample, options), group) : 1;
}

}  // namespace

SpacingTest testEqualSpacing(const Inference& inference, const Sample& sample, const ModelSpec& spec, int group) {
  const Estimation& estimation = inference.estimation();
  const Layout& layout = inference.layout();
  const Group& scored = layout.groups[group];
  const bool isFree = scored.hasFreeScores() && scored.knots == 1 && !contains(scored.tied, true);
  if (!inference.diagnosis().isSettled() || !isFree || layout.gapCount() < 2) return {};
  if (inference.isTextbook()) {
    const double nullLogLik = estimateWithEqualSpacing(sample, spec, group, estimation.model).logLik;
    return {chiSquareTail(2 * (estimation.logLik - nullLogLik), layout.gapCount() - 1)};
  }

  ModelSpec staying = spec;
  staying.persistence = spec.order > 0;
  const bool addsPersistence = withImplied(staying) != withImplied(spec);
  const ErrorOptions options{.cluster = inference.method().cluster};
  // With a series effect or bridges there is no expected information, which the score test needs.
  const bool isByWald = layout.effect || estimation.design.bridges;
  if (!addsPersistence)
    return {isByWald ? waldP(inference, group) : scoreP(sample, spec, group, estimation.model, options)};
  const double asItIs = waldP(inference, group);
  if (asItIs >= kSignificance) return {asItIs};
  const double withStaying = (isByWald ? waldPOfRefit : scoreP)(sample, staying, group, estimation.model, options);
  return {std::max(asItIs, withStaying), withStaying >= kSignificance};
}

}  // namespace arosm
