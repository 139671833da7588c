// Large parts that few fits need. core-fit is linked with these in their place, and the page then asks the whole core.
#include "left_out.h"

#include "estimation/estimation.h"
#include "estimation/half_life.h"
#include "estimation/optimiser.h"
#include "inference/profile.h"
#include "inference/series_effects.h"
#include "transitions/miss.h"

namespace arosm {

// Its fits are quick.
Estimation estimateOrRecall(const Sample& sample, const ModelSpec& spec, const MultistartOptions& options) {
  return estimate(sample, spec, options);
}

Numbers optimiseByLbfgs(Likelihood& /*likelihood*/, const Constraints& /*constraints*/, const Numbers& /*theta*/) {
  throw wasm::LeftOut();
}

Spectrum spectrumOf(const Matrix& /*symmetric*/) {
  throw wasm::LeftOut();
}

std::unique_ptr<Likelihood> effectLikelihood(const Layout& /*layout*/, const Design& /*design*/) {
  throw wasm::LeftOut();
}

std::unique_ptr<Likelihood> bridgedLikelihood(const Layout& /*layout*/, const Design& /*design*/) {
  throw wasm::LeftOut();
}

std::optional<Suggestion> remedyOf(const TransitionMiss& /*miss*/, const PairCounts& /*observed*/,
                                   const FittedData& /*fitted*/, const ModelSpec& /*spec*/, const Rows& /*pairs*/) {
  throw wasm::LeftOut();
}

Numbers meanEffects(const Layout& /*layout*/, const Design& /*design*/, const Numbers& /*theta*/, int /*seriesCount*/) {
  throw wasm::LeftOut();
}

LocalMaxima searchWithHalfLife(Layout& /*layout*/, Design& /*design*/, const MultistartOptions& /*options*/) {
  throw wasm::LeftOut();
}

std::optional<Design> thinStaysAndChanges(const Design& /*design*/) {
  throw wasm::LeftOut();
}

void addHalfLife(Layout& /*layout*/) {
  throw wasm::LeftOut();
}

std::unique_ptr<Likelihood> halfLifeLikelihood(const Layout& /*layout*/, const Design& /*design*/) {
  throw wasm::LeftOut();
}

ProfiledDistance profileDistance(const Diagnosis& /*diagnosis*/, const ScoreSpan& /*span*/) {
  throw wasm::LeftOut();
}

double halfLifeDeviance(const Estimation& /*estimation*/, double /*halfLife*/) {
  throw wasm::LeftOut();
}

std::pair<double, double> halfLifeInterval(const Inference& /*inference*/) {
  throw wasm::LeftOut();
}

Estimate seriesSdOf(const Inference& /*inference*/) {
  throw wasm::LeftOut();
}

std::vector<SeriesEffect> seriesEffectsOf(const Inference& /*inference*/, const Frame& /*frame*/) {
  throw wasm::LeftOut();
}

}  // namespace arosm
