#include "selection/stepper.h"

#include <utility>

#include "inference/summary.h"
#include "model/estimable.h"
#include "model/spec_rules.h"
#include "series/covariate_course.h"
#include "support/statistics.h"
#include "support/tasks.h"

namespace arosm {
namespace {

// A smaller fall in BIC is no reason for a change.
constexpr double kLeastGain = 0.05;

// Whether a term that the move adds is dropped whole. Any gain is then that of the persistence that it implies.
bool hasIdleTerm(const ModelSpec& after, const ModelSpec& before, const Layout& layout) {
  std::vector<const Term*> added = termsOf(after);
  for (const Term* term : termsOf(before)) std::erase(added, term);
  for (const Predictor& predictor : layout.predictors) std::erase(added, predictor.term);
  return std::any_of(added.begin(), added.end(), [](const Term* term) { return !term->isIntercept; });
}

// Where a term of time gives every step of a gap its own matrix, a series effect would need each at every node, which
// takes minutes. That is left for the user to ask for.
bool bridgesCheaply(const ModelSpec& after, const ModelSpec& before, const Frame& frame) {
  const bool changes =
      after.scoreKnots > 1 || CovariateCourse(frame, frame.covariatePositions(covariatesOf(after))).runsOn();
  return needsOf(after).unbridgeable.empty() && !(changes && after.random && !before.random);
}

ModelSpec holding(ModelSpec spec, double halfLife) {
  if (!std::isnan(halfLife)) spec.halfLife = halfLife;
  return spec;
}

// The list that follows a fit's findings: the fall in BIC, the rows that this rests on, the fit's own BIC, and any
// half-life that a trial held.
enum Figure { kGain, kRows, kBic, kHeld };

NumberTable withFigures(const Estimation& estimation, const Numbers& figures) {
  NumberTable table = findingsOf(estimation);
  table.push_back(figures);
  return table;
}

Numbers takeFigures(NumberTable& table) {
  Numbers figures = std::move(table.back());
  table.pop_back();
  return figures;
}

}  // namespace

Stepper::Stepper(const Frame& frame, const ModelSpec& start, const Estimation& fitted, double lastTime)
    : frame_(frame),
      lastTime_(lastTime),
      needs_(needsOf(start)),
      startStatus_(summarise(fitted, frame.data().levels).status),
      mostRows_(fitted.n),
      visited_{withImplied(start)},
      bic_(fitted.bic()),
      model_(fitted.model) {}

const Model& Stepper::model() {
  if (model_) return *model_;
  const Rows rows = rowsFor(spec().order);
  return model_.emplace(restore({frame_, frame_.levels(), rows}, spec(), findings_).model);
}

bool Stepper::isDear() {
  return stepCost(model().layout, mostRows_) > tuning::kDearStep;
}

Rows Stepper::rowsFor(int order) const {
  Needs needs = needs_;
  needs.order = std::max(order, needs.moves == AllowedMoves::kAny ? 0 : 1);
  return frame_.usableRowsUpTo(lastTime_, needs);
}

NumberTable Stepper::attempt(const Move& move) {
  const int order = std::max(spec().order, move.spec.order);
  const Rows rows = rowsFor(order);
  // Any first lag is worth a look, unless the search has dropped it: without it there is no series to speak of.
  const bool isFirstLag = order == 1 && visited_.front().order == 0;
  const bool costsRows = order > spec().order && sizeOf(rows) < kLeastShareOfRows * mostRows_;
  if (rows.empty() || (costsRows && !isFirstLag)) return {};
  const Sample sample{frame_, frame_.levels(), rows};
  // On many rows a trial holds the half-life, whose derivatives triple its cost.
  const bool holds = isDear() && model().layout.halfLife && move.spec.memory == spec().memory &&
                     move.spec.recurrence == spec().recurrence;
  const double held = holds ? model().layout.recall.halfLife : kNone;
  const double costOfHeld = holds ? std::log(sizeOf(rows)) : 0;
  const double before =
      order == spec().order ? bic_ : estimate(sample, holding(spec(), held), {.from = &model()}).bic() + costOfHeld;
  try {
    requireEstimable(move.spec, sample);
    const Estimation estimation = estimate(sample, holding(move.spec, held), {.from = &model()});
    const double bic = estimation.bic() + costOfHeld;
    const bool isIdle = hasIdleTerm(move.spec, spec(), estimation.layout());
    return withFigures(estimation, {isIdle ? kNone : before - bic, 1.0 * estimation.n, bic, held});
  } catch (const InputError&) {
    // The model is over a limit, or has an empty cell.
    return {};
  }
}

bool Stepper::isAcceptable(const Estimation& estimation) const {
  const Status status = summarise(estimation, frame_.data().levels).status;
  return status == Status::kConverged || status == Status::kBoundary ||
         (status == startStatus_ && status != Status::kFailed);
}

// A trial optimises from the current fit alone. The move that is taken gets the whole search on its own rows, unless
// they are many; but that is slowest where estimates diverge, so the trial's own maximum is graded first.
NumberTable Stepper::settle(const Move& move, NumberTable trial) {
  const Numbers figures = takeFigures(trial);
  const Rows common = rowsFor(std::max(spec().order, move.spec.order));
  const Model tried = restore({frame_, frame_.levels(), common}, holding(move.spec, figures[kHeld]), trial).model;
  const Rows rows = rowsFor(move.spec.order);
  const Sample sample{frame_, frame_.levels(), rows};
  // A series effect and a long half-life can stand in for each other.
  const bool rescans = isDear() && move.spec.random != spec().random;
  Estimation estimation = estimate(sample, move.spec, {.from = &tried, .polishes = true, .rescans = rescans});
  if (!isDear() && isAcceptable(estimation)) estimation = estimate(sample, move.spec, {.nested = {tried}});
  if (!isAcceptable(estimation)) return {};
  const double improvement = move.spec.order >= spec().order ? figures[kBic] - estimation.bic() : 0;
  return withFigures(estimation, {figures[kGain] + improvement, figures[kRows], estimation.bic()});
}

std::optional<SearchStep> Stepper::takeBest(Moves moves, const Progress& progress) {
  std::erase_if(moves, [&](const Move& move) {
    return contains(visited_, move.spec) || contains(barred_, move.label) ||
           (frame_.bridges() && !bridgesCheaply(move.spec, spec(), frame_));
  });
  std::vector<NumberTable> trials;
  Numbers gains;
  shareTasks(
      sizeOf(moves), progress, [&](int i) { return attempt(moves[i]); },
      [&](int i, NumberTable& trial) {
        if (!trial.empty()) ++tried_;
        const bool gainsSome = !trial.empty() && trial.back()[kGain] > kLeastGain;
        // Of moves that gain alike, the first.
        gains.push_back(gainsSome ? trial.back()[kGain] - i * tuning::kSameLogLikWithin : 0);
        trials.push_back(std::move(trial));
      });
  while (!gains.empty()) {
    const int best = positionOfMax(gains);
    if (std::exchange(gains[best], 0) == 0) break;
    const Move& move = moves[best];
    NumberTable settled = shareResult([&] { return settle(move, trials[best]); });
    if (settled.empty()) barred_.push_back(move.label);
    if (settled.empty() || !(settled.back()[kGain] > kLeastGain)) continue;
    const Numbers figures = takeFigures(settled);
    visited_.push_back(move.spec);
    mostRows_ = std::max(mostRows_, sizeOf(rowsFor(move.spec.order)));
    bic_ = figures[kBic];
    findings_ = std::move(settled);
    model_.reset();
    return SearchStep{move.label, move.spec, figures[kGain], static_cast<int>(figures[kRows])};
  }
  return {};
}

}  // namespace arosm
