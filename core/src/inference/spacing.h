#pragma once

#include "inference/inference.h"

namespace arosm {

struct SpacingTest {
  double p = kNone;
  // Clear in the model as it is, but not with persistence.
  bool stayingExplains = false;
};

// That a group's scores are equal steps between the declared ranks. There is no test where they are fixed, drift, or
// have ties of the user's.
SpacingTest testEqualSpacing(const Inference& inference, const Sample& sample, const ModelSpec& spec, int group);

}  // namespace arosm
