#pragma once

#include <map>

#include "series/frame.h"

namespace arosm {

// Records tend to stop at an absorbing level. Scoring nothing after that would leave the survivors alone, and scoring
// all of it would leave too few of them where they drop out. So each such series, by its first row, gets the time up to
// which it would have been followed: a draw from the Kaplan-Meier distribution of the others' lengths.
std::map<int, double> followUpOfAbsorbed(const Frame& frame, const Needs& needs);

}  // namespace arosm
