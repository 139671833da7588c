#pragma once

#include "arosm/model_spec.h"

namespace arosm {

// Such as "stereotype; order=2; covariates=wind,rain; memory": the command line's flags, without their dashes.
std::string versusText(const ModelSpec& spec, const Names& levels);

}  // namespace arosm
