#pragma once

#include "arosm/fit.h"

namespace arosm {

struct EffectsOptions {
  bool cluster = false;
  int extraStarts = 0;
  Progress onProgress{};
  Errors errors = Errors::kRobust;
};

// The mean chance of each level, had every row this value: a number, a category or a level's label.
struct EffectPoint {
  CovariateValue value;
  std::vector<Estimate> chances;
};

// The mean change in the chance of each level, and of it or any higher, as the predictor goes between two values.
struct EffectChange {
  CovariateValue from;
  CovariateValue to;
  std::vector<Estimate> chances;
  std::vector<Estimate> atOrAbove;
};

struct ChangesGiven {
  CovariateValue value;
  std::vector<EffectChange> changes{};
};

// Another predictor that one interacts with, and the one's changes had every row each of its values.
struct Moderator {
  std::string name;
  EffectKind kind = EffectKind::kCovariate;
  std::vector<ChangesGiven> at{};
};

// Of a predictor as the user knows it, through all of its columns.
struct Effect {
  std::string name;
  EffectKind kind = EffectKind::kCovariate;
  // The coefficients that it acts through, under the part of the model that each belongs to, such as "lag 1 × group".
  std::map<std::string, Names> coefficients;
  // Each category against the reference; for a number or a rank, its first to its third quartile.
  std::vector<EffectChange> changes;
  std::vector<EffectPoint> curve;
  std::vector<Moderator> moderators{};
};

// One step ahead, over the rows that count.
struct Effects {
  FitSummary fit;
  std::vector<Effect> effects;
  Names warnings;
  Notices notices{};
  ErrorMethod errorMethod{};
};

Effects effects(const Data& data, const ModelSpec& spec = {}, const EffectsOptions& options = {});

}  // namespace arosm
