#include "inference/intervals.h"

#include <algorithm>
#include <cmath>

namespace arosm {
namespace {

// A slope is beta = tau k, where tau is the slope that is tested (see Inference::testedGradient) and k > 0 follows from
// the scores and the half-life. The interval is Wald's, but its end towards 0 answers to the test. Where tau's interval
// holds 0, so does this one. Where it does not, beta is at least the product of tau's limit and of k's, whose log is
// taken as normal.
TestedEstimate slopeInterval(const Slope& slope, const Inference& inference) {
  const double value = inference.valueAt(slope.at);
  TestedEstimate result = waldInterval(value, {{slope.at, 1}}, {slope}, inference);
  const Vector ofTau = inference.testedGradient(slope);
  const Vector ofK = inference.whitening().jacobian.col(slope.at) - ofTau;
  if (std::isnan(result.p) || lengthOf(ofK) == 0) return result;

  const Uncertainty tau = inference.uncertaintyUnderNull(ofTau, {slope});
  result.p = tau.p(value);
  const double sign = value < 0 ? -1 : 1;
  const double limit = sign * value - tau.margin();
  double& near = value < 0 ? result.upper : result.lower;
  if (limit <= 0) {
    near = sign * std::min(sign * near, limit);
  } else {
    constexpr double kMostShrinking = 30;
    const double logMargin = tau.margin() / lengthOf(ofTau) * lengthOf(ofK) / (sign * value);
    near = sign * std::max(sign * near, limit * std::exp(-std::min(logMargin, kMostShrinking)));
  }
  return result;
}

}  // namespace

TestedEstimate waldInterval(double value, const Combination& gradient, const Slopes& slopes,
                            const Inference& inference) {
  TestedEstimate result{{{value, inference.reportedSe(gradient)}}};
  if (!inference.diagnosis().precisionOf(gradient).isFinite()) return result;
  const Uncertainty uncertainty = inference.uncertaintyOf(inference.whitening().gradientOf(gradient), slopes);
  result.lower = value - uncertainty.margin();
  result.upper = value + uncertainty.margin();
  result.p = uncertainty.p(value);
  if (!inference.isTextbook()) result.robustSe = uncertainty.se();
  return result;
}

TestedEstimate intervalOf(int at, const Inference& inference) {
  for (const Slope& slope : inference.slopes()) {
    if (slope.at == at) return slopeInterval(slope, inference);
  }
  return waldInterval(inference.valueAt(at), {{at, 1}}, {}, inference);
}

// A distance D is a ratio: its product with the size S of the slopes, over S. So its interval is Fieller's (1954), the
// values D + x for which x^2 <= c^2 |grad D - x grad log S|^2, where c is the margin of D in the model's errors.
TestedEstimate distanceInterval(const ScoreSpan& span, double noEffectP, const Inference& inference) {
  const Group& group = inference.layout().groups[span.group];
  const Numbers scores = inference.estimation().model.scores(group, span.knot);
  const double value = scores[span.high] - scores[span.low];
  const Combination difference = scoreDifference(inference.layout(), group, span.knot, span.low, span.high);
  // Given the ties, a difference that they pin at 0 or 1 has no error.
  TestedEstimate result{{{value, value == 0 || value == 1 ? kNone : inference.reportedSe(difference)}}};
  if (inference.isTextbook() || !inference.diagnosis().precisionOf(difference).isFinite()) return result;

  const Vector gradient = inference.whitening().gradientOf(difference);
  const Vector& ofSize = inference.sizeGradient(span.group);
  const Slopes slopes = inference.slopesOf(span.group);
  const Uncertainty uncertainty = inference.uncertaintyOf(gradient, slopes);
  if (std::isnan(uncertainty.margin())) return result;
  const double critical = uncertainty.margin() / lengthOf(gradient);
  const auto errorAt = [&](double x) { return lengthOf(gradient - x * ofSize); };
  const auto endTowards = [&](double bound) {
    const double room = bound - value;
    if (noEffectP >= kSignificance || std::abs(room) <= critical * errorAt(room)) return bound;
    const double side = std::copysign(1, room);
    const double shared = side * critical * critical * dot(gradient, ofSize);
    const double square = std::pow(uncertainty.margin(), 2);
    return value + side * square /
                       (shared + std::sqrt(shared * shared + square * (1 - std::pow(critical * lengthOf(ofSize), 2))));
  };
  result.robustSe = uncertainty.se();
  result.lower = endTowards(0);
  result.upper = endTowards(1);
  result.p = std::fmax(noEffectP, uncertainty.p(value * lengthOf(gradient) / errorAt(-value)));
  return result;
}

}  // namespace arosm
