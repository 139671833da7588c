#pragma once

#include "model/past.h"

namespace arosm {

struct Term;

// One column z of the equation, which gets a slope: a function of the past, times a covariate. Either may be absent.
struct Predictor {
  const Term* term = nullptr;
  std::string name{};
  std::function<double(const Past&)> ofPast{};
  // The covariate's position in the data, and the category that is indicated.
  int covariate = -1;
  int category = 0;
  // 0 for the scores of the lags, else the 1-based position in ownScores.
  int group = 0;
  // The one level that it speaks of, if any.
  int level = -1;
  bool isIndicator = false;
  // It stands for a past level's estimated score; ofPast gives that level's rank.
  bool isScoreLag = false;

  // The fit works with (z - centre) / scale.
  double mean = 0;
  double centre = 0;
  double scale = 1;

  bool hasCovariate() const { return covariate >= 0; }
  bool isSameAs(const Predictor& other) const { return term == other.term && name == other.name; }

  double fromCovariate(double value) const { return category > 0 ? static_cast<double>(value == category) : value; }
  // The covariate's part, or 1.
  double outsidePart(const Data& data, int row) const {
    return hasCovariate() ? fromCovariate(data.covariates[covariate].values[row]) : 1;
  }
  double value(const Past& past, double outside) const { return ofPast ? ofPast(past) * outside : outside; }
  double standardised(double z) const { return (z - centre) / scale; }
};

using Predictors = std::vector<Predictor>;

}  // namespace arosm
