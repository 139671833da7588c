// A row that spans a gap has the likelihood L = e_from' F_1 ... F_m e_to, where each factor is a one-step matrix P or
// one of its repeated squares. For a dated level, the mass that is already there is dropped before the last step.
//
// The family gives log P_ij and its gradient s_ij. The gradient g of log L is carried forward through the products.
// With A_ij the derivative of the log-likelihood in P_ij, from a pass backward, N = A o P are the expected counts of
// the steps, and
//
//   information = the family's at the counts N - sum of N_ij s_ij s_ij' - X - X' + sum of g g',
//
// where X collects the products of the derivatives of two different factors (Louis 1982).

#include <cmath>

#include "estimation/bridges.h"
#include "estimation/likelihood.h"

namespace arosm {
namespace {

// Enough entries of matrices at one time to share them well, and few enough for their derivatives to stay small.
constexpr int kMostEntries = 20'000;

// matrix += weight left right'
void addOuterProduct(double weight, const double* left, const double* right, Matrix& matrix) {
  const auto size = static_cast<int>(matrix.rows());
  for (int j = 0; j < size; ++j) {
    if (right[j] != 0) addScaled(weight * right[j], left, &matrix(0, j), size);
  }
}

// Some of the rows that span gaps, with the matrices that they need.
struct Batch {
  struct Path {
    int row;
    std::vector<int> factors;
  };

  // Per factor: the one that it is the square of, which comes earlier, or -1; and its own square, or -1.
  std::vector<int> halves{};
  std::vector<int> squares{};
  // A row and a unit for each entry of a one-step matrix that can be above 0, and its place: [factor][from][to].
  Design entries{};
  std::vector<int> places{};
  std::vector<Path> paths{};
};

class BatchBuilder {
 public:
  BatchBuilder(const Layout& layout, const Design& design) : layout_(layout), design_(design) {}

  void add(int row) {
    if (batches_.empty() || sizeOf(batches_.back().halves) * design_.levelCount * design_.levelCount > kMostEntries) {
      batches_.push_back({.entries = {.width = design_.width, .levelCount = design_.levelCount}});
      oneSteps_.clear();
    }
    const Bridge& bridge = design_.bridges->list[design_.bridgeOf[row]];
    Batch::Path path{row, {}};
    for (const Leg& leg : bridge.legs) {
      const int oneStep = oneStepOf(leg.matrix, layout_.effect ? design_.row(row)[layout_.effect->column] : 0);
      const bool endsAlone = bridge.enters != kNoLevel && &leg == &bridge.legs.back();
      forEachBinaryPower(leg.steps - (endsAlone ? 1 : 0), [&](int j) { path.factors.push_back(powerOf(oneStep, j)); });
      if (endsAlone) path.factors.push_back(oneStep);
    }
    batches_.back().paths.push_back(std::move(path));
  }

  std::vector<Batch> take() { return std::move(batches_); }

 private:
  int newFactor(int half) {
    batches_.back().halves.push_back(half);
    batches_.back().squares.push_back(-1);
    return sizeOf(batches_.back().halves) - 1;
  }

  int powerOf(int factor, int squarings) {
    std::vector<int>& squares = batches_.back().squares;
    for (; squarings > 0; --squarings, factor = squares[factor]) {
      if (squares[factor] >= 0) continue;
      const int square = newFactor(factor);
      squares[factor] = square;
    }
    return factor;
  }

  int oneStepOf(int matrix, double effect) {
    const auto [found, isNew] = oneSteps_.try_emplace({matrix, effect});
    if (!isNew) return found->second;
    Batch& batch = batches_.back();
    const int factor = found->second = newFactor(-1);
    const Bridges& bridges = *design_.bridges;
    Design& entries = batch.entries;
    int source = matrix * sizeOf(bridges.origins);
    for (const int from : bridges.origins) {
      for (const int to : layout_.levels) {
        if (!layout_.allows(from, to)) continue;
        entries.outcomes.push_back({to, 1});
        entries.units.push_back(entries.rowCount());
        entries.closeRowLike(bridges.steps, source);
        if (layout_.effect) entries.values[entries.values.size() - entries.width + layout_.effect->column] = effect;
        batch.places.push_back((factor * entries.levelCount + from) * entries.levelCount + to);
      }
      ++source;
    }
    return factor;
  }

  const Layout& layout_;
  const Design& design_;
  std::vector<Batch> batches_;
  std::map<std::pair<int, double>, int> oneSteps_;
};

class BridgedLikelihood final : public Likelihood {
 public:
  BridgedLikelihood(const Layout& layout, const Design& design)
      : layout_(layout), design_(design), q_(design.levelCount), direct_{.width = design.width, .levelCount = q_} {
    BatchBuilder builder(layout, design);
    for (int row = 0; row < design.rowCount(); ++row) {
      if (design.bridgeOf[row] >= 0) {
        builder.add(row);
        continue;
      }
      for (const Outcome& outcome : design.outcomesOf(row)) direct_.outcomes.push_back(outcome);
      direct_.closeRowLike(design, row);
      if (!design.units.empty()) direct_.units.push_back(design.units[row]);
    }
    direct_.forgetBridges();
    batches_ = builder.take();
  }

