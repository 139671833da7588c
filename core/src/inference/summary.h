#pragma once

#include "estimation/estimation.h"

namespace arosm {

class Diagnosis;

// The status in words, with the likelihood and its criteria. The diagnosis is null for a closed form.
FitSummary summarise(const Estimation& estimation, const Diagnosis* diagnosis, const Names& labels);
FitSummary summarise(const Estimation& estimation, const Names& labels);

// What a user should know of the sample and the model, besides the status.
Notices noticesOf(const Estimation& estimation, const Sample& sample, const ModelSpec& spec);

struct UsableFit {
  FitSummary summary;
  // With any doubt about the fit.
  Notices notices;
};

// For results that build on a fit: throws where it failed.
UsableFit requireFit(const Estimation& estimation, const Sample& sample, const ModelSpec& spec);

}  // namespace arosm
