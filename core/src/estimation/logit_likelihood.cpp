// The derivatives of model/equation.h under P(k) = softmax(eta)_k.
//
// Parameters reach eta in two ways: a Levelwise list holds one parameter per level (the intercepts, the scores at a
// knot, or a predictor's multinomial slopes), and an Entry is one that moves the sum of a group. With r = y - n p and
// W = n (diag p - p p'),
//
//   gradient = J' r,     information = J' W J - sum_k r_k (second derivative of eta_k).
//
// Every sum over rows is a matrix product over lanes.

#include "estimation/block_probabilities.h"
#include "estimation/likelihood.h"

namespace arosm {
namespace {

// d eta_k / d theta[positionOf(k)] = weight. For scores, weight = knotWeight times the group's sum.
struct Levelwise {
  int first;
  int stride;
  const double* weight;
  int group = -1;
  const double* knotWeight = nullptr;
  // Not at a knot that is far from every row of the block.
  bool isInPlay = true;

  int positionOf(int slot) const { return first + (slot - 1) * stride; }
};

// The entries of one group: d sum / d theta[positions[e]] = values[e].
struct Entries {
  std::vector<int> positions;
  std::vector<const double*> values;

  int count() const { return sizeOf(positions); }
  void add(int position, const double* value) {
    positions.push_back(position);
    values.push_back(value);
  }
};

// Of any group, with the scores that lags stand at.
int mostEntriesOf(const Layout& layout) {
  return sizeOf(layout.predictors) + (layout.hasScoreLags() ? layout.groups[0].knots * layout.slotCount() : 0);
}

class LogitLikelihood final : public Likelihood {
 public:
  LogitLikelihood(const Layout& layout, const Design& design)
      : layout_(layout),
        design_(design),
        slots_(layout.slotCount()),
        firstGroup_(layout.levelGroupCount()),
        groups_(sizeOf(layout.groups)),
        knots_(groups_ > 0 ? layout.groups[0].knots : 1),
        equation_(layout),
        probabilities_(layout),
        covariances_(slots_),
        work_(std::max(slots_, mostEntriesOf(layout))),
        pull_(groups_),
        scoreWeights_(knots_ + groups_),
        scoreLagValues_(layout.hasScoreLags() ? knots_ * slots_ : 0),
        entries_(groups_) {
    std::fill_n(ones_[0], kLanes, 1);
    for (int k = 0; k < slots_; ++k) workRows_.push_back(work_[k]);
  }

  void evaluate(const Numbers& theta, Wanted wanted, Evaluation& result) override {
    const bool curved = wanted != Wanted::kValue && wanted != Wanted::kGradient;
    const bool withScores = wanted != Wanted::kValue && wanted != Wanted::kInformationGivenScores;
    const bool withUnits = wanted != Wanted::kValue && !design_.units.empty();
    const bool withUnitLogLiks = !curved && !design_.units.empty();
    equation_.setParameters(theta, design_.rowCount());
    listLevelwise(withScores);
    result.logLik = 0;
    if (wanted != Wanted::kValue) result.gradient.setZero(layout_.size);
    if (curved) result.information.setZero(layout_.size, layout_.size);
    if (curved) levelPairs_.assign(pairOffset(sizeOf(levelwise_), 0), 0);
    if (withUnits) result.unitGradients.setZero(layout_.size, design_.unitCount());
    if (withUnitLogLiks) result.unitLogLiks.setZero(design_.unitCount());
    for (int begin = 0; begin < design_.rowCount(); begin += kLanes) {
      equation_.setRows(design_.rowsFrom(begin));
      equation_.evaluate();
      lanes_ = equation_.lanes();
      if (wanted == Wanted::kSensitivity) {
        probabilities_.assumeUniform(design_, begin, equation_);
      } else {
        result.logLik += probabilities_.observe(design_, begin, equation_, wanted != Wanted::kValue);
      }
      if (withUnitLogLiks) addUnitLogLiks(begin, result.unitLogLiks);
      if (wanted == Wanted::kValue) continue;
      findDerivatives(theta);
      if (withUnits) {
        addUnitGradients(begin, result.unitGradients);
      } else {
        addGradient(result.gradient.data());
      }
      if (wanted == Wanted::kExpectedInformation) forgetResiduals();
      if (curved) addHalfInformation(result.information);
    }
    for (int unit = 0; withUnits && unit < design_.unitCount(); ++unit) {
      addScaled(1, &result.unitGradients(0, unit), result.gradient.data(), layout_.size);
    }
    if (curved) completeInformation(result.information);
    if (withScores) convertToGaps(result, curved, withUnits);
  }

