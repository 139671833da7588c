#include "simulation/simulator.h"

#include "arosm/simulate.h"
#include "inference/summary.h"
#include "support/lists.h"
#include "support/text.h"

namespace arosm {
namespace {

constexpr int kBurnIn = 200;

}  // namespace

Simulator::Simulator(const Parameters& parameters, int length)
    : model_(modelFromParameters(parameters, length)), kernel_(model_) {
  requireBetween("The length of the series", length, 1, kMaxRows);
  data_.levels = rankLabels(model_.levelCount());
  data_.y.resize(length);
  for (const Parameters::Covariate& covariate : parameters.covariates) {
    data_.covariates.push_back({.name = covariate.name, .values = Numbers(length)});
  }
  levels_.resize(kBurnIn + length);
}

const Data& Simulator::draw(Seed seed, int sample) {
  Random random(seed, Purpose::kSample, sample);
  Conditions conditions = model_.meanConditions();
  const int firstCovariate = sizeOf(model_.predictors) - sizeOf(data_.covariates);
  for (int i = 0; i < model_.order; ++i) levels_[i] = static_cast<Level>(random.uniform() * model_.levelCount());
  for (int i = model_.order; i < sizeOf(levels_); ++i) {
    const int row = i - kBurnIn;
    conditions.time = row + 1;
    for (int j = 0; j < sizeOf(data_.covariates); ++j) {
      conditions.values[firstCovariate + j] = random.normal();
      if (row >= 0) data_.covariates[j].values[row] = conditions.values[firstCovariate + j];
    }
    levels_[i] = kernel_.draw(History(levels_).first(i), conditions, random);
    if (row >= 0) data_.y[row] = levels_[i] + 1;
  }
  return data_;
}

Simulation simulate(const Parameters& parameters, const SimulateOptions& options) {
  Simulator simulator(parameters, options.length);
  const Data& data = simulator.draw(options.seed, 0);
  Simulation result;
  result.y = data.y;
  for (const Covariate& covariate : data.covariates) result.covariates[covariate.name] = covariate.values;
  return result;
}

Simulation simulate(const Data& data, const ModelSpec& spec, const SimulateOptions& options) {
  const FittedData fitted(data, spec);
  Simulation result;
  requireFit(fitted.estimation, fitted.sample(), spec, result.warnings);
  for (const Level level :
       redraw(fitted.estimation.model, fitted.sample(), Random(options.seed, Purpose::kSample, 0))) {
    result.y.push_back(level == kNoLevel ? kNone : level + 1);
  }
  return result;
}

}  // namespace arosm
