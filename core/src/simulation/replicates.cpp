#include <algorithm>
#include <cmath>

#include "arosm/chain.h"
#include "arosm/study.h"
#include "inference/diagnosis.h"
#include "inference/profile.h"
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

int termOf(const Layout& layout, int group) {
  for (int term = 0; term < sizeOf(layout.groups); ++term) {
    if (layout.groups[term].id == group) return term;
  }
  return -1;
}

int slopePosition(const Layout& layout, const std::string& name) {
  for (const Group& group : layout.groups) {
    for (int j = 0; j < sizeOf(group.columns); ++j) {
      if (layout.predictors[group.columns[j]].name == name) return group.slopesAt + j;
    }
  }
  return -1;
}

// Among the user's values, or -1 where this sample has no such parameter. Without the lowest or the highest level,
// every parameter is on another scale than the truth.
int positionOfTarget(const Target& target, const Layout& layout, const Names& slopeNames, int lagSlopes) {
  if (!layout.occurs(0) || !layout.occurs(layout.levelCount() - 1)) return -1;
  switch (target.kind) {
    case Target::Kind::kAlpha:
      return layout.occurs(target.position) ? layout.slots[target.position] - 1 : -1;
    case Target::Kind::kScore: {
      const int term = termOf(layout, target.group);
      if (term < 0 || !layout.occurs(target.position)) return -1;
      return layout.gapsOf(layout.groups[term], target.knot) + layout.slots[target.position] - 1;
    }
    case Target::Kind::kBeta:
      return slopePosition(layout, slopeNames[target.position]);
    case Target::Kind::kGamma:
      return slopePosition(layout, slopeNames[lagSlopes + target.position]);
    case Target::Kind::kDelta:
      return layout.deltaAt;
  }
  return -1;
}

Replicate fitReplicate(const Data& data, const ModelSpec& spec, const std::vector<Target>& targets) {
  const Frame frame(data);
  const Rows rows = frame.usableRows(spec.order, spec.covariates);
  const Sample sample{frame, frame.levels(), rows};
  const Estimation estimation = estimate(sample, spec);
  Replicate replicate{Status::kUnidentified, Numbers(targets.size(), kNone),
                      std::vector<std::optional<bool>>(targets.size())};
  if (estimation.isClosedForm()) return replicate;
  const Diagnosis diagnosis(estimation);
  replicate.status = diagnosis.status();
  if (replicate.status == Status::kFailed) return replicate;

  const Layout& layout = estimation.layout;
  const Numbers values = layout.userValues(estimation.theta());
  Names slopeNames;
  for (const Predictor& predictor : listPredictors(spec, sample)) slopeNames.push_back(predictor.name);
  for (int i = 0; i < sizeOf(targets); ++i) {
    const Target& target = targets[i];
    const int at = positionOfTarget(target, layout, slopeNames, sizeOf(slopeNames) - sizeOf(spec.covariates));
    if (at < 0) continue;
    const Precision precision = diagnosis.precisionOf(at);
    if (precision.diverges || precision.unidentified) continue;
    replicate.estimates[i] = values[at];
    if (target.kind == Target::Kind::kScore) {
      // The profile interval holds the truth exactly where the deviance there is small enough.
      const ScorePosition position{termOf(layout, target.group), target.knot, layout.slots[target.position]};
      replicate.covered[i] = profileDeviance(estimation, position, target.truth) <= kNormal95 * kNormal95;
    } else if (!std::isnan(precision.se)) {
      replicate.covered[i] = std::abs(values[at] - target.truth) <= kNormal95 * precision.se;
    }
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
