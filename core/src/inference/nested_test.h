#pragma once

#include "inference/inference.h"

namespace arosm {

struct NestedTest {
  double p = kNone;
  // How many times larger dependence beyond the model makes the likelihood ratio; at least 1.
  double designEffect = 1;
  // It is the fit's own test of the slopes that the smaller model lacks, which holds where chi-square does not.
  bool isOfSlopes = false;
};

// What robust tests against nested models need of one fit, so that the fit itself need not be kept.
class NestedTests {
 public:
  // For the model's own errors: the likelihood ratio against chi-square.
  NestedTests() = default;
  NestedTests(const Inference& inference, const Sample& sample, const ModelSpec& spec,
              const std::vector<ModelSpec>& rivals);
  // Of a saturated chain.
  NestedTests(const Model& model, const Sample& sample, ErrorOptions options);

  // Against a smaller model, which is the rival at this position. The statistic is the likelihood ratio's.
  NestedTest against(int rival, const Model& smaller, const NestedTests& ofSmaller, double statistic, int df) const;

 private:
  struct OfSlopes {
    // The predictors that the smaller model must have for the test to be its own.
    int keptPredictors = 0;
    double p = kNone;
  };

  void setDegreesOfFreedom(const ErrorMethod& method);

  std::map<int, OfSlopes> ofSlopes_;
  // For each variance of IndependentSums: the trace of the robust covariance over the model's, and its degrees of
  // freedom.
  Numbers traces_;
  Numbers errorDfs_;
  double parameters_ = 0;
};

}  // namespace arosm
