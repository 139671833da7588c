#include <LBFGSB.h>

#include <cmath>

#include "estimation/optimiser.h"
#include "support/statistics.h"

namespace arosm {
namespace {

// Minus the log-likelihood, of gaps that are only bounded below and are scaled to their total on the way in.
class BoxObjective {
 public:
  BoxObjective(Likelihood& likelihood, const Constraints& constraints, const Numbers& start)
      : likelihood_(likelihood), constraints_(constraints), best_(start), start_(start) {}

  double operator()(const Vector& point, Vector& gradient) {
    const Numbers raw(point.begin(), point.end());
    Numbers theta = start_;
    for (const int at : constraints_.unbounded) theta[at] = raw[at];
    forEachSimplex([&](const Simplex& simplex) {
      for (const int at : simplex.gaps) theta[at] = std::max(0.0, raw[at]);
      simplex.normalise(theta);
    });
    likelihood_.evaluate(theta, Wanted::kGradient, evaluation_);
    if (!std::isfinite(evaluation_.logLik)) throw std::runtime_error("outside the model");
    if (evaluation_.logLik > bestLogLik_) {
      bestLogLik_ = evaluation_.logLik;
      best_ = theta;
    }

    const Vector& slope = evaluation_.gradient;
    gradient.setZero();
    for (const int at : constraints_.unbounded) gradient[at] = -slope[at];
    forEachSimplex([&](const Simplex& simplex) {
      double mean = 0;
      for (const int at : simplex.gaps) mean += slope[at] * theta[at] / simplex.total;
      const double scale = simplex.total / std::max(simplex.sum(raw), 1e-8);
      for (const int at : simplex.gaps) gradient[at] = -scale * (slope[at] - mean);
    });
    return -evaluation_.logLik;
  }

  template <typename Visit>
  void forEachSimplex(Visit visit) const {
    for (const ScoreGroup& group : constraints_.groups) {
      for (const Simplex& simplex : group.simplices) visit(simplex);
    }
  }

  const Numbers& best() const { return best_; }

 private:
  Likelihood& likelihood_;
  const Constraints& constraints_;
  Numbers best_;
  Numbers start_;
  double bestLogLik_ = -kInfinity;
  Evaluation evaluation_;
};

}  // namespace

Numbers optimiseByLbfgs(Likelihood& likelihood, const Constraints& constraints, const Numbers& theta) {
  BoxObjective objective(likelihood, constraints, theta);
  Vector point = asVector(theta);
  Vector lower = Vector::Constant(point.size(), -kInfinity);
  objective.forEachSimplex([&](const Simplex& simplex) {
    for (const int at : simplex.gaps) lower[at] = 0;
  });
  LBFGSpp::LBFGSBParam<double> settings;
  settings.max_iterations = tuning::kMaxQuasiNewtonSteps;
  double value = 0;
  try {
    LBFGSpp::LBFGSBSolver<double>(settings).minimize(objective, point, value, lower,
                                                     Vector::Constant(point.size(), kInfinity));
  } catch (const std::logic_error&) {
    // LBFGS++ throws either kind when its line search gives up. The caller judges the point that it reached.
  } catch (const std::runtime_error&) {
  }
  return objective.best();
}

}  // namespace arosm
