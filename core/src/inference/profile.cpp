#include "inference/profile.h"

#include <algorithm>
#include <cmath>

#include "estimation/optimiser.h"
#include "support/statistics.h"

namespace arosm {
namespace {

// The likelihood with one value held and all else refitted.
class Profile {
 public:
  Profile(const Estimation& estimation, double critical)
      : estimation_(estimation),
        critical_(critical),
        likelihood_(makeLikelihood(estimation.layout(), estimation.design)) {}
  virtual ~Profile() = default;

  virtual double valueAt(const Numbers& theta) const = 0;

  // Refits from theta, and leaves the result there.
  double deviance(double value, Numbers& theta) {
    const Constraints constraints = hold(value, theta);
    const OptimiserOptions options{.tolerance = tuning::kProfileTolerance,
                                   .maxSteps = tuning::kStepsBeforeStall,
                                   .stretchAbove = tuning::kStrongSlopes};
    const LocalMaximum maximum = optimiseByNewton(*likelihood_, constraints, theta, options).stepped();
    theta = maximum.theta;
    return std::max(0.0, 2 * (estimation_.logLik - maximum.logLik));
  }

  // The local maxima that lie inside the confidence region.
  std::vector<LocalMaximum> contenders() const {
    std::vector<LocalMaximum> maxima = estimation_.maxima.found;
    std::erase_if(maxima, [&](const LocalMaximum& maximum) {
      return 2 * (estimation_.logLik - maximum.logLik) > critical_ * critical_;
    });
    return maxima;
  }

  double leastDeviance(double value) {
    double least = std::numeric_limits<double>::infinity();
    for (LocalMaximum& maximum : contenders()) least = std::min(least, deviance(value, maximum.theta));
    return least;
  }

  // Within a range, around every contender.
  std::pair<double, double> interval(double least, double most, double firstStep, Numbers drift = {}) {
    double lower = most;
    double upper = least;
    for (const LocalMaximum& maximum : contenders()) {
      if (lower > least) lower = std::min(lower, limit(maximum, least, firstStep, drift));
      if (upper < most) upper = std::max(upper, limit(maximum, most, firstStep, drift));
      drift.clear();
    }
    return {lower, upper};
  }

 private:
  // Moves theta to the value, and gives what may then move.
  virtual Constraints hold(double value, Numbers& theta) = 0;

  // Where the root of the deviance, which is nearly linear in the value, reaches the critical value on the way to
  // `end`. With theta's drift per unit of the value, refits start on the line through the maximum and the last one.
  double limit(const LocalMaximum& maximum, double end, double firstStep, Numbers drift) {
    Numbers insideTheta = maximum.theta;
    const double origin = valueAt(maximum.theta);
    const double room = std::abs(end - origin);
    const auto along = [&](double distance) {
      return distance == room ? end : origin + std::copysign(distance, end - origin);
    };
    const double originRoot = std::sqrt(std::max(0.0, 2 * (estimation_.logLik - maximum.logLik)));
    double inside = 0;
    double insideRoot = originRoot;
    double outside = kNone;
    double outsideRoot = kNone;
    double distance = std::min(firstStep, room);
    for (int attempt = 0;
         attempt < tuning::kMaxProfilePoints && inside < room && !(outside - inside < tuning::kProfileWidth);
         ++attempt) {
      const double change = along(distance) - origin;
      Numbers theta = drift.empty() ? insideTheta : drifted(estimation_.layout(), maximum.theta, drift, change);
      const double root = std::sqrt(deviance(along(distance), theta));
      for (int at = 0; at < sizeOf(drift); ++at) drift[at] = (theta[at] - maximum.theta[at]) / change;
      if (std::abs(root - critical_) < tuning::kProfileRootWithin) break;
      if (root < critical_) {
        inside = distance;
        insideRoot = root;
        insideTheta = theta;
      } else {
        outside = distance;
        outsideRoot = root;
      }
      if (std::isnan(outside)) {
        const double growth = (critical_ - originRoot) / std::max(root - originRoot, 1e-9);
        distance = std::min(room, distance * std::min(attempt < 2 ? growth : 1.2 * growth, 4.0));
      } else {
        const double share = (critical_ - insideRoot) / (outsideRoot - insideRoot);
        distance = inside + (outside - inside) * (attempt % 4 == 3 ? 0.5 : share);
      }
    }
    return along(distance);
  }

