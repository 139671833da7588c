#pragma once

#include "estimation/estimation.h"

// Where the half-life is loose, the likelihood is far from quadratic: a weak, long memory can pass for a short one,
// whose slope is smaller and looks much surer. So an interval must also hold what the other half-lives allow.

namespace arosm {

// Memory's slope is biased down. More of it would lower the intercepts (-1), or raise the thresholds (1). Recurrence
// can move them either way (0).
double sideOfHiddenMemory(const Layout& layout);

// The profile likelihood of each intercept and slope, over the grid of half-lives and with the scores held.
class OtherHalfLives {
 public:
  explicit OtherHalfLives(const Estimation& estimation);

  // Both are of the user's value at a position, on its way down (`side` -1) or up (1).

  // Where the root of the deviance is critical, or the given end if that is further.
  double furthest(int at, double side, double critical, double end) const;
  // The least with which it reaches 0.
  double devianceOfZero(int at, double side) const;

 private:
  // The fit at one half-life, around which the likelihood is taken as quadratic.
  struct Refit {
    double deviance = 0;
    Numbers values;
    Numbers variances;
  };

  std::vector<Refit> refits_;
};

}  // namespace arosm
