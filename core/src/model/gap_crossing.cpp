#include "model/gap_crossing.h"

#include "support/statistics.h"
#include "support/text.h"

namespace arosm {
namespace {

std::vector<int> covariatesRead(const Layout& layout) {
  std::vector<int> positions;
  for (const Predictor& predictor : layout.predictors) {
    for (const Factor& factor : predictor.factors) {
      if (factor.covariate != kFirstValuePosition) addOnce(positions, factor.covariate);
    }
  }
  return positions;
}

}  // namespace

GapLegs::GapLegs(const Frame& frame, const Layout& layout)
    : frame_(frame),
      layout_(layout),
      bridges_(frame.bridges() && layout.historyLength() > 0),
      course_(frame, bridges_ ? covariatesRead(layout) : std::vector<int>{}) {}

const std::vector<Leg>& GapLegs::before(int row) {
  const int origin = frame_.previous(row);
  const double steps = frame_.time(row) - frame_.time(origin);
  const bool changes = layout_.drifts() || course_.runsOn();
  legCount_ += changes ? steps : 0;
  if (legCount_ > kMaxRows) {
    refuse({"The gaps hold over ", countText(kMaxRows), " steps, and a term of time makes each of them differ. ",
            "Choose a longer step, or leave out the trend, the season or the drifting scores."});
  }
  legs_.clear();
  course_.forEachRun(origin, steps, changes ? 1 : kInfinity, [&](const CovariateRun& run) {
    key_.clear();
    for (const Predictor& predictor : layout_.predictors) {
      key_.push_back(predictor.outsidePart([&](int position) { return run.valueAt(position); }));
    }
    key_.push_back(layout_.drifts() ? run.time : 0);
    const auto [found, isNew] = numbers_.try_emplace(key_, sizeOf(conditions_));
    if (isNew) conditions_.push_back({{key_.begin(), key_.end() - 1}, run.time});
    if (legs_.empty() || legs_.back().matrix != found->second) legs_.push_back({found->second, 0});
    legs_.back().steps += run.steps;
  });
  return legs_;
}

TransitionMatrix transitionMatrix(Kernel& kernel, Past past, const Conditions& conditions, int levelCount) {
  TransitionMatrix matrix(levelCount);
  for (int from = 0; from < levelCount; ++from) {
    past.observe(static_cast<Level>(from));
    const std::span<const double> row = kernel.distribution(past, conditions);
    std::copy(row.begin(), row.end(), matrix.row(from));
  }
  return matrix;
}

std::span<const double> RowPredictor::distribution(int row, const Past& past) {
  constexpr int kMostRemembered = 1000;
  if (!legs_.spansGap(row)) {
    model_.readConditions(frame_, row, conditions_);
    return kernel_.distribution(past, conditions_);
  }
  if (past.effect() != effect_ || sizeOf(powers_) > kMostRemembered) powers_.clear();
  effect_ = past.effect();
  distribution_.assign(model_.levelCount(), 0);
  distribution_[past.atLag(1)] = 1;
  for (const auto& [matrix, steps] : legs_.before(row)) {
    auto found = powers_.find(matrix);
    if (found == powers_.end()) {
      found = powers_.emplace(matrix, transitionMatrix(kernel_, past, legs_.conditions()[matrix], model_.levelCount()))
                  .first;
    }
    found->second.push(distribution_, steps);
  }
  return distribution_;
}

}  // namespace arosm
