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

  // Draws the next level, and moves the past on by it.
  Level advance(Past& past, const Conditions& conditions, Random& random);

 private:
  void setRow(const Past& past, const Conditions& conditions);

  const Model* model_;
  Equation<true> equation_;
  Numbers predictors_;
  Numbers distributions_;
  Numbers absorbedDistribution_;
  std::vector<std::uint8_t> known_;
};

// Calls visit(row, past, distribution) for each row of the sample. The past also holds the length of the stay, and the
// series' effect in the model.
template <typename Visit>
void forEachDistribution(const Model& model, const Sample& sample, Visit visit) {
  Recall recall = model.layout.recall;
  recall.stay = true;
  PastReader reader(sample.frame, sample.levels, recall);
  Kernel kernel(model);
  Conditions conditions;
  for (const int row : sample.rows) {
    model.readConditions(sample.frame, row, conditions);
    if (model.layout.effect) reader.setEffect(model.effects[sample.frame.seriesPositionOf(row)]);
    const Past& past = reader.before(row);
    visit(row, past, kernel.distribution(past, conditions));
  }
}

}  // namespace arosm
