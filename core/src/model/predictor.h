#pragma once

#include "arosm/model_spec.h"
#include "series/frame.h"

namespace arosm {

// One column z of the linear predictor.
struct Predictor {
  enum class Kind {
    kLag,        // byLevel[the past level]: its rank, an indicator or a fixed score
    kScoreLag,   // the past level's estimated score; byLevel holds ranks, as a stand-in until there are scores
    kNumber,     // a covariate
    kIndicator,  // of one category of a covariate
  };

  Kind kind = Kind::kLag;
  std::string name{};
  // The lag, or the covariate's position in the data.
  int source = 0;
  int category = 0;
  Numbers byLevel{};
  int group = 0;
  // The fit works with (z - centre) / scale.
  double mean = 0;
  double centre = 0;
  double scale = 1;

  bool isLag() const { return kind == Kind::kLag || kind == Kind::kScoreLag; }

  double fromCovariate(double value) const {
    return kind == Kind::kIndicator ? static_cast<double>(value == category) : value;
  }
};

std::vector<Predictor> lagPredictors(const ModelSpec& spec, const Names& labels);

// The lags, then the covariates, with an indicator for each category that occurs but the reference.
std::vector<Predictor> listPredictors(const ModelSpec& spec, const Sample& sample);

}  // namespace arosm
