#include "checking/advice.h"

#include <cmath>
#include <numbers>

#include "model/spec_rules.h"
#include "selection/stepper.h"
#include "support/statistics.h"
#include "support/text.h"

namespace arosm {
namespace {

// The fall in BIC with the trend or the season of a suggestion.
double gainOf(const Suggestion& ofTime, const FittedData& fitted, ModelSpec spec) {
  Data data = fitted.frame.data();
  for (int wave = 0; wave < (ofTime.trend ? 1 : 2); ++wave) {
    Covariate& made = data.covariates.emplace_back(
        Covariate{.name = text({"\n", wave}), .knownAhead = kInfinity, .period = ofTime.season});
    for (int row = 0; row < fitted.frame.rowCount(); ++row) {
      const double time = fitted.frame.time(row);
      made.values.push_back(ofTime.trend ? time : std::sin(std::numbers::pi * (2 * time / ofTime.season + wave / 2.0)));
    }
    spec.covariates.push_back(made.name);
  }
  try {
    const FittedData richer(data, spec, {.from = &fitted.estimation.model, .polishes = true});
    return richer.estimation.reachedMaximum() ? fitted.estimation.bic() - richer.estimation.bic() : 0;
  } catch (const InputError&) {
    // The family has no covariates, or the model is over a limit.
    return 0;
  }
}

std::vector<Suggestion> termsOfTime(const Numbers& seasons, const TimeUnit& unit) {
  std::vector<Suggestion> terms{{.label = "Add a trend", .trend = true}};
  for (const double period : seasons) {
    requireBetween("The period of a season", period, 2, 1e12);
    terms.push_back({.label = "Add a season of " + spanText(period, unit), .season = period});
  }
  return terms;
}

}  // namespace

void addAdvice(const FittedData& fitted, const ModelSpec& spec, const Numbers& seasons, Check& check) {
  int tried = 0;
  const auto offer = [&](const Suggestion& suggestion) {
    if (suggestion.gain >= (check.suggestion ? check.suggestion->gain : kWorthAdvising)) check.suggestion = suggestion;
  };
  const auto offerBest = [&](const Moves& moves) {
    Stepper stepper(fitted.frame, spec, fitted.estimation);
    if (const auto step = stepper.takeBest(moves)) offer({step->label, changeBetween(spec, step->model), step->gain});
    tried += stepper.tried();
  };
  const auto offerTermsOfTime = [&] {
    if (spec.family == Family::kMarkov) return;
    for (Suggestion& term : termsOfTime(seasons, fitted.frame.data().unit)) {
      term.gain = gainOf(term, fitted, spec);
      offer(term);
      ++tried;
    }
  };
  offerBest(extensionsOf(spec));
  // Across bridged gaps a term of time needs a matrix for every step, so there it is the last resort.
  if (!fitted.frame.bridges()) offerTermsOfTime();
  // Another family comes later: the saturated chain can lead at first, and then has no term to add.
  if (!check.suggestion) offerBest(otherFamiliesOf(spec));
  if (!check.suggestion && fitted.frame.bridges()) offerTermsOfTime();
  check.advice = check.suggestion
                     ? text({check.suggestion->label, ": refitted, that lowers BIC by ",
                             std::round(10 * check.suggestion->gain) / 10, "."})
                     : text({"None of the ", counted(tried, "change"), " tried lowers BIC by ", kWorthAdvising,
                             " or more, so the rest of the misfit is beyond these terms."});
}

}  // namespace arosm
