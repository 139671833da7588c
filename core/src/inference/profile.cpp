#include "inference/profile.h"

#include <algorithm>
#include <cmath>

#include "estimation/climb.h"
#include "support/statistics.h"

namespace arosm {
namespace {

// Holding a score splits its simplex in two: the gaps below add up to the value, and those above to the rest.
class ScoreProfile {
 public:
  ScoreProfile(const Estimation& estimation, ScorePosition position)
      : estimation_(estimation),
        position_(position),
        likelihood_(makeLikelihood(estimation.layout(), estimation.design)),
        others_(constraintsOf(estimation.layout())) {
    std::vector<Simplex>& simplices = others_.groups[position.group].simplices;
    const int split =
        estimation.layout().gapsOf(estimation.layout().groups[position.group], position.knot) + position.slot;
    for (const int at : simplices[position.knot].gaps) (at < split ? below_ : above_).gaps.push_back(at);
    simplices.erase(simplices.begin() + position.knot);
  }

  bool canMove() const { return !below_.gaps.empty() && !above_.gaps.empty(); }
  double scoreAt(const Numbers& theta) const { return below_.sum(theta) / (below_.sum(theta) + above_.sum(theta)); }

  // The peaks that lie inside the confidence region.
  std::vector<Peak> contenders() const {
    std::vector<Peak> peaks = estimation_.peaks.found;
    std::erase_if(peaks,
                  [&](const Peak& peak) { return 2 * (estimation_.logLik - peak.logLik) > kNormal95 * kNormal95; });
    return peaks;
  }

  // Refits from theta, and leaves the result there.
  double deviance(double value, Numbers& theta) {
    Constraints constraints = others_;
    below_.total = value;
    above_.total = 1 - value;
    for (const Simplex& part : {below_, above_}) {
      part.normalise(theta);
      if (part.total > 0) constraints.groups[position_.group].simplices.push_back(part);
    }
    // Weak slopes must be free to change their sign.
    const Peak peak =
        newtonClimb(*likelihood_, constraints, theta, {.tolerance = 1e-5, .maxSteps = 100, .stretchAbove = 2});
    theta = peak.theta;
    return std::max(0.0, 2 * (estimation_.logLik - peak.logLik));
  }

  // Where the root of the deviance, which is nearly linear in the score, reaches 1.96 on the way to `end`.
  double limit(const Peak& peak, double end, double firstStep) {
    Numbers insideTheta = peak.theta;
    const double origin = scoreAt(peak.theta);
    const double room = std::abs(end - origin);
    const auto valueAt = [&](double distance) {
      return distance == room ? end : origin + std::copysign(distance, end - origin);
    };
    const double originRoot = std::sqrt(std::max(0.0, 2 * (estimation_.logLik - peak.logLik)));
    double inside = 0;
    double insideRoot = originRoot;
    double outside = kNone;
    double outsideRoot = kNone;
    double distance = std::min(firstStep, room);
    for (int attempt = 0; attempt < 40 && inside < room && !(outside - inside < 1e-7); ++attempt) {
      Numbers theta = insideTheta;
      const double root = std::sqrt(deviance(valueAt(distance), theta));
      if (std::abs(root - kNormal95) < 5e-4) break;
      if (root < kNormal95) {
        inside = distance;
        insideRoot = root;
        insideTheta = theta;
      } else {
        outside = distance;
        outsideRoot = root;
      }
      if (std::isnan(outside)) {
        const double growth = (kNormal95 - originRoot) / std::max(root - originRoot, 1e-9);
        distance = std::min(room, distance * std::min(attempt < 2 ? growth : 1.2 * growth, 4.0));
      } else {
        const double share = (kNormal95 - insideRoot) / (outsideRoot - insideRoot);
        distance = inside + (outside - inside) * (attempt % 4 == 3 ? 0.5 : share);
      }
    }
    return valueAt(distance);
  }

 private:
  const Estimation& estimation_;
  ScorePosition position_;
  std::unique_ptr<Likelihood> likelihood_;
  Constraints others_;
  Simplex below_;
  Simplex above_;
};

}  // namespace

double profileDeviance(const Estimation& estimation, ScorePosition position, double value) {
  ScoreProfile profile(estimation, position);
  double least = std::numeric_limits<double>::infinity();
  for (Peak& peak : profile.contenders()) least = std::min(least, profile.deviance(value, peak.theta));
  return least;
}

std::pair<double, double> profileInterval(const Estimation& estimation, ScorePosition position, double se) {
  ScoreProfile profile(estimation, position);
  if (!profile.canMove()) return {kNone, kNone};
  const double firstStep = std::isnan(se) ? 0.02 : kNormal95 * se;
  double lower = 1;
  double upper = 0;
  for (const Peak& peak : profile.contenders()) {
    if (lower > 0) lower = std::min(lower, profile.limit(peak, 0, firstStep));
    if (upper < 1) upper = std::max(upper, profile.limit(peak, 1, firstStep));
  }
  return {lower, upper};
}

}  // namespace arosm
