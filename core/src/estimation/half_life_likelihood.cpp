// The half-life reaches the likelihood through every row's past, so the design is weighted anew for each value. Its
// derivatives are central differences in log H, over the exact gradient in the other parameters. The same differences
// give the expected information, where each row's outcomes are the counts that the model expects.

#include <cmath>

#include "estimation/block_probabilities.h"
#include "estimation/likelihood.h"
#include "estimation/tuning.h"

namespace arosm {
namespace {

constexpr double kLogStep = tuning::kHalfLifeDifference;

class HalfLifeLikelihood final : public Likelihood {
 public:
  HalfLifeLikelihood(const Layout& layout, Design design)
      : layout_(layout), design_(std::move(design)), given_(likelihoodGivenHalfLife(layout, design_)) {}

  void evaluate(const Numbers& theta, Wanted wanted, Evaluation& result) override {
    const int at = layout_.halfLife->at;
    evaluateAt(theta[at], theta, wanted, result);
    if (wanted == Wanted::kValue || wanted == Wanted::kInformationGivenScores || wanted == Wanted::kSensitivity) return;
    const bool expects =
        wanted == Wanted::kExpectedInformation && layout_.family != Family::kCumulative && !layout_.effect;
    if (expects) addExpectedCurvature(theta, result.information);
    const bool needsCurvature = !expects && wanted != Wanted::kGradient;
    evaluateBeside(theta, needsCurvature ? Wanted::kGradient : Wanted::kValue);
    result.gradient[at] = (above_.logLik - below_.logLik) / (2 * kLogStep);
    if (needsCurvature) addCurvature(result.logLik, result.information);
    for (int unit = 0; unit < design_.unitCount() && wanted == Wanted::kGradient; ++unit) {
      result.unitGradients(at, unit) = (above_.unitLogLiks[unit] - below_.unitLogLiks[unit]) / (2 * kLogStep);
    }
  }

 private:
  void evaluateAt(double logHalfLife, const Numbers& theta, Wanted wanted, Evaluation& result) {
    if (logHalfLife != weightedAt_) reweight(design_, layout_, std::exp(logHalfLife));
    weightedAt_ = logHalfLife;
    given_->evaluate(theta, wanted, result);
  }

  void evaluateBeside(const Numbers& theta, Wanted wanted) {
    evaluateAt(theta[layout_.halfLife->at] - kLogStep, theta, wanted, below_);
    evaluateAt(theta[layout_.halfLife->at] + kLogStep, theta, wanted, above_);
  }

  void addCurvature(double logLik, Matrix& information) const {
    const int at = layout_.halfLife->at;
    for (int other = 0; other < layout_.size; ++other) {
      information(at, other) = (below_.gradient[other] - above_.gradient[other]) / (2 * kLogStep);
      information(other, at) = information(at, other);
    }
    information(at, at) = (2 * logLik - above_.logLik - below_.logLik) / (kLogStep * kLogStep);
  }

  void addExpectedCurvature(const Numbers& theta, Matrix& information) {
    const std::vector<Outcome> outcomes = design_.outcomes;
    const std::vector<int> firstOutcome = design_.firstOutcome;
    expectOutcomes(layout_, theta, design_);
    given_->evaluate(theta, Wanted::kValue, above_);
    const double logLik = above_.logLik;
    evaluateBeside(theta, Wanted::kGradient);
    addCurvature(logLik, information);
    design_.outcomes = outcomes;
    design_.firstOutcome = firstOutcome;
  }

  const Layout& layout_;
  Design design_;
  std::unique_ptr<Likelihood> given_;
  double weightedAt_ = kNone;
  Evaluation below_;
  Evaluation above_;
};

}  // namespace

std::unique_ptr<Likelihood> halfLifeLikelihood(const Layout& layout, const Design& design) {
  return std::make_unique<HalfLifeLikelihood>(layout, design);
}

}  // namespace arosm
