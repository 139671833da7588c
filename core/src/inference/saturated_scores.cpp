#include "inference/saturated_scores.h"

#include <algorithm>
#include <cmath>

namespace arosm {

SaturatedScores::SaturatedScores(const Model& model, const Sample& sample, ErrorOptions options)
    : model_(model), rowCount_(sizeOf(sample.rows)), sums_(seriesSizesOf(sample.frame, sample.rows), options) {
  PastReader reader(sample.frame, sample.levels, model.layout.recall);
  for (int i = 0, piece = 0; i < rowCount_; ++i) {
    if (piece < sums_.pieceCount() && i == sums_.pieceEnds()[piece]) ++piece;
    const Level level = sample.levels[sample.rows[i]];
    std::vector<Cell>& cells = cells_[lastLevels(reader.before(sample.rows[i]), model.order())];
    const auto found = std::find_if(cells.rbegin(), cells.rend(),
                                    [&](const Cell& cell) { return cell.piece < piece || cell.level == level; });
    ++(found != cells.rend() && found->piece == piece ? *found : cells.emplace_back(Cell{piece, level})).rows;
  }
  for (const auto& [history, cells] : cells_) {
    for (const Cell& cell : cells) historyShares_[history] += 1.0 * cell.rows / rowCount_;
  }
}

std::vector<Uncertainty> SaturatedScores::uncertaintiesOf(const Weights& weights) const {
  const int levelCount = model_.levelCount();
  const auto weightOf = [&](const Levels& history) {
    return weights.contains(history) ? weights.at(history) / rowCount_ : 0;
  };
  const double overall = weightOf({});
  Matrix terms = Matrix::Zero(std::max(1, sums_.pieceCount()), 2 * static_cast<Eigen::Index>(levelCount));
  Numbers modelVariances(terms.cols());
  for (const auto& [history, cells] : cells_) {
    const double own = weightOf(history) / historyShares_.at(history);
    const Numbers& shares = model_.distributionByHistory.at(history);
    for (const Cell& cell : cells) {
      const auto add = [&](int column, double influence) {
        terms(cell.piece, column) += cell.rows * influence;
        modelVariances[column] += cell.rows * influence * influence;
      };
      double above = 0;
      for (int k = levelCount - 1; k >= 0; --k) {
        const double hit = cell.level == k ? 1 : 0;
        const double influence = own * (hit - shares[k]) + overall * (hit - model_.marginal[k]);
        add(k, influence);
        if (k > 0) add(levelCount + k, above += influence);
      }
    }
  }
  std::vector<Uncertainty> uncertainties;
  uncertainties.reserve(terms.cols());
  for (int j = 0; j < terms.cols(); ++j) {
    uncertainties.emplace_back(sums_.variancesOf(terms.col(j), modelVariances[j]), reference_);
  }
  return uncertainties;
}

// Pearson's residuals (1{y = k} - p_hk) / sqrt(n_h p_hk) are the whitened scores.
Numbers SaturatedScores::designEffectTotals() const {
  Numbers totals;
  for (const auto& [history, cells] : cells_) {
    const Numbers& shares = model_.distributionByHistory.at(history);
    const double rows = historyShares_.at(history) * rowCount_;
    const auto seen = std::count_if(shares.begin(), shares.end(), [](double share) { return share > 0; });
    Matrix terms = Matrix::Zero(sums_.pieceCount(), seen);
    for (int k = 0, column = 0; k < sizeOf(shares); ++k) {
      if (shares[k] == 0) continue;
      for (const Cell& cell : cells) {
        terms(cell.piece, column) += cell.rows * ((cell.level == k ? 1 : 0) - shares[k]) / std::sqrt(rows * shares[k]);
      }
      ++column;
    }
    const std::vector<Variance> variances = sums_.variancesOf(terms, 1 - 1.0 / static_cast<double>(seen));
    totals.resize(variances.size());
    for (int i = 0; i < sizeOf(totals); ++i) totals[i] += static_cast<double>(seen) * variances[i].value;
  }
  return totals;
}

}  // namespace arosm
