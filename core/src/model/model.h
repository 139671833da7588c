#pragma once

#include <map>

#include "model/predictor.h"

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

// What the law of the next level depends on besides the history.
struct Conditions {
  // Per predictor; the lags' entries are unused.
  Numbers values{};
  double time = kNone;
};

// A model with values, in the user's units: all that it takes to give the law of the next level.
struct Model {
  // Adds scores[k] (slopes' z) to level k. A multinomial model has one per level, with indicator scores.
  struct Term {
    int group = 0;
    // [knot][level]
    NumberTable scores{};
    // Per predictor; 0 outside the group.
    Numbers slopes{};

    double scoreAt(KnotPosition position, int level) const {
      const double before = scores[position.before][level];
      return position.weight == 0 ? before : before + position.weight * (scores[position.before + 1][level] - before);
    }
  };

  Family family = Family::kStereotype;
  int order = 0;
  // Levels that do not occur have probability 0.
  std::vector<bool> occurs;
  // Per level: the intercept, or for the cumulative family the threshold above it.
  Numbers alpha;
  std::vector<Predictor> predictors;
  std::vector<Term> terms;
  double delta = 0;
  TimeRange times;
  // The saturated chain: a law per observed history, and `marginal` for any other.
  std::map<Levels, Numbers> lawByHistory;
  Numbers marginal;

  int levelCount() const { return static_cast<int>(occurs.size()); }
  bool dependsOnHistoryAlone() const;

  void nextLaw(History history, const Conditions& conditions, std::span<double> law) const;

  // log P(k) up to a constant, which stays finite where P(k) itself underflows.
  void logWeights(History history, const Conditions& conditions, std::span<double> weights) const;

  void readConditions(const Frame& frame, int row, Conditions& conditions) const;

  // Every covariate at its mean, and the scores at the last knot.
  Conditions meanConditions() const;
};

// Throws where the values do not make a model. Drifting scores span the times 1..length.
Model modelFromParameters(const Parameters& parameters, int length = 1);

// The model that estimates these parameters.
ModelSpec specOf(const Parameters& parameters);

// "1", "2", ...
Names rankLabels(int levelCount);

}  // namespace arosm
