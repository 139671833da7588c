#pragma once

#include "arosm/fit.h"
#include "estimation/likelihood.h"
#include "estimation/tuning.h"

namespace arosm {

// Where an optimisation ended.
struct LocalMaximum {
  Numbers theta{};
  double logLik = kNone;
  // Newton's decrement g' H^-1 g over the directions that the bounds leave open: 0 exactly where the KKT conditions
  // hold.
  double decrement = kNone;
  // The way there.
  std::vector<TracedStep> steps{};
  // The likelihood still rises, ever more slowly, as the estimates grow without limit.
  bool runsAway = false;
  // Of an optimisation that has arrived: where one more step would lead, and the derivatives here.
  Numbers next{};
  std::shared_ptr<const Evaluation> evaluation{};

  bool isStationary() const { return decrement < tuning::kStationaryBelow; }
  // The largest parameter, in logits per standard deviation.
  double size() const { return largestOf(theta); }
  bool isRunningOff() const { return size() > tuning::kRunsAwayAbove && decrement < tuning::kRunningOffBelow; }

  // Takes that step unseen, which about squares the decrement. Far out the likelihood is too flat to trust it.
  LocalMaximum stepped() && {
    if (next.empty() || size() > tuning::kRunsAwayAbove) return std::move(*this);
    return {next, logLik + decrement / 2, decrement * decrement, std::move(steps)};
  }

  // Puts the way to an earlier point before this one's.
  LocalMaximum after(const LocalMaximum& earlier) && {
    steps.insert(steps.begin(), earlier.steps.begin(), earlier.steps.end());
    return std::move(*this);
  }
};

}  // namespace arosm
