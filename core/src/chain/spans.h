#pragma once

#include "arosm/chain.h"
#include "estimation/estimation.h"

namespace arosm {

// The chance of each level this many steps after a steady history at each.
NumberTable transitionsOver(const Model& model, const Conditions& conditions, double steps);

// The same with intervals, beside the shares that the data show.
std::vector<Span> spansOf(const FittedData& fitted, const ModelSpec& spec, const Conditions& conditions,
                          const Numbers& steps, const ChainOptions& options);

}  // namespace arosm
