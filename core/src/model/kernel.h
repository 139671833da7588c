#pragma once

#include "model/equation.h"
#include "model/model.h"
#include "support/random.h"

namespace arosm {

// By inversion.
Level drawFrom(std::span<const double> distribution, Random& random);

// A model's distribution of the next level. Where the last levels alone decide it and their histories are few, each
// distribution is worked out once. The model must outlive it.
class Kernel {
 public:
  explicit Kernel(const Model& model);

  // Per level. Valid until the next call.
  std::span<const double> distribution(const Past& past, const Conditions& conditions);
  // log P(k) up to a constant, which stays finite where P(k) itself underflows.
  void logWeights(const Past& past, const Conditions& conditions, std::span<double> weights);
  // The same for a row of a design, which is not absorbed.
  void logWeights(const EquationRows& row, std::span<double> weights);

  // Draws the next level, and moves the past on by it.
  Level advance(Past& past, const Conditions& conditions, Random& random);

 private:
  void forbidMoves(Level from, std::span<double> weights) const;

  const Model* model_;
  Equation<true> equation_;
  Numbers predictors_;
  Numbers distributions_;
  Numbers absorbedDistribution_;
  std::vector<std::uint8_t> known_;
};

}  // namespace arosm
