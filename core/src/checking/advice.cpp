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
  // A smaller difference in BIC is no evidence either way (Kass and Raftery 1995).
  constexpr double kWorthAdvising = 2;
  int tried = 0;
  std::optional<SearchStep> step;
  // Another family comes second: the saturated chain can lead at first, and then has no term to add.
  for (const Moves& moves : {extensionsOf(spec), otherFamiliesOf(spec)}) {
    Stepper stepper(fitted.frame, spec, fitted.estimation);
    step = stepper.takeBest(moves);
    tried += stepper.tried();
    if (step && step->gain >= kWorthAdvising) break;
    step.reset();
  }
  if (!step) {
    check.advice = text(
        {"None of the ", counted(tried, "change"), " tried lowers BIC by ", kWorthAdvising, " or more. ",
         check.findings[0].part == CheckPart::kSeries ? "A covariate that tells the series apart may help."
                                                      : "What is left may need a covariate, a trend or a season."});
    return;
  }
  check.suggestion = {step->label, changeBetween<ModelChange>(spec, step->model), step->gain};
  check.advice = text({step->label, ": refitted, that lowers BIC by ", std::round(10 * step->gain) / 10, "."});
}

}  // namespace arosm
