#pragma once

#include "model/kernel.h"

namespace arosm {

// Draws series of one length from given parameters, each after a burn-in from a random history.
class Simulator {
 public:
  Simulator(const Parameters& parameters, int length);
  Simulator(const Simulator&) = delete;
  Simulator& operator=(const Simulator&) = delete;

  // Valid until the next call.
  const Data& draw(Seed seed, int sample);

 private:
  Model model_;
  Kernel kernel_;
  Data data_;
};

}  // namespace arosm
