#pragma once

#include "arosm/check.h"
#include "estimation/estimation.h"

namespace arosm {

// Refits the changes that might mend a rejected model, and suggests the one that lowers BIC most.
void addAdvice(const FittedData& fitted, const ModelSpec& spec, const Numbers& seasons, Check& check);

}  // namespace arosm
