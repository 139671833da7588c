#include "effects/saturated_variance.h"

#include "inference/diagnosis.h"

namespace arosm {

SaturatedVariance::SaturatedVariance(const FittedData& fitted, bool cluster) : fitted_(fitted), cluster_(cluster) {
  const Model& model = fitted.estimation.model;
  const Frame& frame = fitted.frame;
  PastReader reader(frame, frame.levels(), model.layout.recall);
  std::map<Levels, int> cellOf;
  int clusterEnd = 0;
  for (const int row : fitted.rows) {
    if (row >= clusterEnd) {
      clusterEnd = cluster ? frame.seriesOf(row).end : frame.rowCount();
      cellOf.clear();
      ++clusters_;
    }
    const Levels history = lastLevels(reader.before(row), model.order());
    Levels key = history;
    key.push_back(frame.levels()[row]);
    const auto [found, isNew] = cellOf.try_emplace(key, sizeOf(cells_));
    if (isNew) cells_.push_back({clusters_, history, key.back()});
    ++cells_[found->second].rows;
    ++totals_[history];
  }
  if (cluster) requireClusters(clusters_);
}

SaturatedVariance::Weights SaturatedVariance::weightsOf(const Setting& setting) const {
  Weights weights;
  for (const auto& [seen, rows] : totals_) {
    Levels history = seen;
    history[setting.dial->place - 1] = static_cast<Level>(setting.value - 1);
    weights[totals_.count(history) > 0 ? history : Levels{}] += static_cast<double>(rows) / sizeOf(fitted_.rows);
  }
  return weights;
}

Numbers SaturatedVariance::variances(const Weights& weights) const {
  const Model& model = fitted_.estimation.model;
  const int levelCount = model.levelCount();
  const auto weightOf = [&](const Levels& history) { return weights.count(history) > 0 ? weights.at(history) : 0; };
  const double overall = weightOf({}) / sizeOf(fitted_.rows);
  Numbers sums(2 * static_cast<std::size_t>(levelCount));
  Numbers influence(levelCount);
  for (int i = 0; i < sizeOf(cells_); ++i) {
    const Cell& cell = cells_[i];
    const double own = weightOf(cell.history) / totals_.at(cell.history);
    const Numbers& distribution = model.distributionByHistory.at(cell.history);
    for (int k = 0; k < levelCount; ++k) {
      const double hit = cell.level == k ? 1 : 0;
      influence[k] +=
          (cluster_ ? cell.rows : 1) * (own * (hit - distribution[k]) + overall * (hit - model.marginal[k]));
    }
    if (cluster_ && i + 1 < sizeOf(cells_) && cells_[i + 1].cluster == cell.cluster) continue;
    const double times = cluster_ ? clusters_ / (clusters_ - 1.0) : cell.rows;
    double above = 0;
    for (int k = levelCount - 1; k >= 0; --k) {
      above += influence[k];
      sums[k] += times * influence[k] * influence[k];
      if (k > 0) sums[levelCount + k] += times * above * above;
      influence[k] = 0;
    }
  }
  return sums;
}

}  // namespace arosm
