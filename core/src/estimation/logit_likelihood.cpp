// One likelihood for every option:
//
//   eta_k = alpha_k + sum over terms g of phi_gk s_g,     P(k) = softmax(eta)_k.
//
// A term is a group of predictors, with s_g = beta_g' z, or persistence, with s = delta and phi an indicator of the
// previous level. Parameters reach eta in two ways: a Block holds one parameter per level (intercepts, or the scores
// at a knot), and an Entry is one that moves some s_g. With r = y - n p and W = n (diag p - p p'),
//
//   gradient = J' r,     information = J' W J - sum_k r_k (second derivative of eta_k).

#include <algorithm>
#include <numeric>

#include "estimation/likelihood.h"
#include "support/lists.h"
#include "support/logistic.h"

namespace arosm {
namespace {

// d eta_k / d theta[at + k - 1] = weight. For scores, weight = knotWeight s_term.
struct Block {
  int at;
  double weight;
  int term;
  double knotWeight;
};

// d s_term / d theta[at] = value.
struct Entry {
  int at;
  int term;
  double value;
};

// A lag coded by score adds weight theta[slopeAt] theta[scoreAt] to the first term's s.
struct Product {
  int slopeAt;
  int scoreAt;
  double weight;
};

// A list that is refilled for every row without allocating.
template <typename T>
class RowList {
 public:
  explicit RowList(std::size_t capacity) : items_(capacity) {}
  void clear() { size_ = 0; }
  void add(const T& item) { items_[size_++] = item; }
  std::span<const T> items() const { return {items_.data(), size_}; }

 private:
  std::vector<T> items_;
  std::size_t size_ = 0;
};

class LogitLikelihood final : public Likelihood {
 public:
  LogitLikelihood(const Layout& layout, const Design& design)
      : layout_(layout),
        design_(design),
        slots_(layout.gapCount() + 1),
        terms_(sizeOf(layout.groups) + (layout.deltaAt >= 0 ? 1 : 0)),
        scores_(terms_ * slots_),
        spread_(terms_ * slots_),
        pull_(terms_),
        covariance_(terms_),
        eta_(slots_),
        law_(slots_),
        residual_(slots_),
        blocks_(2 * terms_ + 1),
        entries_(layout.size + 2 * layout.order),
        products_(2 * layout.order) {}

  void evaluate(const Numbers& theta, Wanted wanted, Evaluation& result) override {
    prepare(theta, wanted);
    const bool curved = wanted != Wanted::kValue && wanted != Wanted::kGradient;
    result.logLik = 0;
    if (wanted != Wanted::kValue) result.gradient.setZero(layout_.size);
    if (curved) result.information.setZero(layout_.size, layout_.size);
    for (int row = 0; row < design_.rowCount(); ++row) {
      linearise(row);
      result.logLik += observe(row, wanted == Wanted::kSensitivity);
      if (wanted != Wanted::kValue) addGradient(result.gradient.data());
      if (curved) addHalfInformation(design_.totals[row], result.information.data());
    }
    if (curved) result.information += result.information.transpose().eval();
    if (withScores_) convertToGaps(result, curved);
  }

 private:
  // Works with scores in place of gaps, which keeps every row's derivatives sparse.
  void prepare(const Numbers& theta, Wanted wanted) {
    withScores_ = wanted != Wanted::kValue && wanted != Wanted::kInformationGivenScores;
    values_ = theta;
    for (int term = 0; term < sizeOf(layout_.groups); ++term) {
      const Group& group = layout_.groups[term];
      for (int knot = 0; knot < group.knots && group.hasFreeScores(); ++knot) {
        const auto first = values_.begin() + layout_.gapsOf(group, knot);
        std::partial_sum(first, first + layout_.gapCount(), first);
      }
      for (int k = 0; k < slots_; ++k) {
        const bool free = group.hasFreeScores();
        scores_[term * slots_ + k] = !free   ? group.fixedScores[layout_.levels[k]]
                                     : k > 0 ? values_[group.gapsAt + k - 1]
                                             : 0;
      }
    }
  }

