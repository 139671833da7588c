#pragma once

#include "inference/inference.h"

namespace arosm {

// The errors of smooth functions of a fitted model, by the fit's own inference.
class DeltaMethod {
 public:
  // The fit is not in closed form, has not failed, and must outlive this.
  DeltaMethod(const FittedData& fitted, ErrorOptions options)
      : diagnosis_(fitted.estimation), inference_(diagnosis_, fitted.sample(), options) {}

  const Inference& inference() const { return inference_; }
  int coordinateCount() const { return static_cast<int>(inference_.whitening().changes.cols()); }

  // [coordinate][number], for the numbers that `measure` gives for a model. It is called once, and once more for each
  // coordinate.
  Matrix gradients(const std::function<Numbers(const Model&)>& measure, const Progress& progress) const;

  // Whether no slope of these columns is infinite or unidentified.
  bool isFinite(const std::vector<int>& columns) const { return verdictOn(columns).isFinite; }
  // Of a number that rests on the slopes of these columns. Nothing is known unless they are finite.
  Uncertainty uncertaintyOf(const Vector& gradient, const std::vector<int>& columns) const;

 private:
  struct Verdict {
    Slopes slopes;
    bool isFinite = true;
    bool mayBeZero = false;
  };

  const Verdict& verdictOn(const std::vector<int>& columns) const;
  bool onlyRescales(int group) const;

  Diagnosis diagnosis_;
  Inference inference_;
  mutable std::map<std::vector<int>, Verdict> verdicts_;
};

// For a value within 0..whole: symmetric in the logit of its share.
Estimate intervalOfPart(double value, const Uncertainty& uncertainty, double whole);
// For a value within -most..most: symmetric in the atanh of its share.
Estimate intervalOfDifference(double value, const Uncertainty& uncertainty, double most);

}  // namespace arosm