  void evaluate(const Numbers& theta, Wanted wanted, Evaluation& result) override {
    p_ = wanted == Wanted::kValue ? 0 : layout_.size;
    isCurved_ = wanted != Wanted::kValue && wanted != Wanted::kGradient;
    result.logLik = 0;
    result.gradient.setZero(p_);
    result.information.setZero(isCurved_ ? p_ : 0, isCurved_ ? p_ : 0);
    result.unitGradients.setZero(p_, design_.unitCount());
    result.unitLogLiks.setZero(design_.unitCount());
    if (direct_.rowCount() > 0) addDirectRows(theta, wanted, result);
    for (const Batch& batch : batches_) {
      if (wanted == Wanted::kSensitivity) {
        oneStepLikelihood(layout_, batch.entries)->evaluate(theta, wanted, part_);
        result.information += part_.information;
        continue;
      }
      oneStepLikelihood(layout_, batch.entries)->evaluate(theta, p_ == 0 ? wanted : Wanted::kGradient, ofEntries_);
      if (!std::isfinite(ofEntries_.logLik)) {
        result.logLik = ofEntries_.logLik;
        return;
      }
      setFactors(batch);
      for (const Batch::Path& path : batch.paths) addPath(path, result);
      if (isCurved_) addCurvature(batch, theta, wanted, result.information);
    }
  }

 private:
  void addDirectRows(const Numbers& theta, Wanted wanted, Evaluation& result) {
    oneStepLikelihood(layout_, direct_)->evaluate(theta, wanted, part_);
    result.logLik = part_.logLik;
    if (!std::isfinite(part_.logLik)) return;
    if (p_ > 0) result.gradient = part_.gradient;
    if (isCurved_) result.information = part_.information;
    for (int unit = 0; unit < direct_.unitCount(); ++unit) {
      if (p_ > 0) result.unitGradients.col(unit) = part_.unitGradients.col(unit);
      if (!isCurved_) result.unitLogLiks[unit] = part_.unitLogLiks[unit];
    }
  }

  // [factor][from][to][parameter]
  double* derivativeOf(int factor, int from, int to = 0) {
    return derivatives_.data() + ((static_cast<std::size_t>(factor) * q_ + from) * q_ + to) * p_;
  }
  double* adjointOf(int factor, int from) { return &adjoints_[(static_cast<std::size_t>(factor) * q_ + from) * q_]; }

  // d(mass' F) = d mass' F + mass' dF, each [level][parameter].
  void pushDerivative(const double* mass, const double* derivative, int factor, double* after) {
    for (int from = 0; from < q_ && p_ > 0; ++from) {
      if (mass[from] == 0) continue;
      addScaled(mass[from], derivativeOf(factor, from), after, q_ * p_);
      const double* row = factors_[factor].row(from);
      for (int to = 0; to < q_ && derivative != nullptr; ++to) {
        if (row[to] != 0) addScaled(row[to], derivative + from * p_, after + to * p_, p_);
      }
    }
  }

  void setFactors(const Batch& batch) {
    const int count = sizeOf(batch.halves);
    TransitionMatrix absorbing(q_);
    for (const int rank : layout_.absorbing) absorbing.row(rank - 1)[rank - 1] = 1;
    factors_.assign(count, absorbing);
    derivatives_.assign(static_cast<std::size_t>(count) * q_ * q_ * p_, 0);
    adjoints_.assign(isCurved_ ? count * q_ * q_ : 0, 0);
    products_.setZero(isCurved_ ? p_ : 0, isCurved_ ? p_ : 0);
    for (int entry = 0; entry < sizeOf(batch.places); ++entry) {
      const int place = batch.places[entry];
      const double chance = factors_[place / (q_ * q_)].values[place % (q_ * q_)] =
          std::exp(ofEntries_.unitLogLiks[entry]);
      if (p_ > 0) addScaled(chance, &ofEntries_.unitGradients(0, entry), derivativeOf(0, 0, place), p_);
    }
    for (int factor = 0; factor < count; ++factor) {
      const int half = batch.halves[factor];
      if (half < 0) continue;
      factors_[factor].setSquareOf(factors_[half]);
      for (int from = 0; from < q_; ++from) {
        pushDerivative(factors_[half].row(from), derivativeOf(half, from), half, derivativeOf(factor, from));
      }
    }
  }

  // After this many factors of the path at hand.
  std::span<double> massAt(int step) { return std::span(masses_).subspan(static_cast<std::size_t>(step) * q_, q_); }
  double* massDerivativeAt(int step) { return massDerivatives_.data() + static_cast<std::size_t>(step) * q_ * p_; }