 private:
  void forgetResiduals() {
    probabilities_.forgetResiduals();
    std::fill_n(pull_[0], groups_ * kLanes, 0);
  }

  // By scores in place of gaps, which keeps the derivatives sparse.
  void listLevelwise(bool withScores) {
    levelwise_.assign(1, {0, 1, ones_[0]});
    for (int j = 0; firstGroup_ > 0 && j < sizeOf(layout_.groups[0].columns); ++j) {
      const Group& group = layout_.groups[0];
      levelwise_.push_back({group.slopesAt + j, sizeOf(group.columns), equation_.predictor(group.columns[j])});
    }
    for (int g = firstGroup_; g < groups_ && withScores; ++g) {
      const Group& group = layout_.groups[g];
      for (int knot = 0; knot < group.knots && group.hasFreeScores(); ++knot) {
        levelwise_.push_back({layout_.gapsOf(group, knot), 1, scoreWeights_[sizeOf(levelwise_) - 1], g,
                              g == 0 ? equation_.knotWeight(knot) : ones_[0]});
      }
    }
  }

  void findDerivatives(const Numbers& theta) {
    for (int g = firstGroup_; g < groups_; ++g) {
      const Group& group = layout_.groups[g];
      weigh(probabilities_.residuals(), g, pull_[g]);
      entries_[g].positions.clear();
      entries_[g].values.clear();
      for (int j = 0; j < sizeOf(group.columns); ++j) {
        // A slope of one level's stays has no part in most blocks of a series that seldom moves.
        const double* values = equation_.predictor(group.columns[j]);
        if (std::any_of(values, values + lanes_, [](double z) { return z != 0; }))
          entries_[g].add(group.slopesAt + j, values);
      }
    }
    for (int number = 1; number < sizeOf(levelwise_); ++number) {
      Levelwise& list = levelwise_[number];
      if (list.group < 0) continue;
      list.isInPlay = knots_ == 1 || dot(list.knotWeight, probabilities_.totals(), lanes_) > 0;
      if (!list.isInPlay) continue;
      multiplyEach(list.knotWeight, equation_.sum(list.group), 1, lanes_, scoreWeights_[number - 1]);
      if (list.group == 0 && layout_.hasScoreLags()) listScoreLags(theta, list, number - 1);
    }
  }

  // A score also moves the first group's sum, by the slopes of the lags that stand at it.
  void listScoreLags(const Numbers& theta, const Levelwise& scores, int knot) {
    std::fill_n(scoreLagValues_[knot * slots_], slots_ * kLanes, 0);
    std::uint64_t met = 0;
    for (int j = 0; j < equation_.scoreLagCount(); ++j) {
      for (int i = 0; i < lanes_; ++i) {
        met |= std::uint64_t{1} << equation_.lagSlot(j, i);
        scoreLagValues_[knot * slots_ + equation_.lagSlot(j, i)][i] +=
            theta[equation_.lagSlopeAt(j)] * equation_.lagFactor(j)[i] * scores.knotWeight[i];
      }
    }
    for (int k = 1; k < slots_; ++k) {
      if ((met >> k & 1U) == 1) entries_[0].add(scores.positionOf(k), scoreLagValues_[knot * slots_ + k]);
    }
  }

  // [left][right], until the next call.
  const double* dotsOf(std::span<const double* const> lefts, const double* rights, int rightCount) {
    dots_.assign(lefts.size() * rightCount, 0);
    addDots(lefts.data(), sizeOf(lefts), rights, rightCount, lanes_, dots_.data(), rightCount);
    return dots_.data();
  }

  // Adds values per slot of the block to a list's places. Slot 0 has none.
  void addBySlot(const double* values, const Levelwise& list, double* sums) const {
    const int first = probabilities_.first();
    for (int k = std::max(1, first), end = first + probabilities_.count(); k < end; ++k) {
      sums[list.positionOf(k)] += values[k - first];
    }
  }

  void addGradient(double* gradient) {
    for (const Levelwise& list : levelwise_) {
      if (list.isInPlay)
        addBySlot(dotsOf({&list.weight, 1}, probabilities_.residuals(), probabilities_.count()), list, gradient);
    }
    for (int g = firstGroup_; g < groups_; ++g) {
      const Entries& entries = entries_[g];
      const double* dots = dotsOf(entries.values, pull_[g], 1);
      for (int e = 0; e < entries.count(); ++e) gradient[entries.positions[e]] += dots[e];
    }
  }

  void addUnitLogLiks(int begin, Vector& logLiks) const {
    for (int row = begin; row < std::min(design_.rowCount(), begin + kLanes); ++row) {
      logLiks[design_.units[row]] += probabilities_.logLikOfRow(design_, row, equation_);
    }
  }

