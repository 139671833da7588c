#include "model/kernel.h"

#include <utility>

#include "support/logistic.h"
#include "support/statistics.h"

namespace arosm {

Level drawFrom(std::span<const double> distribution, Random& random) {
  double left = random.uniform();
  int level = 0;
  // Counted without a branch, which random draws would defeat.
  for (const double probability : distribution) {
    left -= probability;
    level += left >= 0 ? 1 : 0;
  }
  // Rounding can leave the sum just short of 1.
  return static_cast<Level>(level < sizeOf(distribution) ? level : positionOfMax(distribution));
}

Kernel::Kernel(const Model& model)
    : model_(&model),
      equation_(model.layout),
      predictors_(model.layout.predictors.size()),
      distributions_(model.levelCount()) {
  constexpr double kMostRemembered = 4096;
  equation_.setParameters(model.theta);
  const double histories = power(model.levelCount(), model.layout.historyLength());
  if (histories > kMostRemembered || !model.dependsOnLastLevelsAlone()) return;
  known_.resize(static_cast<std::size_t>(histories));
  distributions_.resize(known_.size() * model.levelCount());
}

void Kernel::logWeights(const Past& past, const Conditions& conditions, std::span<double> weights) {
  const Layout& layout = model_->layout;
  const Level previous = past.atLag(1);
  if (model_->isAbsorbed(past)) {
    std::fill(weights.begin(), weights.end(), -kInfinity);
    weights[previous] = 0;
    return;
  }
  if (layout.family == Family::kMarkov) {
    const auto found = model_->distributionByHistory.find(lastLevels(past, model_->order()));
    const Numbers& distribution = found == model_->distributionByHistory.end() ? model_->marginal : found->second;
    std::transform(distribution.begin(), distribution.end(), weights.begin(), [](double p) { return std::log(p); });
    if (layout.movesOneWay()) forbidMoves(previous, weights);
    return;
  }
  for (int j = 0; j < sizeOf(predictors_); ++j) {
    const Predictor& predictor = layout.predictors[j];
    predictors_[j] = predictor.standardised(predictor.value(past, conditions.values[j]));
  }
  logWeights({predictors_.data(), &previous, &conditions.time, past.weightedShares().data()}, weights);
}

void Kernel::logWeights(const EquationRows& row, std::span<double> weights) {
  const Layout& layout = model_->layout;
  equation_.setRows(row);
  std::fill(weights.begin(), weights.end(), -kInfinity);
  if (layout.family != Family::kCumulative) {
    equation_.evaluate();
    for (int slot = 0; slot < layout.slotCount(); ++slot) weights[layout.levels[slot]] = *equation_.eta(slot);
  } else {
    equation_.evaluateSums();
    const double sum = layout.groups.empty() ? 0 : *equation_.sum(0);
    double below = -kInfinity;
    for (int slot = 0; slot < layout.slotCount(); ++slot) {
      const double above = slot < layout.gapCount() ? model_->theta[slot] - sum : kInfinity;
      weights[layout.levels[slot]] = logLogisticInterval(below, above);
      below = above;
    }
  }
  if (layout.movesOneWay()) forbidMoves(*row.previous, weights);
}

void Kernel::forbidMoves(Level from, std::span<double> weights) const {
  for (int level = 0; level < sizeOf(weights); ++level) {
    if (!model_->layout.allows(from, level)) weights[level] = -kInfinity;
  }
  // Past the last level that occurs, there is nowhere to go.
  if (weights[positionOfMax(weights)] == -kInfinity) weights[from] = 0;
}

std::span<const double> Kernel::distribution(const Past& past, const Conditions& conditions) {
  const std::size_t levelCount = model_->levelCount();
  if (model_->isAbsorbed(past)) {
    absorbedDistribution_.assign(levelCount, 0);
    absorbedDistribution_[past.atLag(1)] = 1;
    return absorbedDistribution_;
  }
  std::size_t history = 0;
  for (int lag = 1; lag <= model_->layout.historyLength() && !known_.empty(); ++lag)
    history = history * levelCount + past.atLag(lag);
  const std::span<double> distribution = std::span(distributions_).subspan(history * levelCount, levelCount);
  if (!known_.empty() && std::exchange(known_[history], 1) == 1) return distribution;
  logWeights(past, conditions, distribution);
  softmax(distribution);
  return distribution;
}

Level Kernel::advance(Past& past, const Conditions& conditions, Random& random) {
  const Level level = drawFrom(distribution(past, conditions), random);
  past.observe(level);
  return level;
}

}  // namespace arosm
