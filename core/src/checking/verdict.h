#pragma once

#include "checking/discrepancy.h"

namespace arosm {

// Puts the tests' outcome in words, with the next step.
void addVerdict(const ModelSpec& spec, const Discrepancy& observed, const Names& labels, Check& check);

}  // namespace arosm
