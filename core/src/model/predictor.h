#pragma once

#include <cmath>

#include "model/past.h"
#include "model/spline.h"

namespace arosm {

struct Term;

// What a predictor takes from one covariate: the number, the indicator of a category, or a column of a spline.
struct Factor {
  // Its position in the data, or kFirstValuePosition.
  int covariate = 0;
  int category = 0;
  Numbers knots{};
  int splineColumn = 0;
  // Over the rows that count: the covariate's mean, or the category's share.
  double mean = 0;

  // kNone stands for the mean.
  double at(double value) const {
    if (category > 0) return std::isnan(value) ? mean : static_cast<double>(value == category);
    if (std::isnan(value)) value = mean;
    return splineColumn == 0 ? value : arosm::splineColumn(knots, splineColumn, value);
  }
};

// One column z of the equation, which gets a slope: a function of the past, times factors. Either may be absent.
struct Predictor {
  const Term* term = nullptr;
  std::string name{};
  // What it is one column of, such as "lag 1", "group" or "lag 1 × group".
  std::string source{};
  std::function<double(const Past&)> ofPast{};
  std::vector<Factor> factors{};
  // 0 for the scores of the lags, else the 1-based position in ownScores.
  int group = 0;
  // The one level that it speaks of, if any.
  int level = -1;
  bool isIndicator = false;
  EffectKind kind = EffectKind::kCovariate;
  // Its part of the past is a level's estimated score; ofPast gives that level's rank. With factors, it is lag 1's.
  bool isScoreLag = false;

  // The fit works with (z - centre) / scale.
  double mean = 0;
  double centre = 0;
  double scale = 1;

  bool hasCovariate() const { return !factors.empty(); }
  bool isSameAs(const Predictor& other) const { return term == other.term && name == other.name; }

  // The product of the factors, where valueOf(position) gives a covariate's value.
  template <typename ValueOf>
  double outsidePart(const ValueOf& valueOf) const {
    double product = 1;
    for (const Factor& factor : factors) product *= factor.at(valueOf(factor.covariate));
    return product;
  }
  double outsidePart(const Frame& frame, int row) const {
    return outsidePart([&](int position) { return frame.covariateValue(position, row); });
  }
  double value(const Past& past, double outside) const { return ofPast ? ofPast(past) * outside : outside; }
  double standardised(double z) const { return (z - centre) / scale; }
};

using Predictors = std::vector<Predictor>;

}  // namespace arosm
