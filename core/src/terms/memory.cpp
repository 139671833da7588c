// phi_k mu m_t, where m_t is the mean of all earlier ranks with weights that fade.

#include "terms/terms.h"

namespace arosm {
namespace {

Predictors fadingMean(const TermInput& /*input*/) {
  return {{.name = "memory", .ofPast = [](const Past& past) { return past.fadingMean(); }}};
}

}  // namespace

const Term kMemory{
    .name = "memory",
    .symbol = "mu",
    .recallsFading = true,
    .isIn = [](const ModelSpec& spec) { return spec.memory; },
    .predictors = fadingMean,
    .given = [](const Parameters& values, ModelSpec& spec) { return givenAlone(values.mu, spec.memory); }};

}  // namespace arosm
