#pragma once

#include "arosm/effects.h"
#include "estimation/estimation.h"

namespace arosm {

// A predictor as the user knows it, and the values that it is set to.
struct Dial {
  std::string name{};
  EffectKind kind = EffectKind::kCovariate;
  // The covariate's position, or the lag.
  int place = 0;
  // The columns of the equation that read it.
  std::vector<int> columns{};
  // Numbers, category codes or ranks, rising: the points of its curve.
  Numbers values{};
  // Each change runs from the first to one of the others.
  Numbers ends{};
  // The positions of the dials that it interacts with, and the few values at which it stands for them.
  std::vector<int> partners{};
  Numbers stops{};
};

std::vector<Dial> dialsOf(const FittedData& fitted, const ModelSpec& spec);

CovariateValue labelOf(const Dial& dial, double value, const Data& data);

// The columns with a factor of the covariate at this position.
std::vector<int> columnsReading(const Layout& layout, int position);

// The values that occur in these rows, rising.
Numbers distinctValues(const Numbers& values, const Rows& rows);

// The code of the category that the model sets the others against, among the codes that occur.
double referenceCode(const Covariate& covariate, const Numbers& codes, const ModelSpec& spec);

}  // namespace arosm
