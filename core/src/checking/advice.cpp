#include "checking/advice.h"

#include <cmath>

#include "selection/stepper.h"
#include "support/text.h"

namespace arosm {
namespace {

// Field by field, for those that a change can hold.
template <typename Change>
Change changeBetween(const ModelSpec& before, const ModelSpec& after) {
  Change change;
  if (after.family != before.family) change.family = after.family;
  if (after.order != before.order) change.order = after.order;
#define AROSM_OPTION(field, ...)                                 \
  if constexpr (requires { change.field; }) {                    \
    if (after.field != before.field) change.field = after.field; \
  }
#include "model_options.inc"
  return change;
}

}  // namespace

void addAdvice(const FittedData& fitted, const ModelSpec& spec, Check& check) {
  Stepper stepper(fitted.frame, spec, fitted.estimation);
  // Another family comes second: the saturated chain can lead at first, and then has no term to add.
  std::optional<SearchStep> step = stepper.takeBest(extensionsOf(spec));
  if (!step) step = stepper.takeBest(otherFamiliesOf(spec));
  if (!step) {
    check.advice = text({"None of the ", counted(stepper.tried(), "change"),
                         " tried lowers BIC. What is left may need a covariate, a trend or a season."});
    return;
  }
  check.suggestion = {step->label, changeBetween<ModelChange>(spec, step->model), step->gain};
  check.advice = text({step->label, ": refitted, that lowers BIC by ", std::round(10 * step->gain) / 10, "."});
}

}  // namespace arosm
