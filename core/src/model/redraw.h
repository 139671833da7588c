#pragma once

#include "model/model.h"
#include "support/random.h"

namespace arosm {

// A bootstrap replicate. It can be absorbed before or after the data, so it has its own rows that count.
struct Redrawn {
  const Frame& frame;
  Levels levels;
  Rows rows;

  Sample sample() const { return {frame, levels, rows}; }
};

// The sample's rows, which meet these needs, drawn anew from the model. Every other row keeps its level, so that gaps
// and starts stay; but an absorbing level holds to the end of its series. Each series gets a new effect. A dated level
// is seen at the rows like any other: see withoutDates.
Redrawn redraw(Model model, const Sample& sample, const Needs& needs, Random random);

}  // namespace arosm
