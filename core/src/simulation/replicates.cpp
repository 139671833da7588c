#include <cmath>

#include "arosm/chain.h"
#include "arosm/study.h"
#include "inference/intervals.h"
#include "inference/profile.h"
#include "model/spec_rules.h"
#include "series/sample_kappa.h"
#include "simulation/simulator.h"
#include "simulation/targets.h"
#include "support/lists.h"
#include "support/statistics.h"
#include "support/text.h"

namespace arosm {
namespace {

void checkSamples(const SampleOptions& options, int order) {
  requireBetween("The number of samples", options.samples, 1, 1'000'000);
  requireBetween("The number of the first sample", options.first, 0, 1'000'000'000);
  requireBetween("The length of the series", options.length, order + 2, kMaxRows);
}

TestedEstimate scoreInterval(const Target& target, const Inference& inference) {
  const int group = inference.layout().scoredGroup(target.group);
  return distanceInterval({group, target.knot, inference.layout().levels[0], target.level},
                          inference.pOfSlopes(inference.slopesOf(group)), inference);
}

Replicate fitReplicate(const Data& data, const ModelSpec& spec, const std::vector<Target>& targets) {
  const Frame frame(data);
  const Rows rows = frame.usableRows(needsOf(spec));
  const Sample sample{frame, frame.levels(), rows};
  const Estimation estimation = estimate(sample, spec);
  Replicate replicate{Status::kUnidentified, Numbers(targets.size(), kNone),
                      std::vector<std::optional<bool>>(targets.size())};
  if (estimation.isClosedForm()) return replicate;
  const Diagnosis diagnosis(estimation);
  replicate.status = diagnosis.status();
  if (replicate.status == Status::kFailed) return replicate;

  const Inference inference(diagnosis, sample, {});
  const Layout& layout = estimation.layout();
  for (int i = 0; i < sizeOf(targets); ++i) {
    const Target& target = targets[i];
    const int at = target.positionIn(layout);
    if (at < 0 || !diagnosis.precisionOf(at).isFinite()) continue;
    if (target.kind == Target::Kind::kHalfLife) {
      // The profile interval holds the truth exactly where the deviance there is small enough.
      replicate.estimates[i] = layout.recall.halfLife;
      replicate.covered[i] = std::sqrt(halfLifeDeviance(estimation, target.truth)) <= inference.criticalRoot(at);
      continue;
    }
    replicate.estimates[i] = inference.valueAt(at);
    const TestedEstimate interval =
        target.kind == Target::Kind::kScore ? scoreInterval(target, inference) : intervalOf(at, inference);
    if (!std::isnan(interval.lower))
      replicate.covered[i] = interval.lower <= target.truth && target.truth <= interval.upper;
  }
  return replicate;
}

}  // namespace

std::vector<Replicate> fitReplicates(const SampleOptions& options) {
  const ModelSpec spec = specOf(options.parameters);
  checkSamples(options, spec.order);
  const std::vector<Target> targets = targetsOf(options.parameters);
  Simulator simulator(options.parameters, options.length);
  std::vector<Replicate> replicates;
  for (int i = 0; i < options.samples; ++i) {
    report(options.onProgress, i, options.samples);
    replicates.push_back(fitReplicate(simulator.draw(options.seed, options.first + i), spec, targets));
  }
  return replicates;
}

DependenceSummary studyDependence(const SampleOptions& options) {
  checkSamples(options, specOf(options.parameters).order);
  Simulator simulator(options.parameters, options.length);
  Numbers kappas;
  for (int i = 0; i < options.samples; ++i) {
    if (i % 100 == 0) report(options.onProgress, i, options.samples);
    const Frame frame(simulator.draw(options.seed, options.first + i));
    const double kappa = sampleKappa(frame, frame.levels(), 1).kappa[0];
    if (!std::isnan(kappa)) kappas.push_back(kappa);
  }
  const Mean mean = meanOf(kappas);
  return {options.samples, options.samples - sizeOf(kappas), mean.value, mean.error,
          chain(options.parameters, {.maxLag = 1}).kappa[0]};
}

}  // namespace arosm
