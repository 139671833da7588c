#include "model/model.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "support/lists.h"
#include "support/logistic.h"

namespace arosm {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

double slopeSum(const Model& model, const Model::Term& term, KnotPosition position, History history,
                const Conditions& conditions) {
  double sum = 0;
  for (int j = 0; j < sizeOf(term.slopes); ++j) {
    const Predictor& predictor = model.predictors[j];
    if (term.slopes[j] == 0) continue;
    if (!predictor.isLag()) {
      sum += term.slopes[j] * conditions.values[j];
      continue;
    }
    const Level past = atLag(history, predictor.source);
    const bool scored = predictor.kind == Predictor::Kind::kScoreLag;
    sum += term.slopes[j] * (scored ? term.scoreAt(position, past) : predictor.byLevel[past]);
  }
  return sum;
}

void logitWeights(const Model& model, History history, const Conditions& conditions, std::span<double> weights) {
  for (int k = 0; k < model.levelCount(); ++k) weights[k] = model.occurs[k] ? model.alpha[k] : -kInfinity;
  if (model.delta != 0) weights[atLag(history, 1)] += model.delta;
  for (const Model::Term& term : model.terms) {
    const KnotPosition position = model.times.locate(conditions.time, sizeOf(term.scores));
    const double sum = slopeSum(model, term, position, history, conditions);
    for (int k = 0; k < model.levelCount(); ++k) weights[k] += term.scoreAt(position, k) * sum;
  }
}

void cumulativeWeights(const Model& model, History history, const Conditions& conditions, std::span<double> weights) {
  const double sum = model.terms.empty() ? 0 : slopeSum(model, model.terms[0], {}, history, conditions);
  double below = -kInfinity;
  for (int k = 0; k < model.levelCount(); ++k) {
    weights[k] = model.occurs[k] ? logLogisticInterval(below, model.alpha[k] - sum) : -kInfinity;
    if (model.occurs[k]) below = model.alpha[k] - sum;
  }
}

const Numbers& markovLaw(const Model& model, History history) {
  const History recent = history.last(model.order);
  const auto found = model.lawByHistory.find(Levels(recent.begin(), recent.end()));
  return found == model.lawByHistory.end() ? model.marginal : found->second;
}

}  // namespace

KnotPosition TimeRange::locate(double time, int knots) const {
  if (knots == 1) return {};
  const double share = time < last ? std::max(0.0, (time - first) / (last - first)) : 1;
  const double position = share * (knots - 1);
  const int before = std::min(static_cast<int>(position), knots - 2);
  return {before, position - before};
}

bool Model::dependsOnHistoryAlone() const {
  return std::all_of(predictors.begin(), predictors.end(), [](const Predictor& p) { return p.isLag(); }) &&
         std::all_of(terms.begin(), terms.end(), [](const Term& term) { return term.scores.size() == 1; });
}

void Model::logWeights(History history, const Conditions& conditions, std::span<double> weights) const {
  if (family == Family::kMarkov) {
    const Numbers& law = markovLaw(*this, history);
    std::transform(law.begin(), law.end(), weights.begin(), [](double p) { return std::log(p); });
  } else if (family == Family::kCumulative) {
    cumulativeWeights(*this, history, conditions, weights);
  } else {
    logitWeights(*this, history, conditions, weights);
  }
}

void Model::nextLaw(History history, const Conditions& conditions, std::span<double> law) const {
  logWeights(history, conditions, law);
  softmax(law, law);
}

void Model::readConditions(const Frame& frame, int row, Conditions& conditions) const {
  conditions.time = frame.time(row);
  conditions.values.resize(predictors.size());
  for (int j = 0; j < sizeOf(predictors); ++j) {
    const Predictor& predictor = predictors[j];
    if (predictor.isLag()) continue;
    conditions.values[j] = predictor.fromCovariate(frame.data().covariates[predictor.source].values[row]);
  }
}

Conditions Model::meanConditions() const {
  Conditions conditions;
  for (const Predictor& predictor : predictors) conditions.values.push_back(predictor.mean);
  return conditions;
}

}  // namespace arosm
