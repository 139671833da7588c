#pragma once

#include "series/frame.h"
#include "support/random.h"

namespace arosm {

// Records tend to stop at an absorbing level. A simulated series that is not absorbed by then must run on for as long
// as it would have been followed, or simulations would be shorter than the data and absorbed less often. And a backtest
// that scored nothing after it would leave the survivors alone.
//
// So each such series gets further rows at its absorbing level, which do not count in a fit. They are those of a series
// drawn from the ones that were followed for longer, and so on if that one stops at its absorption too: the length of
// the follow-up then has its Kaplan-Meier distribution (Efron 1967). No row lies after the data's last time. Covariates
// keep their last value, unless they are made from time.
//
// The row of a dated level is there because of what happened, and is no visit. Where gaps are bridged it gives way to
// the first further row, so a model for these data has no dated levels.
Data withFollowUp(const Frame& frame, const Needs& needs, Random random);

// Missing after an absorbing level.
Levels untilAbsorbed(const Frame& frame, Levels levels, const Needs& needs);

}  // namespace arosm
