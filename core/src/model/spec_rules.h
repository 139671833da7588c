#pragma once

#include "arosm/model_spec.h"

namespace arosm {

inline constexpr int kMaxKnots = 20;

// Throws where the options do not make a model for this many levels.
void checkSpec(const ModelSpec& spec, int levelCount);

// Throws unless there is one score per level, rising from 0 to 1.
void checkScores(const std::string& what, const Numbers& scores, int levelCount);

// Every covariate once, those with their own scores included.
Names covariatesOf(const ModelSpec& spec);

// 0 for the group that holds the lags, else the 1-based position in ownScores.
int groupOf(const ModelSpec& spec, const std::string& covariate);

// Stereotype and adjacent: the families of the form alpha_k + phi_k (beta' z).
bool hasScores(const ModelSpec& spec);

Numbers equalScores(int levelCount);

// The first group's scores where they are given, else empty.
Numbers fixedScoresOf(const ModelSpec& spec, int levelCount);

// What a set of models needs of a row.
struct Needs {
  int order = 0;
  Names covariates;
};

Needs checkedNeeds(const std::vector<ModelSpec>& specs, int levelCount);

}  // namespace arosm
