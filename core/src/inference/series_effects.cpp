#include "inference/series_effects.h"

#include <cmath>
#include <tuple>

#include "estimation/effect_posterior.h"
#include "inference/few_series.h"
#include "inference/profile.h"

namespace arosm {

// Far from 0 its log is about normal. Near 0 nothing is, and the likelihood is profiled.
Estimate seriesSdOf(const Estimation& estimation, const Diagnosis& diagnosis) {
  const int at = estimation.layout().effect->at;
  const Precision precision = diagnosis.precisionOf(at);
  const double sigma = estimation.theta()[at];
  Estimate spread{sigma, sigma > 0 ? precision.se : kNone};
  if (std::isnan(precision.openSe)) return spread;
  if (sigma > tuning::kSigmaIsPlainAbove * precision.openSe) {
    const double factor = std::exp(diagnosis.criticalValue() * precision.openSe / sigma);
    spread.lower = sigma / factor;
    spread.upper = sigma * factor;
  } else {
    const double critical = sigma > 0 ? diagnosis.criticalRoot(at) : diagnosis.criticalValue();
    std::tie(spread.lower, spread.upper) = sigmaInterval(estimation, precision.openSe, critical);
  }
  spread.upper *= FewSeries(estimation, diagnosis).spreadBias();
  return spread;
}

std::vector<SeriesEffect> seriesEffectsOf(const Estimation& estimation, const Diagnosis& diagnosis,
                                          const Frame& frame) {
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
  for (const Numbers& deviation : diagnosis.deviations()) {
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
    const double se = sigma > 0 && diagnosis.isSettled() ? std::sqrt(variances[series]) : kNone;
    const double reach = diagnosis.criticalValue() * se;
    effects.push_back({{value, se, value - reach, value + reach}, frame.series()[design.seriesPositions[series]].name});
  }
  return effects;
}

}  // namespace arosm
