#include "model/term.h"

#include <cmath>

#include "model/spec_rules.h"
#include "support/text.h"
#include "terms/terms.h"

namespace arosm {
namespace {

Predictors predictorsOf(const TermInput& input) {
  Predictors predictors;
  int alongScores = 0;
  for (const Term* term : termsOf(input.spec)) {
    for (Predictor& predictor : term->predictors(input)) {
      predictor.term = term;
      if (predictor.source.empty()) predictor.source = predictor.name;
      predictors.push_back(std::move(predictor));
      if (term->shape == nullptr) ++alongScores;
    }
  }
  if (alongScores > kMaxPredictors) {
    refuse({"The model has ", alongScores, " predictors; the limit is ", kMaxPredictors,
            ". Lower the order, or leave out covariates with many categories."});
  }
  return predictors;
}

}  // namespace

std::span<const Term* const> allTerms() {
  return kTerms;
}

std::vector<const Term*> termsOf(const ModelSpec& spec) {
  const ModelSpec whole = withImplied(spec);
  std::vector<const Term*> terms;
  for (const Term* term : allTerms()) {
    if (term->isIn(whole)) terms.push_back(term);
  }
  return terms;
}

Predictors listPredictors(const ModelSpec& spec, const Sample& sample) {
  return predictorsOf({withImplied(spec), sample.frame.data(), sample.rows, &sample.frame});
}

Predictors listPredictors(const ModelSpec& spec, const Data& empty) {
  return predictorsOf({withImplied(spec), empty, {}});
}

Recall recallOf(const ModelSpec& spec) {
  Recall recall{.order = spec.order, .halfLife = spec.halfLife.value_or(kNone)};
  for (const Term* term : termsOf(spec)) {
    recall.stay |= term->recallsStay;
    recall.weighted |= term->recallsWeightedPast;
  }
  return recall;
}

Numbers givenAlone(double slope, bool& option) {
  option = !std::isnan(slope);
  return option ? Numbers{slope} : Numbers{};
}

}  // namespace arosm
