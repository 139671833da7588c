// phi_k mu m_t, where m_t is the exponentially weighted mean of all earlier ranks.

#include "terms/terms.h"

namespace arosm {
namespace {

Predictors weightedMean(const TermInput& /*input*/) {
  return {
      {.name = "memory", .ofPast = [](const Past& past) { return past.weightedMean(); }, .kind = EffectKind::kMemory}};
}

}  // namespace

const Term kMemory{
    .name = "memory",
    .symbol = "mu",
    .recallsWeightedPast = true,
    .isIn = [](const ModelSpec& spec) { return spec.memory; },
    .predictors = weightedMean,
    .given = [](const Parameters& values, ModelSpec& spec) { return givenAlone(values.mu, spec.memory); }};

}  // namespace arosm
