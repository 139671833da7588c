#include "estimation/bridges.h"

namespace arosm {

double Bridge::steps() const {
  double sum = 0;
  for (const Leg& leg : legs) sum += leg.steps;
  return sum;
}

int BridgeBuilder::numberOf(int row) {
  if (!legs_.spansGap(row)) return -1;
  const Level from = sample_.levels[sample_.frame.previous(row)];
  const Level enters = contains(layout_.dated, sample_.levels[row] + 1) ? sample_.levels[row] : kNoLevel;
  const std::vector<Leg>& legs = legs_.before(row);
  key_.assign({1.0 * from, 1.0 * enters});
  for (const auto& [matrix, steps] : legs) key_.insert(key_.end(), {1.0 * matrix, steps});
  const auto [found, isNew] = numbers_.try_emplace(key_, sizeOf(bridges_.list));
  if (isNew) bridges_.list.push_back({from, enters, legs});
  return found->second;
}

std::shared_ptr<const Bridges> BridgeBuilder::take() {
  if (bridges_.list.empty()) return nullptr;
  for (int level = 0; level < layout_.levelCount(); ++level) {
    if (!contains(layout_.absorbing, level + 1)) bridges_.origins.push_back(level);
  }
  Design& steps = bridges_.steps = {.width = sizeOf(layout_.predictors), .levelCount = layout_.levelCount()};
  Past past(layout_.recall, layout_.levelCount());
  for (const Conditions& conditions : legs_.conditions()) {
    for (const int from : bridges_.origins) {
      past.observe(static_cast<Level>(from));
      for (int j = 0; j < steps.width; ++j)
        steps.values.push_back(layout_.predictors[j].value(past, conditions.values[j]));
      steps.previous.push_back(static_cast<Level>(from));
      if (layout_.drifts()) steps.times.push_back(conditions.time);
      steps.totals.push_back(0);
    }
  }
  return std::make_shared<const Bridges>(std::move(bridges_));
}

Design asSingleSteps(const Design& design, const Layout& layout) {
  Design single{.width = design.width,
                .levelCount = design.levelCount,
                .firstRowOfSeries = design.firstRowOfSeries,
                .seriesPositions = design.seriesPositions};
  for (int row = 0; row < design.rowCount(); ++row) {
    const Bridge* bridge = design.bridgeOf[row] < 0 ? nullptr : &design.bridges->list[design.bridgeOf[row]];
    const double stays = bridge != nullptr && layout.occurs(bridge->from) ? bridge->steps() - 1 : 0;
    for (const Outcome& outcome : design.outcomesOf(row)) single.outcomes.push_back(outcome);
    if (stays > 0) single.outcomes.push_back({bridge->from, stays * design.totals[row]});
    single.closeRowLike(design, row);
  }
  single.forgetBridges();
  return single;
}

}  // namespace arosm
