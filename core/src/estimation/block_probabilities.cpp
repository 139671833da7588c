#include "estimation/block_probabilities.h"

namespace arosm {

BlockProbabilities::BlockProbabilities(const Layout& layout)
    : layout_(layout), probabilities_(layout.slotCount()), residuals_(layout.slotCount()) {}

int BlockProbabilities::setTotals(const Design& design, int begin) {
  const int rows = std::min(kLanes, design.rowCount() - begin);
  lanes_ = lanesFor(rows);
  const double* given = &design.totals[begin];
  double* totals = totals_[0];
  int i = 0;
  for (; i + kChunk <= rows; i += kChunk) store(load(given + i), totals + i);
  for (; i < lanes_; ++i) totals[i] = i < rows ? given[i] : 0;
  return rows;
}

void BlockProbabilities::assumeUniform(const Design& design, int begin, const Equation<false>& equation) {
  const int rows = setTotals(design, begin);
  first_ = 0;
  end_ = layout_.slotCount();
  std::fill_n(probabilities_[0], end_ * kLanes, 1.0 / end_);
  for (int i = 0; i < rows && layout_.movesOneWay(); ++i) {
    int allowed = 0;
    for (int k = 0; k < end_; ++k) allowed += equation.eta(k)[i] > kForbidden ? 1 : 0;
    for (int k = 0; k < end_; ++k) probabilities_[k][i] = equation.eta(k)[i] > kForbidden ? 1.0 / allowed : 0;
  }
  forgetResiduals();
}

void BlockProbabilities::forgetResiduals() {
  std::fill_n(residuals_[first_], count() * kLanes, 0);
}

void BlockProbabilities::findSlots(const Design& design, int begin, int rows, const Equation<false>& equation) {
  // The log of a chance that no sum with 1 can show.
  constexpr double kNegligible = -42;
  const double* highest = highest_[0];
  const auto isNegligible = [&](int slot) {
    const double* eta = equation.eta(slot);
    for (int i = 0; i < rows; ++i) {
      if (!(eta[i] - highest[i] < kNegligible)) return false;
    }
    return true;
  };
  first_ = 0;
  end_ = layout_.slotCount();
  while (isNegligible(first_)) ++first_;
  while (isNegligible(end_ - 1)) --end_;
  if (count() == layout_.slotCount()) return;
  for (int i = design.firstOutcome[begin]; i < design.firstOutcome[begin + rows]; ++i) {
    const int slot = layout_.slots[design.outcomes[i].level];
    first_ = std::min(first_, slot);
    end_ = std::max(end_, slot + 1);
  }
}

void BlockProbabilities::normalise(bool withResiduals) {
  double* probabilities = probabilities_[first_];
  double* residuals = residuals_[first_];
  const int size = count() * kLanes;
  for (int i = 0, lanes = lanes_; i < lanes; i += kChunk) {
    Chunk sum{};
    for (int at = i; at < size; at += kLanes) sum = sum + load(probabilities + at);
    // A lane past the last row may have no chance among the slots.
    sum = larger(sum, everywhere(1));
    store(sum, sums_[0] + i);
    if (!withResiduals) continue;
    const Chunk inverse = everywhere(1) / sum;
    const Chunk minusTotal = Chunk{} - load(totals_[0] + i);
    for (int at = i; at < size; at += kLanes) {
      const Chunk probability = load(probabilities + at) * inverse;
      store(probability, probabilities + at);
      store(minusTotal * probability, residuals + at);
    }
  }
}

double BlockProbabilities::observe(const Design& design, int begin, const Equation<false>& equation,
                                   bool withResiduals) {
  const int rows = setTotals(design, begin);
  const int lanes = lanes_;
  const double* etas = equation.eta(0);
  double* highest = highest_[0];
  for (int i = 0, size = layout_.slotCount() * kLanes; i < lanes; i += kChunk) {
    Chunk most = load(etas + i);
    for (int at = i + kLanes; at < size; at += kLanes) most = larger(most, load(etas + at));
    store(most, highest + i);
  }
  findSlots(design, begin, rows, equation);
  double* probabilities = probabilities_[0];
  for (int i = 0, size = end_ * kLanes; i < lanes; i += kChunk) {
    const Chunk most = load(highest + i);
    for (int at = first_ * kLanes + i; at < size; at += kLanes) store(load(etas + at) - most, probabilities + at);
  }
  for (int k = first_; k < end_; ++k) exponentiate(probabilities_[k], lanes);
  normalise(withResiduals);
  takeLogs(sums_[0], lanes);

  double logLik = -dot(totals_[0], sums_[0], lanes);
  double* residuals = residuals_[0];
  const int* slots = layout_.slots.data();
  const Outcome* outcomes = design.outcomes.data();
  const int* bounds = &design.firstOutcome[begin];
  for (int i = 0, next = bounds[0]; i < rows; ++i) {
    do {
      const int at = slots[outcomes[next].level] * kLanes + i;
      residuals[at] += outcomes[next].count;
      logLik += outcomes[next].count * (etas[at] - highest[i]);
    } while (++next < bounds[i + 1]);
  }
  return logLik;
}

double BlockProbabilities::logLikOfRow(const Design& design, int row, const Equation<false>& equation) const {
  const int lane = row % kLanes;
  double logLik = 0;
  for (const auto& [level, count] : design.outcomesOf(row)) {
    logLik += count * (equation.eta(layout_.slots[level])[lane] - highest_[0][lane] - sums_[0][lane]);
  }
  return logLik;
}

void expectOutcomes(const Layout& layout, const Numbers& theta, Design& design) {
  Equation<false> equation(layout);
  BlockProbabilities probabilities(layout);
  std::vector<Outcome> outcomes;
  std::vector<int> firstOutcome{0};
  equation.setParameters(theta, design.rowCount());
  for (int row = 0; row < design.rowCount(); ++row) {
    const int lane = row % kLanes;
    if (lane == 0) {
      equation.setRows(design.rowsFrom(row));
      equation.evaluate();
      probabilities.observe(design, row, equation, true);
    }
    for (int k = 0; k < probabilities.count(); ++k) {
      outcomes.push_back({layout.levels[probabilities.first() + k],
                          design.totals[row] * probabilities.probabilities()[k * kLanes + lane]});
    }
    firstOutcome.push_back(sizeOf(outcomes));
  }
  design.outcomes = std::move(outcomes);
  design.firstOutcome = std::move(firstOutcome);
}

}  // namespace arosm