  // Sets eta, and lists how it depends on theta.
  void linearise(int row) {
    blocks_.clear();
    entries_.clear();
    products_.clear();
    blocks_.add({0, 1, -1, 0});
    eta_[0] = 0;
    for (int k = 1; k < slots_; ++k) eta_[k] = values_[k - 1];
    for (int term = 0; term < sizeOf(layout_.groups); ++term) addGroup(term, row);
    if (layout_.deltaAt < 0) return;
    double* stays = &scores_[(terms_ - 1) * slots_];
    std::fill_n(stays, slots_, 0);
    if (!layout_.occurs(design_.previous[row])) return;
    const int slot = layout_.slots[design_.previous[row]];
    stays[slot] = 1;
    eta_[slot] += values_[layout_.deltaAt];
    entries_.add({layout_.deltaAt, terms_ - 1, 1});
  }

  void addGroup(int term, int row) {
    const Group& group = layout_.groups[term];
    double* scores = &scores_[term * slots_];
    const KnotPosition position =
        group.knots > 1 ? layout_.times.locate(design_.times[row], group.knots) : KnotPosition{};
    const int before = layout_.gapsOf(group, position.before);
    const int after = before + layout_.gapCount();
    for (int k = 1; k < slots_ && group.knots > 1; ++k) {
      scores[k] = (1 - position.weight) * values_[before + k - 1] + position.weight * values_[after + k - 1];
    }

    const double* z = design_.row(row).data();
    double sum = 0;
    int at = group.slopesAt;
    for (const int column : group.columns) {
      double value = z[column];
      if (layout_.predictors[column].kind == Predictor::Kind::kScoreLag) {
        const int slot = layout_.slots[static_cast<int>(value) - 1];
        value = scores[slot];
        if (withScores_ && slot > 0) addScoreLag(at, before + slot - 1, 1 - position.weight);
        if (withScores_ && slot > 0 && group.knots > 1) addScoreLag(at, after + slot - 1, position.weight);
      }
      sum += values_[at] * value;
      entries_.add({at++, term, value});
    }
    for (int k = 0; k < slots_; ++k) eta_[k] += scores[k] * sum;

    if (!withScores_ || !group.hasFreeScores()) return;
    blocks_.add({before, (1 - position.weight) * sum, term, 1 - position.weight});
    if (group.knots > 1) blocks_.add({after, position.weight * sum, term, position.weight});
  }

  void addScoreLag(int slopeAt, int scoreAt, double weight) {
    entries_.add({scoreAt, 0, weight * values_[slopeAt]});
    products_.add({slopeAt, scoreAt, weight});
  }

  // Sets p and r, and returns the row's log-likelihood.
  double observe(int row, bool uniform) {
    if (uniform) {
      std::fill(law_.begin(), law_.end(), 1.0 / slots_);
      std::fill(residual_.begin(), residual_.end(), 0);
      return 0;
    }
    const double logSum = softmax(eta_, law_);
    const double total = design_.totals[row];
    for (int k = 0; k < slots_; ++k) residual_[k] = -total * law_[k];
    double logLik = 0;
    for (const Outcome& outcome : design_.outcomesOf(row)) {
      const int slot = layout_.slots[outcome.level];
      residual_[slot] += outcome.count;
      logLik += outcome.count * (eta_[slot] - logSum);
    }
    return logLik;
  }

  void addGradient(double* gradient) {
    for (int term = 0; term < terms_; ++term) pull_[term] = dot(residual_.data(), &scores_[term * slots_], slots_);
    for (const Block& block : blocks_.items()) {
      for (int k = 1; k < slots_; ++k) gradient[block.at + k - 1] += block.weight * residual_[k];
    }
    for (const Entry& entry : entries_.items()) gradient[entry.at] += entry.value * pull_[entry.term];
  }

