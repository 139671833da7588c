#include "model/predictor.h"

#include <numeric>

#include "model/spec_rules.h"
#include "support/lists.h"
#include "support/text.h"

namespace arosm {
namespace {

std::vector<int> occurringCategories(const Covariate& covariate, const Rows& rows) {
  std::vector<bool> occurs(covariate.categories.size() + 1);
  for (const int row : rows) occurs[static_cast<std::size_t>(covariate.values[row])] = true;
  std::vector<int> codes;
  for (int code = 1; code < sizeOf(occurs); ++code) {
    if (occurs[code]) codes.push_back(code);
  }
  return codes;
}

std::vector<Predictor> covariatePredictors(const ModelSpec& spec, const std::string& name, const Sample& sample) {
  const int source = sample.frame.covariatePosition(name);
  const Covariate& covariate = sample.frame.data().covariates[source];
  const Predictor column{
      .kind = Predictor::Kind::kNumber, .name = name, .source = source, .group = groupOf(spec, name)};
  const auto chosen = spec.references.find(name);
  if (covariate.categories.empty()) {
    if (chosen == spec.references.end()) return {column};
    refuse({"The covariate ", quote(name), " holds numbers, so it has no reference category. Leave that out."});
  }
  const std::vector<int> codes = occurringCategories(covariate, sample.rows);
  int reference = chosen == spec.references.end() ? 0 : static_cast<int>(encodeValue(covariate, chosen->second));
  // A single category stays in as a constant column, to be dropped by name.
  if (codes.size() < 2) return {column};
  if (!contains(codes, reference)) reference = codes.front();
  std::vector<Predictor> indicators;
  for (const int code : codes) {
    if (code == reference) continue;
    Predictor& indicator = indicators.emplace_back(column);
    indicator.kind = Predictor::Kind::kIndicator;
    indicator.name = text({name, " = ", covariate.categories[code - 1]});
    indicator.category = code;
  }
  return indicators;
}

}  // namespace

std::vector<Predictor> lagPredictors(const ModelSpec& spec, const Names& labels) {
  const int levelCount = sizeOf(labels);
  Numbers ranks(levelCount);
  std::iota(ranks.begin(), ranks.end(), 1);
  std::vector<Predictor> predictors;
  for (int lag = 1; lag <= spec.order; ++lag) {
    Predictor predictor{.name = text({"lag ", lag}), .source = lag, .byLevel = ranks};
    if (spec.lags == LagCoding::kFactor) {
      for (int k = 1; k < levelCount; ++k) {
        Predictor& indicator = predictors.emplace_back(predictor);
        indicator.name += " = " + labels[k];
        indicator.byLevel.assign(levelCount, 0);
        indicator.byLevel[k] = 1;
      }
      continue;
    }
    if (spec.lags == LagCoding::kScore && spec.scores.empty()) predictor.kind = Predictor::Kind::kScoreLag;
    if (spec.lags == LagCoding::kScore && !spec.scores.empty()) predictor.byLevel = spec.scores;
    predictors.push_back(predictor);
  }
  return predictors;
}

std::vector<Predictor> listPredictors(const ModelSpec& spec, const Sample& sample) {
  std::vector<Predictor> predictors = lagPredictors(spec, sample.frame.data().levels);
  for (const std::string& name : covariatesOf(spec)) append(predictors, covariatePredictors(spec, name, sample));
  if (sizeOf(predictors) > kMaxPredictors) {
    refuse({"The model has ", predictors.size(), " predictors; the limit is ", kMaxPredictors,
            ". Lower the order, or leave out covariates with many categories."});
  }
  return predictors;
}

}  // namespace arosm
