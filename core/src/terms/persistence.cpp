// 1{k = Y_{t-1}} delta

#include "terms/terms.h"

namespace arosm {

const Shape kStaying{[](int from, int to) { return from == to ? 1.0 : 0.0; }};

const Term kPersistence{
    .name = "persistence",
    .symbol = "delta",
    .kind = CoefficientKind::kPersistence,
    .shape = &kStaying,
    .isIntercept = true,
    .isIn = [](const ModelSpec& spec) { return spec.persistence; },
    .predictors = [](const TermInput&) { return Predictors{{.name = "persistence"}}; },
    .given = [](const Parameters& values, ModelSpec& spec) { return givenAlone(values.delta, spec.persistence); }};

}  // namespace arosm
