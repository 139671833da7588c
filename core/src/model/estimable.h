#pragma once

#include "arosm/model_spec.h"
#include "series/frame.h"

namespace arosm {

// Throws where an interaction has an empty cell, the knots of a spline coincide, or nothing shows a series effect. That
// is for the user's own sample: a refit on a part or a replicate of it drops the columns that it cannot estimate.
void requireEstimable(const ModelSpec& spec, const Sample& sample);
// On all the rows that the model can use.
void requireEstimable(const ModelSpec& spec, const Frame& frame);

// Of each spline.
std::map<std::string, Numbers> knotsOf(const ModelSpec& spec, const Sample& sample);

// By numeric covariate, the numbers of knots that its spline can have.
std::map<std::string, std::vector<int>> knotCountsOf(const ModelSpec& spec, const Frame& frame);

}  // namespace arosm
