#pragma once

#include "model/model.h"
#include "support/random.h"

namespace arosm {

// By inversion.
Level drawFrom(std::span<const double> law, Random& random);

// A model's law of the next level, for use in loops. Where the history alone decides it and histories are few,
// each law is worked out once.
class Kernel {
 public:
  explicit Kernel(const Model& model);

  // Valid until the next call.
  std::span<const double> law(History history, const Conditions& conditions);

  Level draw(History history, const Conditions& conditions, Random& random);

 private:
  const Model* model_;
  Numbers laws_;
  std::vector<std::uint8_t> known_;
};

// The sample's rows drawn anew from the model. Every other row keeps its level, so that gaps and starts stay.
Levels redraw(const Model& model, const Sample& sample, Random random);

}  // namespace arosm
