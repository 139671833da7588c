#include "arosm/search.h"

#include <cmath>

#include "inference/summary.h"
#include "model/estimable.h"
#include "model/spec_rules.h"
#include "selection/recommendation.h"
#include "selection/stepper.h"
#include "selection/versus.h"
#include "series/follow_up.h"
#include "support/notices.h"
#include "support/statistics.h"
#include "support/tasks.h"

namespace arosm {
namespace {

// The shares of the work that are done after the search on all rows, and after that on the earlier half.
constexpr double kAfterSearch = 0.7;
constexpr double kAfterEarlierSearch = 0.9;
// Nobody knows how many steps there will be, so each is taken for this share of what is left.
constexpr double kShareOfStep = 0.2;

std::vector<SearchStep> walk(Stepper& stepper, const SearchOptions& options, double from, double to) {
  std::vector<SearchStep> steps;
  for (;; from += kShareOfStep * (to - from)) {
    Moves moves = extensionsOf(stepper.spec());
    append(moves, reductionsOf(stepper.spec()));
    const Progress progress = [&](double share) {
      report(options.onProgress, from + share * kShareOfStep * (to - from), 1);
    };
    const std::optional<SearchStep> step = stepper.takeBest(moves, progress);
    if (!step) return steps;
    steps.push_back(*step);
    if (options.onStep) options.onStep(*step);
  }
}

// Stands where the search ends when it sees the rows up to this time alone.
Stepper searchUpTo(const Frame& frame, const ModelSpec& start, double lastTime, const Progress& progress) {
  const Rows rows = frame.usableRowsUpTo(lastTime, needsOf(start));
  const Estimation fitted = estimateForAll({frame, frame.levels(), rows}, start);
  Stepper stepper(frame, start, fitted, lastTime);
  if (!fitted.hasOneLevel()) walk(stepper, {.onProgress = progress}, kAfterSearch, kAfterEarlierSearch);
  return stepper;
}

void enter(ModelSpec spec, SearchRole role, std::vector<SearchEntry>& entries) {
  spec = withImplied(spec);
  if (!followsRules(spec)) return;
  for (SearchEntry& entry : entries) {
    if (entry.model != spec) continue;
    entry.roles.push_back(role);
    return;
  }
  entries.emplace_back().model = spec;
  entries.back().roles = {role};
}

void enterPaperAndRivals(const ModelSpec& start, std::vector<SearchEntry>& entries) {
  ModelSpec paper{.covariates = namedCovariatesOf(start),
                  .references = start.references,
                  .absorbing = start.absorbing,
                  .dated = start.dated,
                  .moves = start.moves,
                  .split = start.split};
  std::erase_if(paper.references, [&](const auto& entry) { return !contains(paper.covariates, entry.first); });
  enter(paper, SearchRole::kPaper, entries);
  ModelSpec rival = paper;
  rival.persistence = true;
  enter(rival, SearchRole::kRival, entries);
  for (const Family family : {Family::kCumulative, Family::kMarkov}) {
    rival = paper;
    rival.family = family;
    enter(rival, SearchRole::kRival, entries);
  }
}

// On the rows that all entries can use. The first is the found model.
void rankByBic(const Frame& frame, const Model& found, Stepper& earlier, Search& result) {
  std::vector<ModelSpec> specs;
  for (const SearchEntry& entry : result.entries) specs.push_back(entry.model);
  const Rows rows = frame.usableRows(checkedNeeds(specs, frame.levelCount()));
  const Sample sample{frame, frame.levels(), rows};
  requireVariation(sample, specs[0].order);
  for (const ModelSpec& spec : specs) requireEstimable(spec, frame);
  const auto startOf = [&](int i) -> const Model* {
    if (i == 0) return &found;
    return contains(result.entries[i].roles, SearchRole::kEarlier) && earlier.isDear() ? &earlier.model() : nullptr;
  };
  double least = HUGE_VAL;
  estimateEach(
      sample, specs, {}, [&](int i) { return MultistartOptions{.from = startOf(i), .polishes = true}; },
      [&](int i, const Estimation& estimation) {
        static_cast<FitSummary&>(result.entries[i]) = summarise(estimation, frame.data().levels);
        least = std::fmin(least, result.entries[i].bic);
      });
  for (SearchEntry& entry : result.entries) {
    entry.deltaBic = entry.bic - least < tuning::kSameLogLikWithin ? 0 : entry.bic - least;
  }
}

double middleTime(const Sample& sample) {
  Numbers times;
  for (const int row : sample.rows) times.push_back(sample.frame.time(row));
  return sortedKnown(times)[(times.size() - 1) / 2];
}

}  // namespace

Search search(const Data& data, const ModelSpec& start, const SearchOptions& options) {
  const FittedData fitted(data, start);
  requireFit(fitted.estimation, fitted.sample(), start);
  Stepper stepper(fitted.frame, start, fitted.estimation);

  Search result;
  const double middle = middleTime(fitted.sample());
  std::optional<Stepper> earlier;
  sideBySide([&] { result.steps = walk(stepper, options, 0, kAfterSearch); },
             [&] { earlier.emplace(searchUpTo(fitted.frame, start, middle, options.onProgress)); });
  result.model = stepper.spec();
  result.tried = stepper.tried();

  enter(result.model, SearchRole::kFound, result.entries);
  enter(earlier->spec(), SearchRole::kEarlier, result.entries);
  enter(start, SearchRole::kStart, result.entries);
  enterPaperAndRivals(start, result.entries);
  report(options.onProgress, kAfterEarlierSearch, 1);
  const FittedData found(data, result.model, {.from = &stepper.model()});
  warnAll(result, noticesOf(found.estimation, found.sample(), result.model));
  rankByBic(fitted.frame, stepper.model(), *earlier, result);
  const Needs needs = needsOf(start);
  const bool isDated = fitted.frame.bridges() && !start.dated.empty();
  const Data atVisits = isDated ? withFollowUp(fitted.frame, needs, Random(0, Purpose::kSample, 0)) : Data{};
  recommend(isDated ? Frame(atVisits, {.split = start.split}) : fitted.frame, middle, *earlier, result);
  result.versus = versusText(result.model, data.levels);
  result.forecastVersus = versusText(result.forecastModel, data.levels);
  return result;
}

}  // namespace arosm
