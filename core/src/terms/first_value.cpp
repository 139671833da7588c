// phi_k psi Y_0, where Y_0 is the series' first observed rank (Wooldridge 2005).

#include "terms/terms.h"

namespace arosm {
namespace {

Predictors firstRank(const TermInput& input) {
  Factor factor{.covariate = kFirstValuePosition};
  for (const int row : input.rows) factor.mean += input.frame->covariateValue(kFirstValuePosition, row);
  factor.mean /= sizeOf(input.rows);
  return {{.name = kFirstValueName, .factors = {factor}, .kind = EffectKind::kFirstValue}};
}

}  // namespace

const Term kFirstValue{.name = "firstValue",
                       .kind = CoefficientKind::kCovariate,
                       .readsCovariates = true,
                       .isIn = [](const ModelSpec& spec) { return spec.firstValue; },
                       .predictors = firstRank};

}  // namespace arosm
