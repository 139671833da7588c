#include "estimation/starts.h"

#include <algorithm>
#include <cmath>

#include "estimation/constraints.h"
#include "estimation/tuning.h"
#include "support/linear_algebra.h"
#include "support/lists.h"

namespace arosm {
namespace {

// The scores that correlate best with some combination of the predictors: the leading singular vector of the
// whitened means per level, which to first order is that of the multinomial slopes.
Numbers canonicalScores(const Layout& layout, const Design& design, const Group& group) {
  const int width = sizeOf(group.columns);
  const int slots = sizeOf(layout.levels);
  Matrix sums = Matrix::Zero(width, slots);
  Matrix squares = design.sumsOfProducts(group.columns);
  Vector counts = Vector::Zero(slots);
  Vector z(width);
  for (int row = 0; row < design.rowCount(); ++row) {
    for (int j = 0; j < width; ++j) z[j] = design.row(row)[group.columns[j]];
    for (const auto& [level, count] : design.outcomesOf(row)) {
      sums.col(layout.slots[level]) += count * z;
      counts[layout.slots[level]] += count;
    }
  }
  const Vector mean = sums.rowwise().sum() / counts.sum();
  for (int j = 0; j < width; ++j) squares.col(j) -= counts.sum() * mean[j] * mean;
  squares.diagonal().array() += 1e-9 * counts.sum();
  for (int k = 0; k < slots; ++k) sums.col(k) = (sums.col(k) - counts[k] * mean) / std::sqrt(counts[k]);
  if (!factorise(squares)) return {};
  Matrix whitened = sums;
  for (int k = 0; k < slots; ++k) solveFactored(squares, whitened.col(k));
  const Vector leading = leadingVector(product(sums.transpose(), whitened));
  Numbers scores(slots);
  for (int k = 0; k < slots; ++k) scores[k] = leading[k] / std::sqrt(counts[k]);
  return scores;
}

void startSigma(const Layout& layout, Numbers& theta) {
  if (!layout.effect || std::abs(theta[layout.effect->at]) >= tuning::kLeastFirstSigma) return;
  theta[layout.effect->at] = tuning::kFirstSigma;
}

}  // namespace

Numbers neutralTheta(const Layout& layout, const Design& design) {
  const Numbers totals = design.levelTotals();
  const double all = design.total();
  Numbers theta(layout.size);
  double below = 0;
  for (int gap = 0; gap < layout.gapCount(); ++gap) {
    below += totals[layout.levels[gap]];
    theta[gap] =
        std::log(layout.family == Family::kCumulative ? below / (all - below)
                                                      : totals[layout.levels[gap + 1]] / totals[layout.levels[0]]);
  }
  for (const Group& group : layout.groups) setGapsAtAllKnots(layout, group, Numbers(layout.gapCount(), 1), theta);
  if (layout.halfLife) theta[layout.halfLife->at] = std::log(layout.recall.halfLife);
  startSigma(layout, theta);
  return theta;
}

double neutralHeight(const Design& design) {
  const double all = design.total();
  double height = 0;
  for (const double total : design.levelTotals()) height += total > 0 ? total * std::log(total / all) : 0;
  return height;
}

NumberTable standardGaps(const Layout& layout, const Design& design, const Group& group) {
  const int count = layout.gapCount();
  NumberTable starts{Numbers(count, 1)};
  const Numbers scores = group.columns.size() > 1 ? canonicalScores(layout, design, group) : Numbers{};
  for (const double sign : {1.0, -1.0}) {
    Numbers gaps(count);
    int rising = 0;
    for (int gap = 0; gap + 1 < sizeOf(scores); ++gap) {
      gaps[gap] = std::max(0.0, sign * (scores[gap + 1] - scores[gap]));
      if (gaps[gap] > 0) ++rising;
    }
    if (rising > 1) starts.push_back(gaps);
  }
  for (int gap = 0; gap < count && count > 1; ++gap) {
    if (!group.tied[gap]) starts.emplace_back(count)[gap] = 1;
  }
  return starts;
}

Numbers randomGaps(int count, Random& random) {
  const double keep = 0.3 + 0.7 * random.uniform();
  Numbers gaps(count);
  for (double& gap : gaps) gap = random.uniform() < keep ? -std::log(random.uniform()) : 0;
  return gaps;
}

Numbers inheritedGaps(const Layout& layout, const Group& group, int knot, const Model& model) {
  Numbers gaps(layout.gapCount());
  const Layout& known = model.layout;
  if (known.scoredPredictorCount() == 0) return gaps;
  const Group* source = &known.groups.front();
  for (const Slope& slope : known.slopes()) {
    const bool shared = std::any_of(group.columns.begin(), group.columns.end(), [&](int column) {
      return layout.predictors[column].isSameAs(known.predictors[slope.column]);
    });
    if (shared && group.shape == nullptr) source = &known.groups[slope.group];
  }
  const KnotPosition position = TimeRange{0, group.knots - 1.0}.locate(knot, source->knots);
  const Numbers first = model.scores(*source, position.before);
  const Numbers second = position.weight > 0 ? model.scores(*source, position.before + 1) : first;
  const auto scoreAt = [&](int slot) {
    return std::lerp(first[layout.levels[slot]], second[layout.levels[slot]], position.weight);
  };
  for (int gap = 0; gap < layout.gapCount(); ++gap) gaps[gap] = std::max(0.0, scoreAt(gap + 1) - scoreAt(gap));
  return gaps;
}

Numbers inheritedTheta(const Layout& layout, const Model& model) {
  const Layout& known = model.layout;
  const bool canLoseLevels =
      layout.family != Family::kCumulative && layout.levelGroupCount() == 0 && !layout.hasScoreLags();
  if (known.family != layout.family || !containsAll(known.levels, layout.levels)) return {};
  if (known.levels != layout.levels && !canLoseLevels) return {};
  const Numbers given = known.userValues(model.theta);
  Numbers values(layout.size);
  for (const Group& group : layout.groups) {
    for (int knot = 0; knot < group.knots && group.hasFreeScores(); ++knot) {
      setGaps(layout, group, knot, inheritedGaps(layout, group, knot, model), values);
    }
  }
  values = layout.userValues(values);
  const auto interceptOf = [&](int slot) {
    const int own = known.slots[layout.levels[slot]];
    return own == 0 ? 0 : given[own - 1];
  };
  for (int slot = 1; slot < layout.slotCount(); ++slot) values[slot - 1] = interceptOf(slot) - interceptOf(0);
  // Where an end of the score vector is lost, the rest stretches.
  const auto spanOf = [&](const Group& group) {
    if (!group.hasFreeScores() || known.levels == layout.levels) return 1.0;
    const Numbers scores = model.scores(group, 0);
    return scores[layout.levels.back()] - scores[layout.levels.front()];
  };
  const std::vector<Slope> knownSlopes = known.slopes();
  for (const Slope& slope : layout.slopes()) {
    const Predictor& predictor = layout.predictors[slope.column];
    for (const Slope& other : knownSlopes) {
      const Predictor& source = known.predictors[other.column];
      // A level's own slope starts at the one that all levels shared.
      const bool wasShared = source.term == predictor.term && predictor.level >= 0 && source.level < 0;
      const bool sameGroup = known.groups[other.group].level == layout.groups[slope.group].level;
      if (sameGroup && (wasShared || source.isSameAs(predictor))) {
        values[slope.at] = given[other.at] * spanOf(known.groups[other.group]);
      }
    }
  }
  if (layout.halfLife) values[layout.halfLife->at] = std::log(layout.recall.halfLife);
  startSigma(layout, values);
  return layout.thetaOf(values);
}

void clearSlopes(const Layout& layout, const Group& group, Numbers& theta) {
  std::fill_n(theta.begin() + group.slopesAt, group.columns.size(), 0);
  startSigma(layout, theta);
}

void setGaps(const Layout& layout, const Group& group, int knot, const Numbers& gaps, Numbers& theta) {
  if (!group.hasFreeScores()) return;
  Simplex simplex;
  for (int gap = 0; gap < layout.gapCount(); ++gap) {
    const int at = layout.gapsOf(group, knot) + gap;
    theta[at] = group.tied[gap] ? 0 : gaps[gap];
    if (!group.tied[gap]) simplex.gaps.push_back(at);
  }
  simplex.normalise(theta);
}

void setGapsAtAllKnots(const Layout& layout, const Group& group, const Numbers& gaps, Numbers& theta) {
  for (int knot = 0; knot < group.knots; ++knot) setGaps(layout, group, knot, gaps, theta);
}

}  // namespace arosm