  void addPath(const Batch::Path& path, Evaluation& result) {
    const Bridge& bridge = design_.bridges->list[design_.bridgeOf[path.row]];
    const int length = sizeOf(path.factors);
    masses_.assign((path.factors.size() + 1) * q_, 0);
    massDerivatives_.assign(masses_.size() * p_, 0);
    masses_[bridge.from] = 1;
    for (int step = 0; step < length; ++step) {
      if (step + 1 == length && bridge.enters != kNoLevel) massAt(step)[bridge.enters] = 0;
      factors_[path.factors[step]].push(massAt(step), massAt(step + 1));
      pushDerivative(massAt(step).data(), step > 0 ? massDerivativeAt(step) : nullptr, path.factors[step],
                     massDerivativeAt(step + 1));
    }

    backward_.assign(q_, 0);
    for (const auto& [level, count] : design_.outcomesOf(path.row)) {
      const double chance = massAt(length)[level];
      double* gradient = massDerivativeAt(length) + level * p_;
      for (int j = 0; j < p_; ++j) gradient[j] /= chance;
      backward_[level] = count / chance;
      result.logLik += count * std::log(chance);
      addScaled(count, gradient, result.gradient.data(), p_);
      if (isCurved_) addOuterProduct(count, gradient, gradient, result.information);
      if (design_.units.empty()) continue;
      result.unitLogLiks[design_.units[path.row]] += count * std::log(chance);
      addScaled(count, gradient, result.unitGradients.col(design_.units[path.row]).data(), p_);
    }
    for (int step = length - 1; step >= 0 && isCurved_; --step) {
      pullBack(massAt(step).data(), step > 0 ? massDerivativeAt(step) : nullptr, path.factors[step], backward_.data());
      backward_.swap(pulled_);
      if (step + 1 == length && bridge.enters != kNoLevel) backward_[bridge.enters] = 0;
    }
  }

  // For the term mass' F backward: adds to F's adjoint and to X, and leaves F backward in pulled_.
  void pullBack(const double* mass, const double* derivative, int factor, const double* backward) {
    pulled_.assign(q_, 0);
    for (int from = 0; from < q_; ++from) {
      pulled_[from] = dot(factors_[factor].row(from), backward, q_);
      if (mass[from] == 0) continue;
      addScaled(mass[from], backward, adjointOf(factor, from), q_);
      if (derivative == nullptr) continue;
      work_.assign(p_, 0);
      for (int to = 0; to < q_; ++to) {
        if (backward[to] != 0) addScaled(backward[to], derivativeOf(factor, from, to), work_.data(), p_);
      }
      addOuterProduct(1, derivative + from * p_, work_.data(), products_);
    }
  }

  void addCurvature(const Batch& batch, const Numbers& theta, Wanted wanted, Matrix& information) {
    for (int factor = sizeOf(batch.halves) - 1; factor >= 0; --factor) {
      const int half = batch.halves[factor];
      for (int from = 0; from < q_ && half >= 0; ++from) {
        pullBack(factors_[half].row(from), derivativeOf(half, from), half, adjointOf(factor, from));
        addScaled(1, pulled_.data(), adjointOf(half, from), q_);
      }
    }
    Design expected = batch.entries;
    expected.units.clear();
    for (int entry = 0; entry < sizeOf(batch.places); ++entry) {
      const double count = adjoints_[batch.places[entry]] * std::exp(ofEntries_.unitLogLiks[entry]);
      expected.outcomes[entry].count = expected.totals[entry] = count;
      const double* score = &ofEntries_.unitGradients(0, entry);
      if (count > 0) addOuterProduct(-count, score, score, information);
    }
    oneStepLikelihood(layout_, expected)->evaluate(theta, wanted, part_);
    for (int j = 0; j < p_; ++j) {
      for (int i = 0; i < p_; ++i) information(i, j) += part_.information(i, j) - products_(i, j) - products_(j, i);
    }
  }

  const Layout& layout_;
  const Design& design_;
  // The levels, and the parameters whose derivatives are wanted.
  int q_;
  int p_ = 0;
  bool isCurved_ = false;
  // The rows that span no gap.
  Design direct_;
  std::vector<Batch> batches_;
  Evaluation part_;
  Evaluation ofEntries_;
  // Of the batch at hand.
  std::vector<TransitionMatrix> factors_;
  Numbers derivatives_;
  Numbers adjoints_;
  Matrix products_;
  // Of the path at hand.
  Numbers masses_;
  Numbers massDerivatives_;
  Numbers backward_;
  Numbers pulled_;
  Numbers work_;
};

}  // namespace

std::unique_ptr<Likelihood> bridgedLikelihood(const Layout& layout, const Design& design) {
  return std::make_unique<BridgedLikelihood>(layout, design);
}

}  // namespace arosm
