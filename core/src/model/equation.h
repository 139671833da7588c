#pragma once

#include <algorithm>
#include <array>
#include <numeric>

#include "model/layout.h"
#include "support/lanes.h"
#include "support/lists.h"

namespace arosm {

// The eta of a move that is not allowed.
inline constexpr double kForbidden = -1e100;

// What the equation reads of rows that follow each other.
struct EquationRows {
  // [row][predictor], standardised.
  const double* predictors = nullptr;
  // The rest where the model needs them.
  const Level* previous = nullptr;
  const double* times = nullptr;
  // [row][level]
  const double* weightedShares = nullptr;
  int count = 1;
};

// The equation of every model, for a block of rows, or for a single one:
//
//   eta_k = alpha_k + sum over groups g of weight_gk sum_g,     sum_g = slopes_g' z.
//
// A group's weights are its scores or its shape. The logit families take P(k) = softmax(eta)_k; the cumulative family
// takes only the sum. Levels go by their slots. The layout must outlive it.
template <bool IsSingle>
class Equation {
  using Value = std::conditional_t<IsSingle, double, Chunk>;
  static constexpr int kStride = IsSingle ? 1 : kLanes;
  using Table = LaneTable<kStride>;

 public:
  explicit Equation(const Layout& layout)
      : layout_(&layout),
        slots_(layout.slotCount()),
        groups_(sizeOf(layout.groups)),
        levelGroups_(layout.levelGroupCount()),
        knots_(layout.groups.empty() ? 1 : layout.groups[0].knots),
        scoreLags_(scoreLagsOf(layout)),
        predictors_(sizeOf(layout.predictors)),
        weights_((groups_ - levelGroups_) * slots_),
        knotWeights_(knots_),
        sums_(groups_),
        eta_(slots_),
        lagFactors_(sizeOf(scoreLags_)),
        lagSlots_(scoreLags_.size() * kStride) {
    std::fill_n(knotWeights_[0], kStride, 1);
    for (int g = 0; g < groups_; ++g) {
      if (layout.groups[g].shape != nullptr) shaped_.push_back({g, stepTable(*layout.groups[g].shape)});
    }
  }

  // For blocks of at most this many rows.
  void setParameters(const Numbers& theta, int rows = 1) {
    values_ = theta;
    const int lanes = IsSingle ? 1 : lanesFor(std::min(rows, kLanes));
    for (int g = levelGroups_; g < groups_ - sizeOf(shaped_); ++g) {
      const Group& group = layout_->groups[g];
      for (int knot = 0; knot < group.knots && group.hasFreeScores(); ++knot) {
        const auto first = values_.begin() + layout_->gapsOf(group, knot);
        std::partial_sum(first, first + slots_ - 1, first);
      }
      for (int k = 0; k < slots_; ++k) {
        const double score = group.hasFreeScores() ? freeScore(group, 0, k) : group.fixedScores[layout_->levels[k]];
        std::fill_n(weightsOf(g) + k * kStride, lanes, score);
      }
    }
  }

  // Lanes past the last row keep what they held.
  void setRows(const EquationRows& rows) {
    const int count = IsSingle ? 1 : rows.count;
    const int width = sizeOf(layout_->predictors);
    lanes_ = lanesFor(count);
    if (layout_->movesOneWay()) previous_.assign(rows.previous, rows.previous + count);
    if constexpr (IsSingle) {
      for (int j = 0; j < width; ++j) *predictors_[j] = rows.predictors[j];
    } else {
      transpose(rows.predictors, width, count, predictors_[0]);
    }
    for (const auto& [g, steps] : shaped_) {
      for (int k = 0; k < slots_; ++k) {
        double* weight = weightsOf(g) + k * kStride;
        if (steps.empty()) {
          const double* shares = rows.weightedShares + layout_->levels[k];
          setLanes(count, weight, [&, stride = layout_->levelCount()](int lane) { return shares[lane * stride]; });
        } else {
          const double* towards = steps.data() + k * layout_->levelCount();
          setLanes(count, weight, [&](int lane) { return towards[rows.previous[lane]]; });
        }
      }
    }
    for (int lane = 0; lane < count && knots_ > 1; ++lane) setDriftingScores(lane, rows.times[lane]);
    for (int j = 0; j < sizeOf(scoreLags_); ++j) {
      for (int lane = 0; lane < count; ++lane) setScoreLag(j, lane, rows.predictors + lane * width);
    }
  }

  // After the parameters and then the rows have been set.
  void evaluateSums() {
    for (int g = 0; g < groups_; ++g) {
      const Group& group = layout_->groups[g];
      for (int i = 0; i < lanes(); i += kLanesOf<Value>) {
        const double* slope = &values_[group.slopesAt];
        Value sum{};
        for (const int column : group.columns) {
          sum = sum + everywhere<Value>(*slope++) * load<Value>(predictors_[column] + i);
        }
        store(sum, sums_[g] + i);
      }
    }
  }

