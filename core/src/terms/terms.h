#pragma once

#include "model/term.h"

namespace arosm {

extern const Term kLags;
extern const Term kCovariates;
extern const Term kMemory;
extern const Term kPersistence;
extern const Term kDuration;
extern const Term kStayCovariates;
extern const Term kJumps;
extern const Term kRecurrence;

// Those along the scores come first. Of two that span each other, the later is dropped.
inline constexpr std::array kTerms{&kLags,     &kCovariates,     &kMemory, &kPersistence,
                                   &kDuration, &kStayCovariates, &kJumps,  &kRecurrence};

// A number, or an indicator for each category that occurs but the reference.
Predictors covariatePredictors(const std::string& name, const TermInput& input);

}  // namespace arosm
