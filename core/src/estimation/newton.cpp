#include <algorithm>
#include <cmath>
#include <utility>

#include "estimation/directions.h"
#include "estimation/optimiser.h"
#include "support/lists.h"

namespace arosm {
namespace {

using namespace tuning;

// The rows and columns of held directions become those of the identity, so that a solve leaves them at 0.
void restrictTo(const Matrix& matrix, const std::vector<bool>& held, double damping, Matrix& result) {
  result = matrix;
  const double floor = kDampingFloor * (1 + matrix.diagonal().cwiseAbs().maxCoeff());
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
  for (int attempt = 0; attempt < kMaxDampings; ++attempt) {
    restrictTo(information, held, damping, factor);
    if (factorise(factor)) return true;
    damping *= damping < kNegligibleDamping ? kDampingLeap : kDampingGrowth;
  }
  return false;
}

// Raises the model g'd - d'Hd/2 within the bounds: walks towards its maximum, and holds each bound that it meets.
Vector boundedStep(const Matrix& information, const Vector& gradient, const Numbers& lower, const Numbers& upper) {
  const int count = sizeOf(lower);
  std::vector<bool> held(count);
  for (int i = 0; i < count; ++i) held[i] = gradient[i] <= 0 ? lower[i] == 0 : upper[i] == 0;
  Vector step = Vector::Zero(count);
  Vector towards = gradient;
  Matrix factor;
  double damping = kFirstDamping;
  while (count > 0) {
    if (!factoriseDamped(information, held, damping, factor)) return Vector::Constant(count, kNone);
    for (int i = 0; i < count; ++i) towards[i] = held[i] ? 0 : gradient[i] - information.col(i).dot(step);
    solveFactored(factor, towards);
    double share = 1;
    int blocking = -1;
    const auto boundAhead = [&](int i) { return towards[i] < 0 ? lower[i] : upper[i]; };
    for (int i = 0; i < count; ++i) {
      if (held[i] || towards[i] == 0 || !((boundAhead(i) - step[i]) / towards[i] < share)) continue;
      share = (boundAhead(i) - step[i]) / towards[i];
      blocking = i;
    }
    step += share * towards;
    if (blocking < 0) break;
    step[blocking] = boundAhead(blocking);
    held[blocking] = true;
  }
  return step;
}

// A share of a step that was too long, and the log-likelihood that it lost.
struct Overshoot {
  double share = kNone;
  double loss = kNone;
};

// Far out the likelihood is level up to a wall, and then falls in a line, which two overshoots show.
double shareAfter(const Overshoot& before, const Overshoot& now) {
  const double wall = now.share - now.loss * (before.share - now.share) / (before.loss - now.loss);
  const double usual = kBacktrackFactor * now.share;
  return wall > 0 && wall < usual ? wall : usual;
}

}  // namespace

LocalMaximum optimiseByNewton(Likelihood& likelihood, const Constraints& constraints, Numbers theta,
                              const OptimiserOptions& options) {
  const bool scoresMove = std::any_of(constraints.groups.begin(), constraints.groups.end(),
                                      [](const ScoreGroup& group) { return !group.simplices.empty(); });
  const bool allMove = scoresMove || !constraints.bounded.empty() || constraints.unbounded.size() == theta.size();
  const Wanted wanted = allMove ? Wanted::kInformation : Wanted::kInformationGivenScores;
  Evaluation here;
  Evaluation there;
  likelihood.evaluate(theta, wanted, here);
  for (LocalMaximum maximum{std::move(theta)};;) {
    const Directions directions =
        Directions::forOptimising(constraints, maximum.theta, here.information, options.stretchAbove);
    const Vector gradient = directions.reduce(here.gradient);
    const Vector step =
        boundedStep(directions.reduce(here.information), gradient, directions.lower(), directions.upper());
    maximum.logLik = here.logLik;
    maximum.decrement = gradient.dot(step);
    maximum.steps.push_back({maximum.logLik, maximum.decrement, maximum.size()});
    if (maximum.decrement < options.tolerance) {
      maximum.next = directions.move(maximum.theta, directions.safeShare(maximum.theta, step) * step);
      if (wanted == Wanted::kInformation) maximum.evaluation = std::make_shared<Evaluation>(std::move(here));
      return maximum;
    }
    if (std::isnan(maximum.decrement) || sizeOf(maximum.steps) > options.maxSteps) return maximum;
    if (options.givesUp && options.givesUp(maximum)) return maximum;

    const double reach = (kLongestStep + maximum.size()) / step.cwiseAbs().maxCoeff();
    double share = std::min(directions.safeShare(maximum.theta, step), reach);
    const double rounding = kRelativeRounding * (1 + std::abs(here.logLik));
    Overshoot before;
    for (int attempt = 0;; ++attempt) {
      if (attempt == kMaxBacktracks) return maximum;
      Numbers moved = directions.move(maximum.theta, share * step);
      likelihood.evaluate(moved, attempt == 0 ? wanted : Wanted::kValue, there);
      if (there.logLik >= here.logLik + kSufficientGain * share * maximum.decrement - rounding) {
        if (attempt > 0) likelihood.evaluate(moved, wanted, there);
        maximum.theta = std::move(moved);
        break;
      }
      const Overshoot now{share, here.logLik - there.logLik};
      share = shareAfter(std::exchange(before, now), now);
    }
    std::swap(here, there);
  }
}

}  // namespace arosm
