#pragma once

#include "estimation/columns.h"
#include "estimation/multistart.h"

namespace arosm {

// A model at its highest maximum.
struct Estimation {
  Model model;
  double logLik = 0;
  int df = 0;
  int n = 0;
  std::vector<DroppedPredictor> dropped;
  // Both are empty for a model in closed form: the saturated chain, or a sample with one level.
  Design design;
  LocalMaxima maxima;
  // The one at which the predictors were screened and standardised.
  double firstHalfLife = kNone;

  const Layout& layout() const { return model.layout; }
  const Numbers& theta() const { return model.theta; }
  double aic() const { return -2 * logLik + 2 * df; }
  double bic() const { return -2 * logLik + std::log(n) * df; }
  bool isClosedForm() const { return maxima.found.empty(); }
  bool hasOneLevel() const { return layout().slotCount() == 1; }
  bool reachedMaximum() const { return isClosedForm() || maxima.best().isStationary() || maxima.best().runsAway; }
};

// The same model, at order 0 or 1, with a likelihood that has parameters.
ModelSpec saturatedAsMultinomial(ModelSpec spec);

// The spec has been checked, and the sample has rows.
Estimation estimate(const Sample& sample, const ModelSpec& spec, MultistartOptions options = {});

// The maximum with the scores of one group held at equal steps between the declared ranks, in the layout that lets them
// move. It starts from a fit to the same rows, and holds that fit's half-life.
Estimation estimateWithEqualSpacing(const Sample& sample, ModelSpec spec, int group, const Model& from);

// The same as `estimate`, but for its trace: see rememberFits.
Estimation estimateOrRecall(const Sample& sample, const ModelSpec& spec, const MultistartOptions& options);

// The same as `estimate`, made by one worker for all that share the call.
Estimation estimateForAll(const Sample& sample, const ModelSpec& spec, const MultistartOptions& options = {});

// Of several models, which workers share out. `take` gets them in order, and `onFitted` each one where
// and when it is made.
void estimateEach(const Sample& sample, const std::vector<ModelSpec>& specs, const Progress& progress,
                  const std::function<MultistartOptions(int)>& optionsOf,
                  const std::function<void(int, Estimation&)>& take,
                  const std::function<void(int, const Estimation&)>& onFitted = {});

// What the search found, from which `restore` gives the same estimation without a search, but for its trace.
NumberTable findingsOf(const Estimation& estimation);
Estimation restore(const Sample& sample, const ModelSpec& spec, const NumberTable& findings);

// Throws unless the sample has rows, and more than one level among their responses.
void requireVariation(const Sample& sample, int order);

// One model on all the rows that it can use, after every check of the input.
class FittedData {
 public:
  FittedData(const Data& data, const ModelSpec& spec, const MultistartOptions& options = {});

  Sample sample() const { return {frame, frame.levels(), rows}; }

  Frame frame;
  RowAccount account;
  Rows rows;
  Estimation estimation;
};

}  // namespace arosm