  void evaluate() {
    evaluateSums();
    const int slots = slots_;
    const int weighted = groups_ - levelGroups_;
    const int lanes = this->lanes();
    const double* sums = sums_[levelGroups_];
    for (int k = 0; k < slots; ++k) {
      const auto intercept = everywhere<Value>(k == 0 ? 0 : values_[k - 1]);
      const double* own = k > 0 && k <= levelGroups_ ? sums_[k - 1] : nullptr;
      const double* weights = weights_[weighted > 0 ? k : 0];
      double* etas = eta_[k];
      for (int i = 0; i < lanes; i += kLanesOf<Value>) {
        Value eta = own == nullptr ? intercept : intercept + load<Value>(own + i);
        for (int g = 0; g < weighted; ++g) {
          eta = eta + load<Value>(weights + g * slots * kStride + i) * load<Value>(sums + g * kStride + i);
        }
        store(eta, etas + i);
      }
      for (int i = 0; i < sizeOf(previous_); ++i) {
        if (!layout_->allows(previous_[i], layout_->levels[k])) etas[i] = kForbidden;
      }
    }
  }

  int lanes() const { return IsSingle ? 1 : lanes_; }
  const double* eta(int slot) const { return eta_[slot]; }
  const double* sum(int group) const { return sums_[group]; }
  // Of a group that is not one level's own.
  const double* weight(int group, int slot) const { return weights_[(group - levelGroups_) * slots_ + slot]; }
  const double* predictor(int column) const { return predictors_[column]; }
  // Of the first group's scores.
  const double* knotWeight(int knot) const { return knotWeights_[knot]; }
  // A lag coded by score is the score of a slot, times a factor where it is part of an interaction.
  int scoreLagCount() const { return sizeOf(scoreLags_); }
  int lagSlopeAt(int lag) const { return scoreLags_[lag].slopeAt; }
  int lagSlot(int lag, int lane) const { return lagSlots_[lag * kStride + lane]; }
  const double* lagFactor(int lag) const { return lagFactors_[lag]; }

 private:
  struct ScoreLag {
    int column;
    // The column that holds the bare rank: its own, or that of lag 1, which is the first.
    int rankColumn;
    int slopeAt;
  };

  static std::vector<ScoreLag> scoreLagsOf(const Layout& layout) {
    std::vector<ScoreLag> lags;
    for (int j = 0; j < sizeOf(layout.predictors); ++j) {
      const Predictor& each = layout.predictors[j];
      if (each.isScoreLag) lags.push_back({j, each.hasCovariate() ? 0 : j, layout.slopeOf(each)});
    }
    return lags;
  }

  struct Shaped {
    int group;
    // [slot][previous level]; empty for the exponentially weighted shares.
    Numbers steps;
  };

  Numbers stepTable(const Shape& shape) const {
    Numbers steps;
    for (const int to : layout_->levels) {
      for (int from = 0; from < layout_->levelCount() && shape.ofStep != nullptr; ++from) {
        steps.push_back(shape.ofStep(from, to));
      }
    }
    return steps;
  }

  double* weightsOf(int group) { return weights_[(group - levelGroups_) * slots_]; }

  template <typename ValueAt>
  static void setLanes(int count, double* lanes, ValueAt valueAt) {
    int i = 0;
    for (; i + 4 <= count; i += 4) {
      const std::array four{valueAt(i), valueAt(i + 1), valueAt(i + 2), valueAt(i + 3)};
      for (int j = 0; j < 4; ++j) lanes[i + j] = four[j];
    }
    for (; i < count; ++i) lanes[i] = valueAt(i);
  }

  void setScoreLag(int number, int lane, const double* row) {
    const ScoreLag& lag = scoreLags_[number];
    const double rank = row[lag.rankColumn];
    const int slot = layout_->slots[static_cast<int>(rank) - 1];
    lagSlots_[number * kStride + lane] = slot;
    lagFactors_[number][lane] = lag.column == lag.rankColumn ? 1 : row[lag.column] / rank;
    predictors_[lag.column][lane] = weights_[slot][lane] * lagFactors_[number][lane];
  }

  double freeScore(const Group& group, int knot, int slot) const {
    return slot == 0 ? 0 : values_[layout_->gapsOf(group, knot) + slot - 1];
  }

  void setDriftingScores(int lane, double time) {
    const Group& group = layout_->groups[0];
    const auto [before, share] = layout_->times.locate(time, knots_);
    for (int knot = 0; knot < knots_; ++knot) knotWeights_[knot][lane] = 0;
    knotWeights_[before][lane] = 1 - share;
    knotWeights_[before + 1][lane] = share;
    for (int k = 1; k < slots_; ++k) {
      weights_[k][lane] = (1 - share) * freeScore(group, before, k) + share * freeScore(group, before + 1, k);
    }
  }

  const Layout* layout_;
  int lanes_ = 0;
  int slots_;
  int groups_;
  int levelGroups_;
  int knots_;
  std::vector<ScoreLag> scoreLags_;
  std::vector<Shaped> shaped_;
  // Theta, with each gap replaced by the score above it.
  Numbers values_;
  Table predictors_;
  Table weights_;
  Table knotWeights_;
  Table sums_;
  Table eta_;
  Table lagFactors_;
  std::vector<int> lagSlots_;
  // Where moves go one way.
  Levels previous_;
};

}  // namespace arosm
