#pragma once

#include "checking/discrepancy.h"

namespace arosm {

// What the data do in this respect that the model does not. The check's envelopes are filled in.
std::string findingText(CheckPart part, const Discrepancy& observed, const Data& data, const Check& check);

// Puts the tests' outcome and the size of the findings in words.
std::string verdictOf(const Check& check);

}  // namespace arosm
