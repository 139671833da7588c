#pragma once

#include "estimation/estimation.h"

namespace arosm {

class Diagnosis;

// The status in words, with the likelihood and its criteria. The diagnosis is null for a closed form.
FitSummary summarise(const Estimation& estimation, const Diagnosis* diagnosis, const Names& labels);
FitSummary summarise(const Estimation& estimation, const Names& labels);

// What a user should know of the sample and the model, besides the status.
Names noticesOf(const Estimation& estimation, const Sample& sample, const ModelSpec& spec);

// For results that build on a fit: throws where it failed, and else adds its notices and any doubt about it.
FitSummary requireFit(const Estimation& estimation, const Sample& sample, const ModelSpec& spec, Names& warnings);

}  // namespace arosm
