#pragma once

#include <map>

#include "model/layout.h"

namespace arosm {

// What the distribution of the next level depends on besides the past.
struct Conditions {
  // Per predictor: the product of its factors, or 1.
  Numbers values{};
  double time = kNone;
};

// A model with values: all that it takes to give the distribution of the next level.
struct Model {
  Layout layout;
  Numbers theta;

  // The saturated chain: a distribution per observed history, from the most recent level back, and `marginal` for any
  // other.
  std::map<Levels, Numbers> distributionByHistory{};
  Numbers marginal{};

  // With the series effect, per series of the frame: the mean of u given the rows that the fit saw.
  Numbers effects{};

  int levelCount() const { return layout.levelCount(); }
  int order() const { return layout.recall.order; }
  // Levels that do not occur have probability 0.
  bool occurs(int level) const { return layout.occurs(level); }
  bool isFinite() const { return layout.recall.isFinite(); }
  bool dependsOnLastLevelsAlone() const;
  bool absorbs(int level) const { return contains(layout.absorbing, level + 1); }
  bool isAbsorbed(const Past& past) const {
    return !layout.absorbing.empty() && !past.isEmpty() && absorbs(past.atLag(1));
  }

  // The steps after which a simulation has forgotten its start.
  int burnIn() const;

  Past emptyPast() const { return {layout.recall, levelCount()}; }
  // A group's scores at a knot, per level.
  Numbers scores(const Group& group, int knot) const;

  // valueOf(position) gives a covariate's value, or the first rank at kFirstValuePosition; kNone is its mean.
  template <typename ValueOf>
  void setConditions(double time, const ValueOf& valueOf, Conditions& conditions) const {
    conditions.time = time;
    conditions.values.resize(layout.predictors.size());
    for (int j = 0; j < sizeOf(layout.predictors); ++j)
      conditions.values[j] = layout.predictors[j].outsidePart(valueOf);
  }
  void readConditions(const Frame& frame, int row, Conditions& conditions) const;
};

// The key of Model::distributionByHistory.
Levels lastLevels(const Past& past, int order);

// Throws where the values do not make a model. Drifting scores span the times 1..length.
Model modelFromParameters(const Parameters& parameters, int length = 1);

// The model that estimates these parameters.
ModelSpec specOf(const Parameters& parameters);

// Levels "1", "2", ... and the parameters' covariates, without rows.
Data emptyDataFor(const Parameters& parameters);

}  // namespace arosm
