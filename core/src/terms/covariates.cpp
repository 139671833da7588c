// phi_k (gamma' x_t), where a group of covariates may have scores of its own.

#include "model/spec_rules.h"
#include "support/lists.h"
#include "support/text.h"
#include "terms/terms.h"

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

Predictors scoredPredictors(const TermInput& input) {
  Predictors predictors;
  for (const std::string& name : scoredCovariatesOf(input.spec)) {
    for (const Predictor& predictor : covariatePredictors(name, input)) {
      predictors.emplace_back(predictor).group = groupOf(input.spec, name);
    }
  }
  return predictors;
}

Numbers givenCovariates(const Parameters& parameters, ModelSpec& spec) {
  Numbers slopes;
  for (const Parameters::Covariate& covariate : parameters.covariates) {
    if (contains(spec.covariates, covariate.name)) {
      refuse({"The covariate ", quote(covariate.name), " is given twice. Rename one."});
    }
    spec.covariates.push_back(covariate.name);
    if (!covariate.phi.empty()) spec.ownScores.push_back({covariate.name});
    slopes.push_back(covariate.gamma);
  }
  return slopes;
}

}  // namespace

Predictors covariatePredictors(const std::string& name, const TermInput& input) {
  const Predictor column{.name = name, .covariate = covariatePosition(input.data, name)};
  const Covariate& covariate = input.data.covariates[column.covariate];
  const auto chosen = input.spec.references.find(name);
  const bool isChosen = chosen != input.spec.references.end();
  if (covariate.categories.empty()) {
    if (!isChosen) return {column};
    refuse({"The covariate ", quote(name), " holds numbers, so it has no reference category. Leave that out."});
  }
  const std::vector<int> codes = occurringCategories(covariate, input.rows);
  int reference = isChosen ? static_cast<int>(encodeValue(covariate, chosen->second)) : 0;
  // A single category stays in as a constant column, to be dropped by name.
  if (codes.size() < 2) return {column};
  if (!contains(codes, reference)) reference = codes.front();
  Predictors indicators;
  for (const int code : codes) {
    if (code == reference) continue;
    Predictor& indicator = indicators.emplace_back(column);
    indicator.name = text({name, " = ", covariate.categories[code - 1]});
    indicator.category = code;
    indicator.isIndicator = true;
  }
  return indicators;
}

const Term kCovariates{.name = "covariates",
                       .symbol = "gamma",
                       .kind = CoefficientKind::kCovariate,
                       .readsCovariates = true,
                       .isIn = [](const ModelSpec& spec) { return !scoredCovariatesOf(spec).empty(); },
                       .predictors = scoredPredictors,
                       .given = givenCovariates};

}  // namespace arosm
