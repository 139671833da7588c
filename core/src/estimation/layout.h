#pragma once

#include "model/model.h"

namespace arosm {

// Predictors that share scores.
struct Group {
  // As in Predictor::group.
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
  // Per level, where the scores are not free.
  Numbers fixedScores{};

  bool hasFreeScores() const { return gapsAt >= 0; }
};

// Where each parameter stands in the vector theta: intercepts (or thresholds), persistence, then each group's
// gaps and slopes. Only levels that occur have parameters; a level's position among them is its slot.
struct Layout {
  Family family = Family::kStereotype;
  int order = 0;
  // Per slot, its level. Per level, its slot, or that of the nearest level below that occurs.
  std::vector<int> levels;
  std::vector<int> slots;
  std::vector<Predictor> predictors;
  std::vector<Group> groups;
  TimeRange times;
  int deltaAt = -1;
  int size = 0;

  int levelCount() const { return static_cast<int>(slots.size()); }
  // Also the number of intercepts.
  int gapCount() const { return static_cast<int>(levels.size()) - 1; }
  bool occurs(int level) const { return levels[slots[level]] == level; }
  bool hasScoreLags() const { return !predictors.empty() && predictors[0].kind == Predictor::Kind::kScoreLag; }
  int gapsOf(const Group& group, int knot) const { return group.gapsAt + knot * gapCount(); }

  // Ties that the estimates reach count as parameters; the user's do not.
  int degreesOfFreedom() const;

  // Theta in the user's units, with each gap replaced by the score above it.
  Numbers userValues(const Numbers& theta) const;

  Model model(const Numbers& theta) const;
};

Layout makeLayout(const ModelSpec& spec, const Sample& sample, const std::vector<int>& responseCounts,
                  std::vector<Predictor> predictors);

}  // namespace arosm