  // The lanes of one unit follow each other.
  void addUnitGradients(int begin, Matrix& gradients) {
    const int rows = std::min(kLanes, design_.rowCount() - begin);
    const int* units = &design_.units[begin];
    if (units[0] == units[rows - 1]) return addGradient(&gradients(0, units[0]));
    for (int from = 0, to = 0; from < rows; from = to) {
      while (to < rows && units[to] == units[from]) ++to;
      double* gradient = &gradients(0, units[from]);
      for (const Levelwise& list : levelwise_) {
        for (int k = probabilities_.first() == 0 ? 1 : 0; k < probabilities_.count() && list.isInPlay; ++k) {
          gradient[list.positionOf(probabilities_.first() + k)] +=
              dot(list.weight + from, probabilities_.residuals() + k * kLanes + from, to - from);
        }
      }
      for (int g = firstGroup_; g < groups_; ++g) {
        const Entries& entries = entries_[g];
        for (int e = 0; e < entries.count(); ++e) {
          gradient[entries.positions[e]] += dot(entries.values[e] + from, pull_[g] + from, to - from);
        }
      }
    }
  }

  // sum = the sum over the block's slots k of values_k weight_gk
  void weigh(const double* values, int group, double* sum) const {
    sumProducts(values, equation_.weight(group, probabilities_.first()), probabilities_.count(), lanes_, sum);
  }

  // Adds to A, where the information is A + A': each pair of parameters once, and the diagonal at half.
  void addHalfInformation(Matrix& half) {
    for (int a = 0; a < sizeOf(levelwise_); ++a) {
      for (int b = 0; b <= a && levelwise_[a].isInPlay; ++b) {
        if (levelwise_[b].isInPlay) addLevelPairs(a, b);
      }
    }
    for (int g = firstGroup_; g < groups_; ++g) {
      findCovariances(g);
      for (const Levelwise& list : levelwise_) {
        if (list.isInPlay) addEntriesByLevels(g, list, half);
      }
      for (int other = firstGroup_; other <= g; ++other) addEntryPairs(g, other, half);
    }
    for (const Levelwise& list : levelwise_) {
      if (list.group == 0 && list.isInPlay) addScoreLagProducts(list, half);
    }
  }

  std::size_t pairOffset(int a, int b) const { return static_cast<std::size_t>(a * (a + 1) / 2 + b) * slots_ * slots_; }

  // Sums the two lists' weights times n p_k p_l, for l < k.
  void addLevelPairs(int a, int b) {
    double* weight = single_[0];
    for (int i = 0; i < lanes_; i += kChunk) {
      store(load(levelwise_[a].weight + i) * load(levelwise_[b].weight + i) * load(probabilities_.totals() + i),
            weight + i);
    }
    const int first = probabilities_.first();
    const int count = probabilities_.count() - 1;
    if (count == 0) return;
    multiplyEach(weight, probabilities_.probabilities() + kLanes, count, lanes_, work_[0]);
    double* sums = &levelPairs_[pairOffset(a, b) + static_cast<std::size_t>(first + 1) * slots_ + first];
    addLowerDots(workRows_.data(), probabilities_.probabilities(), count, lanes_, sums, slots_);
  }

  // The rows of W add up to 0, which gives its diagonal without the cancellation in 1 - p.
  void completeInformation(Matrix& half) const {
    for (int a = 0; a < sizeOf(levelwise_); ++a) {
      for (int b = 0; b <= a; ++b) {
        const double* sums = &levelPairs_[pairOffset(a, b)];
        const auto add = [&](int k, int l, double value) {
          if (k > 0 && l > 0) half(levelwise_[a].positionOf(k), levelwise_[b].positionOf(l)) += value;
        };
        for (int k = 1; k < slots_; ++k) {
          for (int l = 0; l < k; ++l) {
            const double sum = (a == b ? 0.5 : 1) * sums[k * slots_ + l];
            add(k, k, sum);
            add(l, l, sum);
            add(k, l, -sum);
            add(l, k, -sum);
          }
        }
      }
    }
    for (int j = 0; j < layout_.size; ++j) {
      for (int i = 0; i <= j; ++i) half(j, i) = half(i, j) += half(j, i);
    }
  }

  // covariances = W weight_g
  void findCovariances(int group) {
    const double* probabilities = probabilities_.probabilities();
    const double* weights = equation_.weight(group, probabilities_.first());
    double* covariances = covariances_[0];
    weigh(probabilities, group, single_[0]);
    for (int i = 0, size = probabilities_.count() * kLanes; i < lanes_; i += kChunk) {
      const Chunk mean = load(single_[0] + i);
      const Chunk total = load(probabilities_.totals() + i);
      for (int at = i; at < size; at += kLanes)
        store(total * load(probabilities + at) * (load(weights + at) - mean), covariances + at);
    }
  }

