#pragma once

#include "arosm/model_spec.h"
#include "series/frame.h"

// The rules of the options come from core/model-options.json, which the TypeScript reads too.

namespace arosm {

inline constexpr int kMaxKnots = 20;

// In an interaction: the last level.
inline constexpr std::string_view kLagName = "lag";

// Throws where the options do not make a model for this many levels.
void checkSpec(const ModelSpec& spec, int levelCount);

// Whether the options go together, and with the family and the order.
bool followsRules(const ModelSpec& spec);

// Throws unless there is one score per level, rising from 0 to 1.
void checkScores(const std::string& what, const Numbers& scores, int levelCount);

// A yes/no option.
struct Switch {
  bool ModelSpec::*field;
  const char* name;
};

std::vector<Switch> allSwitches();

std::string_view nameOf(Family family);

// With every option that the others imply.
ModelSpec withImplied(ModelSpec spec);

// Whether the larger model has every switch of the smaller, and every column in each of its lists.
bool hasTermsOf(const ModelSpec& larger, const ModelSpec& smaller);

// Every covariate that the model reads, once.
Names covariatesOf(const ModelSpec& spec);

// Those that act along scores, their own included, and those of splines and interactions.
Names namedCovariatesOf(const ModelSpec& spec);
// The same, with each split covariate as its two parts.
Names scoredCovariatesOf(const ModelSpec& spec);

// 0 for the group that holds the lags, else the 1-based position in ownScores.
int groupOf(const ModelSpec& spec, const std::string& covariate);

// That of the two covariates where they share one, else 0.
int groupOf(const ModelSpec& spec, const Names& interaction);

// In either order.
bool hasInteraction(const std::vector<Names>& interactions, const Names& pair);

// Stereotype and adjacent: the families of the form alpha_k + phi_k (beta' z).
bool hasScores(const ModelSpec& spec);

Numbers equalScores(int levelCount);

// The first group's scores where they are given, else empty.
Numbers fixedScoresOf(const ModelSpec& spec, int levelCount);

Needs needsOf(const ModelSpec& spec);

// For data that show every level at a visit, as simulated ones do.
ModelSpec withoutDates(ModelSpec spec);

// What all of the models need.
Needs checkedNeeds(const std::vector<ModelSpec>& specs, int levelCount);

}  // namespace arosm
