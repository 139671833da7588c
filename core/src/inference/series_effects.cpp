#include "inference/series_effects.h"

#include <cmath>
#include <tuple>

#include "estimation/effect_posterior.h"

#include "inference/profile.h"

namespace arosm {

// Far from 0 its log is about normal. Near 0 nothing is, and the likelihood is profiled.
Estimate seriesSdOf(const Inference& inference) {
  const int at = inference.layout().effect->at;
  const double sigma = inference.valueAt(at);
  const TestedEstimate wald = waldInterval(sigma, {{at, 1}}, {}, inference);
  Estimate result{sigma, sigma > 0 ? wald.se : kNone};
  if (std::isnan(wald.se)) return result;
  if (sigma > tuning::kSigmaIsPlainAbove * wald.se) {
    const double factor = std::exp((wald.upper - sigma) / sigma);
    result.lower = sigma / factor;
    result.upper = sigma * factor;
  } else {
    std::tie(result.lower, result.upper) = sigmaInterval(inference);
  }
  return result;
}

std::vector<SeriesEffect> seriesEffectsOf(const Inference& inference, const Frame& frame) {
  const Estimation& estimation = inference.estimation();
  const Matrix& changes = inference.whitening().changes;
  constexpr double kStep = 1e-5;
  const Design& design = estimation.design;
  const int at = estimation.layout().effect->at;
  const double sigma = estimation.theta()[at];
  EffectPosterior posterior(estimation.layout());
  posterior.setParameters(estimation.theta());
  Numbers means;
  Numbers variances;
  Numbers steps;
  for (int series = 0; series < design.seriesCount(); ++series) {
    const Nodes nodes = posterior.ofSeries(design, series);
    const double mean = means.emplace_back(estimation.model.effects[design.seriesPositions[series]]);
    double& variance = variances.emplace_back();
    for (const auto& [u, weight] : nodes) variance += weight * std::pow(sigma * (u - mean), 2);
    steps.push_back(posterior.stepFrom(mean));
  }
  for (int coordinate = 0; coordinate < changes.cols(); ++coordinate) {
    const double* deviation = changes.col(coordinate).data();
    Numbers theta = estimation.theta();
    for (int i = 0; i < sizeOf(theta); ++i) theta[i] += kStep * deviation[i];
    posterior.setParameters(theta);
    for (int series = 0; series < design.seriesCount(); ++series) {
      posterior.setSeries(design, series);
      const double moved = (posterior.stepFrom(means[series]) - steps[series]) / kStep;
      variances[series] += std::pow(sigma * moved + deviation[at] * means[series], 2);
    }
  }
  std::vector<SeriesEffect> effects;
  for (int series = 0; series < design.seriesCount(); ++series) {
    const double value = sigma * means[series];
    const double se = sigma > 0 && inference.diagnosis().isSettled() ? std::sqrt(variances[series]) : kNone;
    const double reach = kNormal95 * se;
    effects.push_back({{value, se, value - reach, value + reach}, frame.series()[design.seriesPositions[series]].name});
  }
  return effects;
}

}  // namespace arosm
