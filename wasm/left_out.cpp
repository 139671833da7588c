// Large parts that few fits need. core-fit is linked with these in their place, and the page then asks the whole core.
#include "left_out.h"

#include "chain/spans.h"
#include "estimation/optimiser.h"
#include "inference/series_effects.h"
#include "transitions/miss.h"

namespace arosm {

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

NumberTable transitionsOver(const Model& /*model*/, const Conditions& /*conditions*/, double /*steps*/) {
  throw wasm::LeftOut();
}

std::vector<Span> spansOf(const FittedData& /*fitted*/, const ModelSpec& /*spec*/, const Conditions& /*conditions*/,
                          const Numbers& /*steps*/, const ChainOptions& /*options*/) {
  throw wasm::LeftOut();
}

std::optional<Suggestion> remedyOf(const TransitionMiss& /*miss*/, const PairCounts& /*observed*/,
                                   const FittedData& /*fitted*/, const ModelSpec& /*spec*/, const Rows& /*pairs*/) {
  throw wasm::LeftOut();
}

Estimate seriesSdOf(const Inference& /*inference*/) {
  throw wasm::LeftOut();
}

std::vector<SeriesEffect> seriesEffectsOf(const Inference& /*inference*/, const Frame& /*frame*/) {
  throw wasm::LeftOut();
}

}  // namespace arosm
