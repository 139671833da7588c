#include <algorithm>
#include <cmath>

#include "estimation/climb.h"
#include "estimation/directions.h"
#include "support/lists.h"

namespace arosm {
namespace {

// The rows and columns of held directions become those of the identity, so that a solve leaves them at 0.
void restrictTo(const Matrix& matrix, const std::vector<bool>& held, double damping, Matrix& result) {
  result = matrix;
  const double floor = 1e-10 * (1 + matrix.diagonal().cwiseAbs().maxCoeff());
  for (int i = 0; i < sizeOf(held); ++i) {
    result(i, i) += damping * (std::abs(matrix(i, i)) + floor);
    if (!held[i]) continue;
    result.row(i).setZero();
    result.col(i).setZero();
    result(i, i) = 1;
  }
}

// Factorises with Marquardt's damping, raised until the matrix is positive definite. False where none will do.
bool factoriseDamped(const Matrix& information, const std::vector<bool>& held, double& damping, Matrix& factor) {
  for (int attempt = 0; attempt < 40; ++attempt) {
    restrictTo(information, held, damping, factor);
    if (factorise(factor)) return true;
    damping *= damping < 1e-6 ? 100 : 5;
  }
  return false;
}

// Raises the model g'd - d'Hd/2 subject to d >= lower: walks towards its peak, and holds each bound that it meets.
Vector boundedStep(const Matrix& information, const Vector& gradient, const Numbers& lower) {
  const int count = sizeOf(lower);
  std::vector<bool> held(count);
  for (int i = 0; i < count; ++i) held[i] = lower[i] == 0 && gradient[i] <= 0;
  Vector step = Vector::Zero(count);
  Vector towards = gradient;
  Matrix factor;
  double damping = 1e-13;
  while (count > 0) {
    if (!factoriseDamped(information, held, damping, factor)) return Vector::Constant(count, kNone);
    for (int i = 0; i < count; ++i) towards[i] = held[i] ? 0 : gradient[i] - information.col(i).dot(step);
    solveFactored(factor, towards);
    double share = 1;
    int blocking = -1;
    for (int i = 0; i < count; ++i) {
      if (held[i] || step[i] + share * towards[i] >= lower[i] || !(towards[i] < 0)) continue;
      share = (lower[i] - step[i]) / towards[i];
      blocking = i;
    }
    step += share * towards;
    if (blocking < 0) break;
    step[blocking] = lower[blocking];
    held[blocking] = true;
  }
  return step;
}

}  // namespace

Peak newtonClimb(Likelihood& likelihood, const Constraints& constraints, Numbers theta, const ClimbOptions& options) {
  const bool scoresMove = std::any_of(constraints.groups.begin(), constraints.groups.end(),
                                      [](const ScoreGroup& group) { return !group.simplices.empty(); });
  const Wanted wanted = scoresMove ? Wanted::kInformation : Wanted::kInformationGivenScores;
  Evaluation here;
  Evaluation there;
  likelihood.evaluate(theta, wanted, here);
  for (int steps = 0;; ++steps) {
    const Directions directions = Directions::forClimbing(constraints, theta, here.information, options.stretchAbove);
    const Vector gradient = directions.reduce(here.gradient);
    const Vector step = boundedStep(directions.reduce(here.information), gradient, directions.lower());
    const double slack = gradient.dot(step);
    if (!(slack >= options.tolerance) || steps == options.maxSteps) return {theta, here.logLik, slack};

    // Far from the peak the curvature can be near 0 and the step absurdly long.
    const double reach = (4 + asVector(theta).cwiseAbs().maxCoeff()) / step.cwiseAbs().maxCoeff();
    double share = std::min(directions.safeShare(theta, step), reach);
    const double rounding = 1e-12 * (1 + std::abs(here.logLik));
    for (int attempt = 0;; ++attempt) {
      if (attempt == 30) return {theta, here.logLik, slack};
      Numbers moved = directions.move(theta, share * step);
      likelihood.evaluate(moved, attempt == 0 ? wanted : Wanted::kValue, there);
      // Armijo's condition.
      if (there.logLik >= here.logLik + 0.05 * share * slack - rounding) {
        if (attempt > 0) likelihood.evaluate(moved, wanted, there);
        theta = std::move(moved);
        break;
      }
      share *= 0.4;
    }
    std::swap(here, there);
  }
}

}  // namespace arosm
