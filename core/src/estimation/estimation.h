#pragma once

#include "estimation/columns.h"
#include "estimation/peak_search.h"

namespace arosm {

// A model at its highest peak.
struct Estimation {
  Model model;
  double logLik = 0;
  int df = 0;
  int n = 0;
  std::vector<DroppedPredictor> dropped;
  // These three are empty for a model in closed form: the saturated chain, or a sample with one level.
  Layout layout;
  Design design;
  Search search;

  bool isClosedForm() const { return search.peaks.empty(); }
  bool hasOneLevel() const { return std::count(model.occurs.begin(), model.occurs.end(), true) == 1; }
  const Numbers& theta() const { return search.peaks[0].theta; }
  bool reachedPeak() const { return isClosedForm() || search.peaks[0].isStationary() || search.peaks[0].runsAway; }
};

// The spec has been checked, and the sample has rows.
Estimation estimate(const Sample& sample, const ModelSpec& spec, SearchOptions options = {});

// Throws unless the sample has rows, and more than one level among their responses.
void requireVariation(const Sample& sample, int order);

// One model on all the rows that it can use, after every check of the input.
class FittedData {
 public:
  FittedData(const Data& data, const ModelSpec& spec, const SearchOptions& options = {});

  Sample sample() const { return {frame, frame.levels(), rows}; }

  Frame frame;
  RowAccount account;
  Rows rows;
  Estimation estimation;
};

}  // namespace arosm
