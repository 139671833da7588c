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

// Whole series where they are many, as a series effect needs.
Rows partOf(const Rows& rows, const Frame& frame) {
  using tuning::kParts;
  const bool bySeries = sizeOf(frame.series()) >= kParts * kParts;
  Rows part = rows;
  int series = 0;
  std::erase_if(part, [&](int row) {
    while (row >= frame.series()[series].end) ++series;
    const int unit = bySeries ? series : row;
    // One of each run, at a place that moves on, so that no cycle of the data is in step.
    return unit % kParts != unit / kParts % kParts;
  });
  return part;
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

Rows Stepper::rowsToCompare(const Move& move) const {
  const int order = std::max(spec().order, move.spec.order);
  Rows rows = rowsFor(order);
  // Any first lag is worth a look, unless the search has dropped it: without it there is no series to speak of.
  const bool isFirstLag = order == 1 && visited_.front().order == 0;
  if (order > spec().order && sizeOf(rows) < kLeastShareOfRows * mostRows_ && !isFirstLag) rows.clear();
  return rows;
}

// On many rows a trial holds the half-life, whose derivatives triple its cost.
double Stepper::heldHalfLife(const Move& move) {
  const bool holds = isDear() && model().layout.halfLife && (move.spec.memory || move.spec.recurrence);
  return holds ? model().layout.recall.halfLife : kNone;
}

// The root of a deviance has a standard error of about 1, and its square grows with the rows.
double Stepper::hopeOf(const Move& move) {
  constexpr double kErrors = 2;
  const Rows rows = rowsToCompare(move);
  const Rows part = partOf(rows, frame_);
  if (part.empty()) return kInfinity;
  const Sample sample{frame_, frame_.levels(), part};
  const double held = isDear() && model().layout.halfLife ? model().layout.recall.halfLife : kNone;
  try {
    requireEstimable(move.spec, sample);
    std::optional<Estimation>& before = onPart_[move.spec.order > spec().order ? 1 : 0];
    if (!before) before = estimate(sample, holding(spec(), held), {.from = &model()});
    const Estimation after =
        estimate(sample, holding(move.spec, heldHalfLife(move)), {.from = &before->model, .onlyScreens = true});
    const double deviance = 2 * (after.logLik - before->logLik);
    const double root = std::copysign(std::sqrt(std::abs(deviance)), deviance) + kErrors;
    const double hope =
        root * std::abs(root) * sizeOf(rows) / sizeOf(part) - (after.df - before->df) * std::log(sizeOf(rows));
    return std::isnan(hope) ? kInfinity : hope;
  } catch (const InputError&) {
    return kInfinity;
  }
}

NumberTable Stepper::attempt(const Move& move) {
  const Rows rows = rowsToCompare(move);
  if (rows.empty()) return {};
  const Sample sample{frame_, frame_.levels(), rows};
  const double held = heldHalfLife(move);
  const double costOfHeld = std::isnan(held) ? 0 : std::log(sizeOf(rows));
  const double before = move.spec.order <= spec().order
                            ? bic_
                            : estimate(sample, holding(spec(), held), {.from = &model()}).bic() + costOfHeld;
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
  // The most that each move may gain, until it has had its trial on all rows.
  Numbers hopes(moves.size(), kInfinity);
  const bool screens = mostRows_ >= tuning::kManyRows;
  // After the screens nobody knows how many fits are to come, so each is taken for this share of what is left.
  constexpr double kShareOfFit = 0.25;
  double done = kShareOfFit;
  const Progress ofScreens = [&](double share) { report(progress, done * share, 1); };
  const auto reportFit = [&] {
    if (screens) report(progress, std::exchange(done, std::lerp(done, 1.0, kShareOfFit)), 1);
  };
  if (screens) {
    shareTasks(
        sizeOf(moves), ofScreens, [&](int i) { return NumberTable{{hopeOf(moves[i])}}; },
        [&](int i, NumberTable& hope) { hopes[i] = hope[0][0]; });
    tried_ += sizeOf(moves);
  }
  std::vector<NumberTable> trials(moves.size());
  Numbers gains(moves.size());
  const auto tryHopeful = [&] {
    std::vector<int> next;
    while (sizeOf(next) < (screens ? 1 : sizeOf(moves)) && hopes[positionOfMax(hopes)] > gains[positionOfMax(gains)]) {
      hopes[next.emplace_back(positionOfMax(hopes))] = 0;
    }
    if (!next.empty()) reportFit();
    shareTasks(
        sizeOf(next), screens ? Progress{} : progress, [&](int i) { return attempt(moves[next[i]]); },
        [&](int i, NumberTable& trial) {
          if (!trial.empty() && !screens) ++tried_;
          // Of moves that gain alike, the first.
          if (!trial.empty() && trial.back()[kGain] > kLeastGain)
            gains[next[i]] = trial.back()[kGain] - next[i] * tuning::kSameLogLikWithin;
          trials[next[i]] = std::move(trial);
        });
    return !next.empty();
  };
  while (!moves.empty()) {
    if (tryHopeful()) continue;
    const int best = positionOfMax(gains);
    if (std::exchange(gains[best], 0) == 0) break;
    const Move& move = moves[best];
    reportFit();
    NumberTable settled = shareResult([&] { return settle(move, trials[best]); });
    if (settled.empty()) barred_.push_back(move.label);
    if (settled.empty() || !(settled.back()[kGain] > kLeastGain)) continue;
    const Numbers figures = takeFigures(settled);
    visited_.push_back(move.spec);
    mostRows_ = std::max(mostRows_, sizeOf(rowsFor(move.spec.order)));
    bic_ = figures[kBic];
    findings_ = std::move(settled);
    model_.reset();
    onPart_ = {};
    return SearchStep{move.label, move.spec, figures[kGain], static_cast<int>(figures[kRows])};
  }
  return {};
}

}  // namespace arosm
