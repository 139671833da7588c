#include "inference/profile.h"

#include <algorithm>
#include <cmath>

#include "estimation/optimiser.h"
#include "support/statistics.h"

namespace arosm {
namespace {

// Theta moved along a drift (see Diagnosis::driftWith), and kept within its bounds.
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
    const double found = std::max(0.0, 2 * (estimation_.logLik - maximum.logLik));
    double& least = leastFound_.try_emplace(value, found).first->second;
    return least = std::min(least, found);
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
  // By value, from whichever start.
  std::map<double, double> leastFound_;
};

// Holding a distance splits its simplex in two: the gaps inside it add up to the value, and the others to the rest.
class DistanceProfile final : public Profile {
 public:
  DistanceProfile(const Estimation& estimation, const ScoreSpan& span)
      : Profile(estimation, kNormal95), group_(span.group), others_(constraintsOf(estimation.layout())) {
    const Layout& layout = estimation.layout();
    std::vector<Simplex>& simplices = others_.groups[group_].simplices;
    const int first = layout.gapsOf(layout.groups[group_], span.knot);
    for (const int at : simplices[span.knot].gaps) {
      const bool isInside = at >= first + layout.slots[span.low] && at < first + layout.slots[span.high];
      (isInside ? inside_ : outside_).gaps.push_back(at);
    }
    simplices.erase(simplices.begin() + span.knot);
  }

  bool canMove() const { return !inside_.gaps.empty() && !outside_.gaps.empty(); }
  double valueAt(const Numbers& theta) const override {
    return inside_.sum(theta) / (inside_.sum(theta) + outside_.sum(theta));
  }

 private:
  Constraints hold(double value, Numbers& theta) override {
    Constraints constraints = others_;
    inside_.total = value;
    outside_.total = 1 - value;
    for (const Simplex& part : {inside_, outside_}) {
      part.normalise(theta);
      if (part.total > 0) constraints.groups[group_].simplices.push_back(part);
    }
    return constraints;
  }

  int group_;
  Constraints others_;
  Simplex inside_;
  Simplex outside_;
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

ProfiledDistance profileDistance(const Diagnosis& diagnosis, const ScoreSpan& span) {
  constexpr double kStepWithoutError = 0.02;
  // Where a distance is less sure, the rest does not follow it along a line.
  constexpr double kLinearWithin = 0.1;
  const Layout& layout = diagnosis.estimation().layout();
  const Combination difference = scoreDifference(layout, layout.groups[span.group], span.knot, span.low, span.high);
  const Precision precision = diagnosis.precisionOf(difference);
  DistanceProfile profile(diagnosis.estimation(), span);
  if (!profile.canMove() || precision.diverges) return {};
  const auto [lower, upper] = precision.se < kLinearWithin
                                  ? profile.interval(0, 1, kNormal95 * precision.se, diagnosis.driftWith(difference))
                                  : profile.interval(0, 1, kStepWithoutError);
  // The deviance need not rise all the way to an end.
  const double atZero = profile.leastDeviance(0);
  const double atOne = profile.leastDeviance(1);
  constexpr double kCutOff = kNormal95 * kNormal95;
  return {atZero <= kCutOff ? 0 : lower, atOne <= kCutOff ? 1 : upper, atZero, atOne};
}

double halfLifeDeviance(const Estimation& estimation, double halfLife) {
  return ParameterProfile(estimation, estimation.layout().halfLife->at).leastDeviance(std::log(halfLife));
}

std::pair<double, double> halfLifeInterval(const Inference& inference) {
  const BoundedParameter& range = *inference.layout().halfLife;
  const double critical = inference.criticalRoot(range.at);
  const double firstStep = std::fmin(1, critical * inference.diagnosis().precisionOf(range.at).se);
  const auto [lower, upper] =
      ParameterProfile(inference.estimation(), range.at, critical).interval(range.lower, range.upper, firstStep);
  return {halfLifeOfLog(lower), halfLifeOfLog(upper)};
}

std::pair<double, double> sigmaInterval(const Inference& inference) {
  const int at = inference.layout().effect->at;
  const double critical = inference.criticalRoot(at);
  const double firstStep = std::fmin(tuning::kFirstSigma, critical * inference.diagnosis().precisionOf(at).se);
  return ParameterProfile(inference.estimation(), at, critical).interval(0, tuning::kFarOut, firstStep);
}

}  // namespace arosm