  const Estimation& estimation_;
  double critical_;
  std::unique_ptr<Likelihood> likelihood_;
};

// Holding a score splits its simplex in two: the gaps below add up to the value, and those above to the rest.
class ScoreProfile final : public Profile {
 public:
  ScoreProfile(const Estimation& estimation, ScorePosition position, double critical = kNormal95)
      : Profile(estimation, critical), group_(position.group), others_(constraintsOf(estimation.layout())) {
    const Layout& layout = estimation.layout();
    std::vector<Simplex>& simplices = others_.groups[group_].simplices;
    const int split = layout.gapsOf(layout.groups[group_], position.knot) + position.slot;
    for (const int at : simplices[position.knot].gaps) (at < split ? below_ : above_).gaps.push_back(at);
    simplices.erase(simplices.begin() + position.knot);
  }

  bool canMove() const { return !below_.gaps.empty() && !above_.gaps.empty(); }
  double valueAt(const Numbers& theta) const override {
    return below_.sum(theta) / (below_.sum(theta) + above_.sum(theta));
  }

 private:
  Constraints hold(double value, Numbers& theta) override {
    Constraints constraints = others_;
    below_.total = value;
    above_.total = 1 - value;
    for (const Simplex& part : {below_, above_}) {
      part.normalise(theta);
      if (part.total > 0) constraints.groups[group_].simplices.push_back(part);
    }
    return constraints;
  }

  int group_;
  Constraints others_;
  Simplex below_;
  Simplex above_;
};

// The log of the half-life, or the standard deviation of the series effect.
class ParameterProfile final : public Profile {
 public:
  ParameterProfile(const Estimation& estimation, int at, double critical = kNormal95)
      : Profile(estimation, critical), at_(at), others_(constraintsOf(estimation.layout())) {
    others_.hold(at);
  }

  double valueAt(const Numbers& theta) const override { return theta[at_]; }

 private:
  Constraints hold(double value, Numbers& theta) override {
    theta[at_] = value;
    return others_;
  }

  int at_;
  Constraints others_;
};

}  // namespace

Numbers drifted(const Layout& layout, Numbers theta, const Numbers& drift, double change) {
  addScaled(change, drift.data(), theta.data(), sizeOf(drift));
  const Constraints constraints = constraintsOf(layout);
  for (const ScoreGroup& group : constraints.groups) {
    for (const Simplex& simplex : group.simplices) {
      for (const int at : simplex.gaps) theta[at] = std::max(0.0, theta[at]);
      simplex.normalise(theta);
    }
  }
  for (const auto& [at, lower, upper] : constraints.bounded) theta[at] = std::clamp(theta[at], lower, upper);
  return theta;
}

double profileDeviance(const Estimation& estimation, ScorePosition position, double value) {
  return ScoreProfile(estimation, position).leastDeviance(value);
}

std::pair<double, double> profileInterval(const Estimation& estimation, ScorePosition position, double se,
                                          double critical, const Numbers& drift) {
  constexpr double kStepWithoutError = 0.02;
  ScoreProfile profile(estimation, position, critical);
  if (!profile.canMove()) return {kNone, kNone};
  return profile.interval(0, 1, std::isnan(se) ? kStepWithoutError : critical * se, drift);
}

double halfLifeDeviance(const Estimation& estimation, double halfLife) {
  return ParameterProfile(estimation, estimation.layout().halfLife->at).leastDeviance(std::log(halfLife));
}

std::pair<double, double> halfLifeInterval(const Estimation& estimation, double logSe, double critical) {
  const BoundedParameter& range = *estimation.layout().halfLife;
  const double firstStep = std::isnan(logSe) ? 1 : std::min(1.0, critical * logSe);
  const auto [lower, upper] =
      ParameterProfile(estimation, range.at, critical).interval(range.lower, range.upper, firstStep);
  return {halfLifeOfLog(lower), halfLifeOfLog(upper)};
}

std::pair<double, double> sigmaInterval(const Estimation& estimation, double se, double critical) {
  return ParameterProfile(estimation, estimation.layout().effect->at, critical)
      .interval(0, tuning::kFarOut, std::min(tuning::kFirstSigma, critical * se));
}

}  // namespace arosm
