#pragma once

#include "model/term.h"

namespace arosm {

extern const Term kLags;
extern const Term kCovariates;
extern const Term kPersistence;
extern const Term kJumps;

// Those along the scores come first. Of two that span each other, the later is dropped.
inline constexpr std::array kTerms{&kLags, &kCovariates, &kPersistence, &kJumps};

// What several terms share.

// 1{k = the last level}
extern const Shape kStaying;

// A number, or an indicator for each category that occurs but the reference.
Predictors covariatePredictors(const std::string& name, const TermInput& input);

}  // namespace arosm
