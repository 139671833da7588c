#pragma once

#include <map>

#include "model/kernel.h"
#include "model/propagation.h"
#include "series/covariate_course.h"

namespace arosm {

// Steps in a row with one transition matrix.
struct Leg {
  // A position among GapLegs::conditions.
  int matrix = 0;
  double steps = 1;

  bool operator==(const Leg&) const = default;
};

// Cuts the gaps before rows into legs, and numbers the distinct conditions. The frame and the layout must outlive it.
class GapLegs {
 public:
  GapLegs(const Frame& frame, const Layout& layout);

  // Whether the row's likelihood is a forecast of several steps. Without a lag or an absorbing level it is the last
  // step's.
  bool spansGap(int row) const { return bridges_ && frame_.depth(row) == 0 && frame_.previous(row) >= 0; }
  // From the observation before the row. Valid until the next call.
  const std::vector<Leg>& before(int row);
  const std::vector<Conditions>& conditions() const { return conditions_; }

 private:
  const Frame& frame_;
  const Layout& layout_;
  bool bridges_;
  CovariateCourse course_;
  std::map<Numbers, int> numbers_;
  std::vector<Conditions> conditions_;
  std::vector<Leg> legs_;
  Numbers key_;
  double legCount_ = 0;
};

// The one-step matrix of a model whose last level is all of its past.
TransitionMatrix transitionMatrix(Kernel& kernel, Past past, const Conditions& conditions, int levelCount);

// A model's distribution at a row given the past before it, across the gap where that is bridged. The model and the
// frame must outlive it.
class RowPredictor {
 public:
  RowPredictor(const Model& model, const Frame& frame)
      : model_(model), frame_(frame), kernel_(model), legs_(frame, model.layout) {}

  // Valid until the next call.
  std::span<const double> distribution(int row, const Past& past);

 private:
  const Model& model_;
  const Frame& frame_;
  Kernel kernel_;
  GapLegs legs_;
  Conditions conditions_;
  // By matrix, for one value of the series effect.
  std::map<int, MatrixPowers> powers_;
  double effect_ = 0;
  Numbers distribution_;
};

// Calls visit(row, past, distribution) for each row of the sample. The past also holds the length of the stay, and the
// series' effect in the model.
template <typename Visit>
void forEachDistribution(const Model& model, const Sample& sample, Visit visit) {
  Recall recall = model.layout.recall;
  recall.stay = true;
  PastReader reader(sample.frame, sample.levels, recall);
  RowPredictor predictor(model, sample.frame);
  for (const int row : sample.rows) {
    if (model.layout.effect) reader.setEffect(model.effects[sample.frame.seriesPositionOf(row)]);
    const Past& past = reader.before(row);
    visit(row, past, predictor.distribution(row, past));
  }
}

}  // namespace arosm
