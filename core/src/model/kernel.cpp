#include "model/kernel.h"

#include "support/lists.h"
#include "support/statistics.h"

namespace arosm {

Level drawFrom(std::span<const double> law, Random& random) {
  double left = random.uniform();
  int level = 0;
  // Counted without a branch, which random draws would defeat.
  for (const double probability : law) {
    left -= probability;
    level += left >= 0 ? 1 : 0;
  }
  // Rounding can leave the sum just short of 1.
  return static_cast<Level>(level < sizeOf(law) ? level : positionOfMax(law));
}

Kernel::Kernel(const Model& model) : model_(&model), laws_(model.levelCount()) {
  constexpr double kMostRemembered = 4096;
  const double histories = power(model.levelCount(), model.order);
  if (histories > kMostRemembered || !model.dependsOnHistoryAlone()) return;
  known_.resize(static_cast<std::size_t>(histories));
  laws_.resize(known_.size() * model.levelCount());
}

std::span<const double> Kernel::law(History history, const Conditions& conditions) {
  if (known_.empty()) {
    model_->nextLaw(history, conditions, laws_);
    return laws_;
  }
  const std::size_t levelCount = model_->occurs.size();
  std::size_t slot = 0;
  for (const Level level : history.last(model_->order)) slot = slot * levelCount + level;
  const std::span<double> law = std::span(laws_).subspan(slot * levelCount, levelCount);
  if (known_[slot] == 0) model_->nextLaw(history, conditions, law);
  known_[slot] = 1;
  return law;
}

Level Kernel::draw(History history, const Conditions& conditions, Random& random) {
  return drawFrom(law(history, conditions), random);
}

Levels redraw(const Model& model, const Sample& sample, Random random) {
  Levels levels = sample.levels;
  Kernel kernel(model);
  Conditions conditions;
  for (const int row : sample.rows) {
    model.readConditions(sample.frame, row, conditions);
    levels[row] = kernel.draw(History(levels).first(row), conditions, random);
  }
  return levels;
}

}  // namespace arosm
