// nu r_tk, where r_tk is level k's share of the exponentially weighted past.

#include "terms/terms.h"

namespace arosm {
namespace {

const Shape kWeightedShare{};

}  // namespace

const Term kRecurrence{
    .name = "recurrence",
    .symbol = "nu",
    .shape = &kWeightedShare,
    .recallsWeightedPast = true,
    .isIn = [](const ModelSpec& spec) { return spec.recurrence; },
    .predictors = [](const TermInput&) { return Predictors{{.name = "recurrence"}}; },
    .given = [](const Parameters& values, ModelSpec& spec) { return givenAlone(values.nu, spec.recurrence); }};

}  // namespace arosm
