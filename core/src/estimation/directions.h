#pragma once

#include "estimation/constraints.h"
#include "support/linear_algebra.h"

namespace arosm {

// Coordinates around one point in which the constraints are plain bounds. In each simplex the widest gap,
// the pivot, gives what the others take.
class Directions {
 public:
  // For a step uphill. In each group whose slopes exceed `stretchAbove`, the best-known slope is held and the scores
  // stretch instead. That makes a one-predictor model concave, and straightens the ridges along which fits diverge.
  static Directions forOptimising(const Constraints& constraints, const Numbers& theta, const Matrix& information,
                                  double stretchAbove);

  // For inference, given the ties or free of them. A unit step in any direction moves the linear predictor by about 1.
  static Directions forInference(const Constraints& constraints, const Numbers& theta, bool opensTies);

  int count() const { return static_cast<int>(lower_.size()); }
  const Numbers& lower() const { return lower_; }
  const Numbers& upper() const { return upper_; }

  Vector reduce(const Vector& gradient) const;
  Matrix reduce(const Matrix& information) const;
  Numbers expand(const Vector& step) const;

  // The largest share of a step, up to 1, that leaves each pivot some of its width.
  double safeShare(const Numbers& theta, const Vector& step) const;

  // The point after a step, with the scores back on their scale.
  Numbers move(const Numbers& theta, const Vector& step) const;

 private:
  static constexpr double kNoBound = std::numeric_limits<double>::infinity();

  struct Link {
    int direction;
    int parameter;
    double weight;
  };

  Directions(const Constraints& constraints, int size);
  int open(double lower = -kNoBound, double upper = kNoBound);
  void addGaps(const Simplex& simplex, const Numbers& theta, double weight, bool withTied);

  const Constraints* constraints_;
  int size_;
  std::vector<Link> links_;
  std::vector<int> pivots_;
  Numbers lower_;
  Numbers upper_;
};

}  // namespace arosm
