#pragma once

#include <span>

#include "arosm/fit.h"
#include "model/predictor.h"

namespace arosm {

// How a slope times a predictor is spread over the levels, for terms that do not act along the scores.
struct Shape {
  // The weight of level `to` after level `from`. Null: its share of the exponentially weighted past.
  double (*ofStep)(int from, int to) = nullptr;
};

// What a term makes its predictors from.
struct TermInput {
  // With the options that it implies.
  const ModelSpec& spec;
  const Data& data;
  // Those that count.
  const Rows& rows;
  // Null for a model that is given by its values, which has no rows.
  const Frame* frame = nullptr;
};

// One named part of a model. It adds shape_k (slopes' z) to eta_k, with a slope for each of its predictors z. Slopes
// are unbounded and start at 0; the predictors carry their labels and their units.
struct Term {
  // The field of ModelSpec that brings it in, and the name of its slopes in Parameters, if they have one.
  const char* name;
  const char* symbol = nullptr;
  CoefficientKind kind = CoefficientKind::kDynamics;
  // Null: along the scores, which every family with predictors has in some form.
  const Shape* shape = nullptr;
  // Its predictors add up to 1, so their slopes take up what is subtracted from the others of its shape.
  bool isIntercept = false;
  // Its one predictor is never observed. Its slope is a standard deviation: it has no sign, and does not start at 0.
  bool isUnseen = false;
  bool readsCovariates = false;
  bool recallsStay = false;
  bool recallsWeightedPast = false;

  bool (*isIn)(const ModelSpec& spec);
  Predictors (*predictors)(const TermInput& input);
  // Its slopes among given values, in the order of its predictors. It writes the options that they amount to.
  // Null where Parameters has no such slopes.
  Numbers (*given)(const Parameters& parameters, ModelSpec& spec) = nullptr;
};

// The terms of a model, in the order of the equation.
std::vector<const Term*> termsOf(const ModelSpec& spec);
std::span<const Term* const> allTerms();

Predictors listPredictors(const ModelSpec& spec, const Sample& sample);
// For a model that is given by its values.
Predictors listPredictors(const ModelSpec& spec, const Data& empty);

// With the spec's half-life, where it fixes one.
Recall recallOf(const ModelSpec& spec);

// For Term::given, where a yes/no option has one slope.
Numbers givenAlone(double slope, bool& option);

}  // namespace arosm