  // What an entry of the group is multiplied by, per slot.
  const double* crossOf(int group, const Levelwise& list) {
    const double* covariances = covariances_[0];
    if (list.weight == ones_[0]) return covariances;
    double* cross = work_[0];
    if (list.group != group) {
      multiplyEach(list.weight, covariances, probabilities_.count(), lanes_, cross);
      return cross;
    }
    const double* residuals = probabilities_.residuals();
    for (int i = 0, size = probabilities_.count() * kLanes; i < lanes_; i += kChunk) {
      const Chunk weight = load(list.weight + i);
      const Chunk knotWeight = load(list.knotWeight + i);
      for (int at = i; at < size; at += kLanes) {
        store(weight * load(covariances + at) - knotWeight * load(residuals + at), cross + at);
      }
    }
    return cross;
  }

  void addEntriesByLevels(int group, const Levelwise& list, Matrix& half) {
    const Entries& entries = entries_[group];
    const double* dots = dotsOf(entries.values, crossOf(group, list), probabilities_.count());
    for (int e = 0; e < entries.count(); ++e)
      addBySlot(dots + e * probabilities_.count(), list, &half(0, entries.positions[e]));
  }

  void addEntryPairs(int group, int other, Matrix& half) {
    const Entries& rows = entries_[other];
    const Entries& columns = entries_[group];
    const int count = columns.count();
    weigh(covariances_[0], other, single_[0]);
    for (int f = 0; f < count; ++f) multiplyEach(single_[0], columns.values[f], 1, lanes_, work_[f]);
    if (group == other) {
      dots_.assign(static_cast<std::size_t>(count) * count, 0);
      addLowerDots(rows.values.data(), work_[0], count, lanes_, dots_.data(), count);
      for (int e = 0; e < count; ++e) dots_[e * count + e] /= 2;
    } else {
      dotsOf(rows.values, work_[0], count);
    }
    for (int e = 0; e < rows.count(); ++e) {
      for (int f = 0; f < (group == other ? e + 1 : count); ++f) {
        half(columns.positions[f], rows.positions[e]) += dots_[e * count + f];
      }
    }
  }

  // A lag coded by score adds a slope times a score to the first group's sum.
  void addScoreLagProducts(const Levelwise& scores, Matrix& half) const {
    for (int j = 0; j < equation_.scoreLagCount(); ++j) {
      for (int i = 0; i < lanes_; ++i) {
        const int slot = equation_.lagSlot(j, i);
        if (slot == 0) continue;
        half(scores.positionOf(slot), equation_.lagSlopeAt(j)) -=
            scores.knotWeight[i] * equation_.lagFactor(j)[i] * pull_[0][i];
      }
    }
  }

  // A gap moves every score above it, so its derivative is the sum of theirs.
  void convertToGaps(Evaluation& result, bool curved, bool withUnits) const {
    for (const Levelwise& list : levelwise_) {
      for (int at = list.first + slots_ - 3; at >= list.first && list.group >= 0; --at) {
        result.gradient[at] += result.gradient[at + 1];
        if (withUnits) result.unitGradients.row(at) += result.unitGradients.row(at + 1);
        if (!curved) continue;
        result.information.col(at) += result.information.col(at + 1);
        result.information.row(at) += result.information.row(at + 1);
      }
    }
  }

  const Layout& layout_;
  const Design& design_;
  int lanes_ = 0;
  int slots_;
  // Those before it are the levels' own.
  int firstGroup_;
  int groups_;
  int knots_;
  Equation<false> equation_;
  BlockProbabilities probabilities_;
  // Per slot of the block.
  LaneTable<> covariances_;
  // Room to work in.
  LaneTable<> work_;
  LaneTable<> single_{1};
  std::vector<const double*> workRows_;
  Numbers dots_;
  // Per group: r' weight_g.
  LaneTable<> pull_;
  LaneTable<> scoreWeights_;
  LaneTable<> scoreLagValues_;
  LaneTable<> ones_{1};
  std::vector<Levelwise> levelwise_;
  // [pair of lists][k][l]
  Numbers levelPairs_;
  // Per group.
  std::vector<Entries> entries_;
};

}  // namespace

std::unique_ptr<Likelihood> logitLikelihood(const Layout& layout, const Design& design) {
  return std::make_unique<LogitLikelihood>(layout, design);
}

}  // namespace arosm
