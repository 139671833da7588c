// A share p = n_ij / n_i is a ratio, which a row from level i moves by (1{it goes to j} - p) / n_i.

#include "transitions/pair_counts.h"

#include <numeric>

namespace arosm {

PairCounts countPairs(const Frame& frame, const Rows& rows, ErrorOptions options, bool ofGroup) {
  const int levelCount = frame.levelCount();
  const std::vector<int> sizes = seriesSizesOf(frame, rows);
  PairCounts result{filledTable(levelCount, levelCount), std::vector(levelCount, std::vector<Share>(levelCount)),
                    sizeOf(sizes)};
  if (rows.empty()) return result;
  options.cluster &= !ofGroup || sizes.size() > 1;
  const IndependentSums sums(sizes, options);
  result.method = sums.method();
  // By previous level: the piece and the level of each row.
  std::vector<std::vector<std::pair<int, Level>>> steps(levelCount);
  for (int i = 0, piece = 0; i < sizeOf(rows); ++i) {
    if (piece < sums.pieceCount() && i == sums.pieceEnds()[piece]) ++piece;
    const Level from = frame.levels()[frame.previous(rows[i])];
    steps[from].emplace_back(piece, frame.levels()[rows[i]]);
    ++result.counts[from][frame.levels()[rows[i]]];
  }
  const Dependence dependence{.betweenSeries = ofGroup ? 1 : 0};
  for (int from = 0; from < levelCount; ++from) {
    const double total = sizeOf(steps[from]);
    for (int to = 0; to < levelCount && total > 0; ++to) {
      const double share = result.counts[from][to] / total;
      Share& entry = result.shares[from][to] = {share, {Variance{}}, total};
      if (share == 0 || share == 1) continue;
      Matrix terms = Matrix::Zero(std::max(1, sums.pieceCount()), 1);
      for (const auto& [piece, level] : steps[from]) terms(piece, 0) += ((level == to ? 1 : 0) - share) / total;
      entry.variances = sums.variancesOf(std::move(terms), share * (1 - share) / total, dependence);
    }
  }
  return result;
}

}  // namespace arosm
