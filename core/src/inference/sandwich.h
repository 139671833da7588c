#pragma once

#include "inference/reference_distribution.h"
#include "inference/whitening.h"

namespace arosm {

// Hypotheses that some values are 0, turned into uncorrelated ones of unit variance under the model.
struct Hypotheses {
  // Adds what the earlier ones leave of this one, by Gram and Schmidt. The gradient is in whitened coordinates.
  void add(double value, Vector gradient);

  int count() const { return sizeOf(values); }
  // Wald's statistic under the model.
  double statistic() const { return dot(values.data(), values.data(), count()); }

  Numbers values;
  std::vector<Vector> gradients;
};

// The robust variance of functions of an estimate. With I the information and s a piece's part of the gradient of the
// log-likelihood, a function with the gradient g moves by g' I^-1 s for each piece; IndependentSums does the rest.
// All that it asks of the likelihood is those gradients.
class Sandwich {
 public:
  Sandwich(const Estimation& estimation, const Sample& sample, ErrorOptions options, Whitening whitening);

  const Whitening& whitening() const { return whitening_; }
  const IndependentSums& sums() const { return sums_; }

  // The gradients are orthonormal, in whitened coordinates, so the variances are multiples of the model's.
  std::vector<Variance> variancesOf(const std::vector<Vector>& gradients, Dependence dependence = {}) const;
  // That all of them hold. kNone where there is no variance.
  double p(const Hypotheses& hypotheses, const Reference& reference, Dependence dependence = {}) const;
  // The clustered error of a value whose I^-1 g, in theta, is this.
  double clusteredError(const Vector& change) const;

 private:
  Whitening whitening_;
  IndependentSums sums_;
  // [piece][parameter]
  Matrix scores_;
};

}  // namespace arosm