  // Adds to A, where the information is A + A': each pair of parameters once, and the diagonal at half.
  void addHalfInformation(double total, double* half) {
    const std::ptrdiff_t size = layout_.size;
    const int gaps = slots_ - 1;
    const double* law = law_.data() + 1;
    const std::span<const Block> blocks = blocks_.items();
    for (std::size_t a = 0; a < blocks.size(); ++a) {
      for (std::size_t b = 0; b <= a; ++b) {
        const double weight = total * blocks[a].weight * blocks[b].weight;
        // The block of W is symmetric, so within one block a triangle is enough.
        for (int k = 0; k < gaps; ++k) {
          double* column = half + (blocks[a].at + k) * size + blocks[b].at;
          const double scaled = weight * law[k];
          const int count = a == b ? k : gaps;
          for (int i = 0; i < count; ++i) column[i] -= scaled * law[i];
          column[k] += a == b ? 0.5 * scaled * (1 - law[k]) : scaled;
        }
      }
    }

    // spread_g = W phi_g
    for (int term = 0; term < terms_; ++term) {
      const double* scores = &scores_[term * slots_];
      const double mean = dot(law_.data(), scores, slots_);
      for (int k = 0; k < slots_; ++k) spread_[term * slots_ + k] = total * law_[k] * (scores[k] - mean);
    }
    const std::span<const Entry> entries = entries_.items();
    const double* residual = residual_.data() + 1;
    for (std::size_t e = 0; e < entries.size(); ++e) {
      const auto [at, term, value] = entries[e];
      const double* spread = &spread_[term * slots_];
      double* column = half + at * size;
      for (const Block& block : blocks) {
        const double fromSpread = value * block.weight;
        const double fromResidual = block.term == term ? value * block.knotWeight : 0;
        for (int k = 0; k < gaps; ++k) column[block.at + k] += fromSpread * spread[k + 1] - fromResidual * residual[k];
      }
      // Entries come term by term, so the covariances with earlier terms are needed once per term.
      if (e == 0 || entries[e - 1].term != term) {
        for (int other = 0; other <= term; ++other) covariance_[other] = dot(spread, &scores_[other * slots_], slots_);
      }
      for (std::size_t f = 0; f < e; ++f)
        column[entries[f].at] += value * entries[f].value * covariance_[entries[f].term];
      column[at] += 0.5 * value * value * covariance_[term];
    }
    for (const Product& item : products_.items()) half[item.slopeAt * size + item.scoreAt] -= item.weight * pull_[0];
  }

  // A gap moves every score above it, so its derivative is the sum of theirs.
  void convertToGaps(Evaluation& result, bool curved) const {
    for (const Group& group : layout_.groups) {
      for (int knot = 0; knot < group.knots && group.hasFreeScores(); ++knot) {
        const int first = layout_.gapsOf(group, knot);
        for (int at = first + layout_.gapCount() - 2; at >= first; --at) {
          result.gradient[at] += result.gradient[at + 1];
          if (!curved) continue;
          result.information.col(at) += result.information.col(at + 1);
          result.information.row(at) += result.information.row(at + 1);
        }
      }
    }
  }

  const Layout& layout_;
  const Design& design_;
  int slots_;
  int terms_;
  bool withScores_ = true;
  Numbers values_;
  // [term][slot]
  Numbers scores_;
  Numbers spread_;
  // Per term: r' phi, and phi' W phi with the term at hand.
  Numbers pull_;
  Numbers covariance_;
  Numbers eta_;
  Numbers law_;
  Numbers residual_;
  RowList<Block> blocks_;
  RowList<Entry> entries_;
  RowList<Product> products_;
};

}  // namespace

std::unique_ptr<Likelihood> logitLikelihood(const Layout& layout, const Design& design) {
  return std::make_unique<LogitLikelihood>(layout, design);
}

}  // namespace arosm
