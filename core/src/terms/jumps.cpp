// -omega |k - Y_{t-1}|: each rank that a step crosses costs the same.

#include <cmath>

#include "terms/terms.h"

namespace arosm {
namespace {

const Shape kDistance{[](int from, int to) { return -1.0 * std::abs(to - from); }};

}  // namespace

const Term kJumps{
    .name = "jumps",
    .symbol = "omega",
    .shape = &kDistance,
    .isIn = [](const ModelSpec& spec) { return spec.jumps; },
    .predictors = [](const TermInput&) { return Predictors{{.name = "jumps"}}; },
    .given = [](const Parameters& values, ModelSpec& spec) { return givenAlone(values.omega, spec.jumps); }};

}  // namespace arosm
