#pragma once

#include "estimation/design.h"
#include "model/gap_crossing.h"

namespace arosm {

// The way across a gap, from the last level seen.
struct Bridge {
  Level from = 0;
  // A dated level that the last step enters, and no earlier one.
  Level enters = kNoLevel;
  std::vector<Leg> legs{};

  double steps() const;
};

// What the rows of a design that span gaps have in common.
struct Bridges {
  std::vector<Bridge> list{};
  // The levels that can be left, and a row of predictors for each of them, matrix after matrix. It has no outcomes.
  std::vector<int> origins{};
  Design steps{};
};

// Numbers the distinct bridges of a sample. All must outlive it.
class BridgeBuilder {
 public:
  BridgeBuilder(const Sample& sample, const Layout& layout)
      : sample_(sample), layout_(layout), legs_(sample.frame, layout) {}

  // -1 for a row that spans no gap.
  int numberOf(int row);
  // Null where no row did.
  std::shared_ptr<const Bridges> take();

 private:
  const Sample& sample_;
  const Layout& layout_;
  GapLegs legs_;
  std::map<Numbers, int> numbers_;
  Numbers key_;
  Bridges bridges_;
};

// For starting values: each bridged row as single steps, of which all but the last stay. From anywhere else
// a long gap reaches the stationary distribution, where the likelihood is level.
Design asSingleSteps(const Design& design, const Layout& layout);

}  // namespace arosm
