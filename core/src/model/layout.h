#pragma once

#include "model/term.h"

namespace arosm {

// Where a time falls among equally spaced knots: `weight` of the way from knot `before` to the next.
struct KnotPosition {
  int before = 0;
  double weight = 0;
};

struct TimeRange {
  double first = 0;
  double last = 0;

  // Times outside the range hold the nearest knot; kNone is the last.
  KnotPosition locate(double time, int knots) const;
};

// Predictors whose sum is spread over the levels in one way: by the same scores, or by the same shape.
struct Group {
  const Shape* shape = nullptr;
  // As in Predictor::group; -1 for a shape.
  int id = 0;
  // For a multinomial model, the one level that these slopes belong to.
  int level = -1;
  std::vector<int> columns{};
  int slopesAt = 0;
  // Free scores are held as the gaps between neighbours, knot after knot.
  int gapsAt = -1;
  int knots = 1;
  // Per gap: held at 0 by the user.
  std::vector<bool> tied{};
  // Per level, where there are scores and they are not free.
  Numbers fixedScores{};

  bool hasFreeScores() const { return gapsAt >= 0; }
};

// The slope of one predictor in one group.
struct Slope {
  int at = 0;
  int column = 0;
  int group = 0;

  bool operator==(const Slope&) const = default;
};

// A parameter that shapes the past itself, and that must stay within a range.
struct BoundedParameter {
  int at = 0;
  double lower = 0;
  double upper = 0;
};

// Where each parameter stands in the vector theta: intercepts (or thresholds), each group's gaps and slopes, and last
// the log of an estimated half-life. Only levels that occur have parameters, so those are numbered apart: a level's
// slot is its position among the levels that occur.
struct Layout {
  Family family = Family::kStereotype;
  Recall recall;
  // Per slot, its level. Per level, its slot, or that of the nearest level below that occurs.
  std::vector<int> levels;
  std::vector<int> slots;
  Predictors predictors;
  // Those with scores come first.
  std::vector<Group> groups;
  TimeRange times;
  std::optional<BoundedParameter> halfLife;
  // The slope sigma of the series effect, which is the last predictor along the scores.
  std::optional<Slope> effect;
  int size = 0;
  // As in ModelSpec.
  std::vector<int> absorbing;
  std::vector<int> dated;
  AllowedMoves moves = AllowedMoves::kAny;
  // A multinomial model that stands for a saturated chain, whose empty cells are no fault.
  bool isSaturated = false;

  bool allows(int from, int to) const { return isAllowed(moves, from, to); }
  bool movesOneWay() const { return moves != AllowedMoves::kAny; }
  // The last levels that a finite chain depends on.
  int historyLength() const { return std::max(recall.order, absorbing.empty() && !movesOneWay() ? 0 : 1); }
  int levelCount() const { return static_cast<int>(slots.size()); }
  int slotCount() const { return static_cast<int>(levels.size()); }
  // Also the number of intercepts.
  int gapCount() const { return slotCount() - 1; }
  bool occurs(int level) const { return levels[slots[level]] == level; }
  bool hasScoreLags() const { return !predictors.empty() && predictors[0].isScoreLag; }
  bool hasShapes() const { return !groups.empty() && groups.back().shape != nullptr; }
  bool drifts() const { return !groups.empty() && groups[0].knots > 1; }
  bool hasFreeScores() const;
  bool weighsByShares() const;
  // The first groups, which are each one level's own: those of a multinomial model.
  int levelGroupCount() const { return !groups.empty() && groups[0].level >= 0 ? gapCount() : 0; }
  int gapsOf(const Group& group, int knot) const { return group.gapsAt + knot * gapCount(); }

  // Predictor by predictor.
  std::vector<Slope> slopes() const;
  // The position of that predictor's (first) slope, or -1.
  int slopeOf(const Predictor& predictor) const;
  // The position of the group with these scores, or -1.
  int scoredGroup(int id) const;
  int scoredPredictorCount() const;

  // Ties that the estimates reach count as parameters; the user's do not.
  int degreesOfFreedom() const;

  // Theta in the user's units, with each gap replaced by the score above it; the half-life stays a log.
  Numbers userValues(const Numbers& theta) const;
  // The inverse.
  Numbers thetaOf(Numbers values) const;
};

// The levels that occur, and no parameters: the layout of a saturated chain.
Layout bareLayout(const ModelSpec& spec, const std::vector<int>& responseCounts);

// Its half-life is held at that of `recall`.
Layout makeLayout(const ModelSpec& spec, const Recall& recall, const std::vector<int>& responseCounts,
                  Predictors predictors, TimeRange times);

}  // namespace arosm
