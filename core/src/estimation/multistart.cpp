#include "estimation/multistart.h"

#include <algorithm>
#include <cmath>

#include "estimation/bridges.h"
#include "estimation/half_life.h"
#include "estimation/known_slopes.h"
#include "estimation/optimiser.h"
#include "estimation/starts.h"
#include "support/lists.h"

namespace arosm {
namespace {

using namespace tuning;

// Optimises from many starts on one design, and keeps the distinct local maxima.
class Explorer {
 public:
  Explorer(const Layout& layout, const Design& design, double tolerance, bool trace)
      : layout_(layout),
        design_(design),
        likelihood_(makeLikelihood(layout, design)),
        singleSteps_(design.bridges ? asSingleSteps(design, layout) : Design{}),
        simpler_(simplerLikelihood()),
        constraints_(constraintsOf(layout)),
        givenScores_{.unbounded = constraints_.unbounded},
        tolerance_(tolerance),
        traces_(trace),
        isSparse_(isSparse()),
        reached_(layout, design) {}

  const LocalMaxima& maxima() const { return maxima_; }

  // The fit without the predictors that have scores.
  const LocalMaximum& neutral() {
    if (!neutral_.theta.empty()) return neutral_;
    Constraints unscored = givenScores_;
    for (const Slope& slope : layout_.slopes()) {
      if (layout_.groups[slope.group].shape == nullptr) std::erase(unscored.unbounded, slope.at);
    }
    neutral_ =
        optimiseByNewton(forStarts(), unscored, neutralTheta(layout_, design_), {.tolerance = kNeutralTolerance});
    return neutral_;
  }

  // An optimisation ends where it turns towards a higher end that is known. Among limits at infinity that tells too
  // little.
  void optimiseFrom(const char* start, Numbers theta) {
    bool hasJoined = false;
    const auto joins = [&](const LocalMaximum& maximum) {
      return hasJoined = !isSparse_ && reached_.has(maximum.theta, maximum.logLik);
    };
    const LocalMaximum maximum =
        optimise(*likelihood_, constraints_, std::move(theta), {.tolerance = tolerance_, .givesUp = joins});
    keep(start, maximum, hasJoined);
  }

  void keep(const char* start, const LocalMaximum& maximum, bool hasJoined = false) {
    ++maxima_.starts;
    record(start, maximum);
    if (hasJoined) return;
    const double same = kSameHeightWithin * std::min(tolerance_, kRoughTolerance);
    if (maximum.decrement < tolerance_ || (!isSparse_ && maximum.isRunningOff()))
      reached_.add(maximum.theta, maximum.logLik + maximum.decrement);
    const auto lower = std::find_if(maxima_.found.begin(), maxima_.found.end(),
                                    [&](const LocalMaximum& known) { return !(known.logLik > maximum.logLik + same); });
    // Of two ends at one height the first stays: where the scores are arbitrary, that is equal spacing.
    if (lower == maxima_.found.end() || lower->logLik <= maximum.logLik - same) {
      maxima_.found.insert(lower, maximum);
    }
  }

  void tryStandardStarts() {
    if (!layout_.hasFreeScores()) {
      const Numbers theta = neutralTheta(layout_, design_);
      optimiseFrom("no effects", design_.bridges ? withSlopes(theta) : theta);
      return;
    }
    for (const Numbers& gaps : standardGaps(layout_, design_, layout_.groups[0])) {
      Numbers theta = neutral().theta;
      for (const Group& group : layout_.groups) setGapsAtAllKnots(layout_, group, gaps, theta);
      optimiseIfNew("standard scores", withSlopes(std::move(theta)));
    }
  }

  // With several score vectors, restarts each in turn while the others keep their best values.
  void sweep() {
    const auto scoredGroups = std::count_if(layout_.groups.begin(), layout_.groups.end(),
                                            [](const Group& group) { return group.shape == nullptr; });
    const bool cheap = stepCost(layout_, design_) < kCheapStep;
    for (int round = 0; round < kMaxSweeps; ++round) {
      const double before = maxima_.best().logLik;
      for (const Group& group : layout_.groups) {
        if (!group.hasFreeScores()) continue;
        if (scoredGroups > 1 && (cheap || group.id > 0)) restart(group, -1);
        for (int knot = 0; knot < group.knots && group.knots > 1 && cheap && !isConcavePerSign(); ++knot) {
          restart(group, knot);
        }
      }
      if (maxima_.best().logLik <= before) return;
    }
  }

  void inherit(const Model& model) { optimiseFrom("the scores of another fit", givenScoresOf(model)); }

  // A short optimisation from all of a model's values, where they fit better than none; else from its scores. A fit
  // that has run off is a start only for rows that hold its own, as those do whose fit is polished.
  void resume(const Model& model, bool polishes) {
    const double least = design_.bridges ? -HUGE_VAL : neutralHeight(design_);
    const auto isHopeless = [&](const LocalMaximum& maximum) { return !(maximum.logLik > least); };
    const Numbers theta = inheritedTheta(layout_, model);
    OptimiserOptions options{.tolerance = kWarmTolerance, .maxSteps = kWarmSteps, .givesUp = isHopeless};
    LocalMaximum maximum;
    if (!theta.empty() && (polishes || largestOf(model.theta) < kRunsAwayAbove)) {
      maximum = optimiseByNewton(*likelihood_, constraints_, theta, options);
    }
    options.givesUp = {};
    if (isHopeless(maximum) || (largestOf(model.theta) > kFarOut && maximum.decrement > 1)) {
      maximum = optimiseByNewton(*likelihood_, constraints_, givenScoresOf(model), options);
    }
    keep("a like fit", std::move(maximum).stepped());
  }

  void tryRandomStart(Random random) {
    optimiseFrom("random scores",
                 withSlopes(withGaps([&](const Group&, int) { return randomGaps(layout_.gapCount(), random); })));
  }

  // With few rows per parameter, predictors may separate the levels on either side of one step. The best value can
  // then lie at infinity, with the other gaps tiny, where only a start that is already far out leads.
  void tryLimits() {
    if (!isSparse_ || (sizeOf(layout_.predictors) < kPredictorsThatSeparate && !layout_.hasShapes())) return;
    for (int step = 0; step < layout_.gapCount(); ++step) {
      Numbers gaps(layout_.gapCount(), kGapNearLimit);
      gaps[step] = 1;
      const Numbers theta = withGaps([&](const Group&, int) { return gaps; });
      const LocalMaximum given = optimiseByNewton(*likelihood_, givenScores_, theta,
                                                  {.tolerance = kRoughTolerance, .maxSteps = kStepsTowardsLimit});
      if (given.size() > kRanOff) optimiseFrom("near a limit", given.theta);
    }
  }

  // Where the standard starts are known to leave local maxima out: among limits at infinity, and with lags coded by
  // score, which make the linear predictor quadratic in the scores.
  int randomStartsNeeded() const {
    const bool ranOff = std::any_of(maxima_.found.begin(), maxima_.found.end(),
                                    [](const LocalMaximum& maximum) { return maximum.size() > kRanOff; });
    return (ranOff && isSparse_) || (layout_.hasScoreLags() && stepCost(layout_, design_) < kVeryCheapStep)
               ? kRandomStarts
               : 0;
  }

  LocalMaxima polished() {
    maxima_.found[0] = polish(*likelihood_, constraints_, maxima_.best());
    record("the best maximum", maxima_.best());
    return maxima_;
  }

 private:
  void record(const char* start, const LocalMaximum& maximum) {
    if (traces_) maxima_.trace.push_back({start, design_.rowCount(), maximum.steps});
  }

  Numbers givenScoresOf(const Model& model) {
    const Numbers theta =
        withGaps([&](const Group& group, int knot) { return inheritedGaps(layout_, group, knot, model); });
    return optimiseByNewton(*likelihood_, givenScores_, design_.bridges ? withSlopes(theta) : theta,
                            {.tolerance = std::max(tolerance_, kWarmTolerance)})
        .stepped()
        .theta;
  }

  bool isSparse() const {
    return layout_.hasFreeScores() && !isConcavePerSign() && stepCost(layout_, design_) < kVeryCheapStep &&
           design_.total() < kSparseBelow * layout_.size;
  }

  // With one predictor, the likelihood is concave in (alpha, phi beta) for each sign of beta.
  bool isConcavePerSign() const { return layout_.scoredPredictorCount() == 1 && !layout_.hasScoreLags(); }

  void optimiseIfNew(const char* start, Numbers theta) {
    if (!reached_.has(theta)) optimiseFrom(start, std::move(theta));
  }

  // What serves to find starts: single steps in place of bridges, and no series effect where that is dear.
  std::unique_ptr<Likelihood> simplerLikelihood() const {
    if (design_.bridges) return makeLikelihood(layout_, singleSteps_);
    const bool pools = layout_.effect && !layout_.halfLife && stepCost(layout_, design_) > kDearStep;
    return pools ? oneStepLikelihood(layout_, design_) : nullptr;
  }

  Likelihood& forStarts() { return simpler_ ? *simpler_ : *likelihood_; }

  // A first Newton step with the scores held gives the slopes their sign and rough size.
  Numbers withSlopes(Numbers theta) {
    if (design_.bridges)
      return optimiseByNewton(forStarts(), givenScores_, std::move(theta), {.tolerance = kNeutralTolerance}).theta;
    return optimiseByNewton(forStarts(), givenScores_, std::move(theta), {.tolerance = kPolishTolerance, .maxSteps = 1})
        .theta;
  }

  template <typename GapsAt>
  Numbers withGaps(GapsAt gapsAt) {
    Numbers theta = neutral().theta;
    for (const Group& group : layout_.groups) {
      for (int knot = 0; knot < group.knots; ++knot) setGaps(layout_, group, knot, gapsAt(group, knot), theta);
    }
    return theta;
  }

  // Knot -1 is all of them.
  void restart(const Group& group, int knot) {
    const Numbers best = maxima_.best().theta;
    for (const Numbers& gaps : standardGaps(layout_, design_, group)) {
      Numbers theta = best;
      clearSlopes(layout_, group, theta);
      if (group.id == 0) std::copy_n(neutral().theta.begin(), layout_.gapCount(), theta.begin());
      if (knot < 0) {
        setGapsAtAllKnots(layout_, group, gaps, theta);
      } else {
        setGaps(layout_, group, knot, gaps, theta);
      }
      optimiseIfNew("one score vector anew", withSlopes(std::move(theta)));
    }
  }

  const Layout& layout_;
  const Design& design_;
  std::unique_ptr<Likelihood> likelihood_;
  Design singleSteps_;
  std::unique_ptr<Likelihood> simpler_;
  Constraints constraints_;
  Constraints givenScores_;
  double tolerance_;
  bool traces_;
  bool isSparse_;
  KnownSlopes reached_;
  LocalMaximum neutral_;
  LocalMaxima maxima_;
};

// The local maxima that are in contention on a thinned design, each of whose rows has this weight. That is trusted only
// where the predictors' effect is plain in the thinned design itself: weak effects have local maxima that move with the
// sample.
LocalMaxima contendersOn(const Layout& layout, const Design& thinned, double weight, bool trace) {
  Explorer explorer(layout, thinned, kThinnedTolerance, trace);
  explorer.tryStandardStarts();
  LocalMaxima maxima = explorer.maxima();
  const double best = maxima.best().logLik;
  const double gain = best - explorer.neutral().logLik;
  if (!(gain > weight * (kPlainGain + layout.size))) return {};
  const double least = best - weight * kContenderMargin - kContenderShare * gain;
  std::erase_if(maxima.found, [&](const LocalMaximum& maximum) { return maximum.logLik < least; });
  return maxima;
}

// For many distinct rows, the starts run on a thinned design, and only the contenders are optimised on all the rows.
// None come back where no thinning will do. A series effect needs rows that stand for the whole of each series.
LocalMaxima screenStarts(const Layout& layout, const Design& design, bool trace) {
  if (design.bridges) return {};
  if (layout.effect) {
    const std::optional<Design> thinned = layout.hasFreeScores() ? thinStaysAndChanges(design) : std::nullopt;
    return thinned ? contendersOn(layout, *thinned, design.total() / thinned->rowCount(), trace) : LocalMaxima{};
  }
  const int first = kThinnedRows + kThinnedRowsPerParameter * layout.size;
  for (int size = first; kThinningMustSave * size < design.rowCount(); size *= kThinnedGrowth) {
    LocalMaxima maxima = contendersOn(layout, thin(design, size), 1, trace);
    if (!maxima.found.empty()) return maxima;
  }
  return {};
}

}  // namespace

std::optional<LocalMaxima> optimiseFromModel(const Layout& layout, const Design& design,
                                             const MultistartOptions& options) {
  const Model* from = options.from;
  if (from == nullptr || from->layout.scoredPredictorCount() == 0 ||
      (!design.bridges && stepCost(layout, design) + std::pow(layout.size, 3) < kWorthWarming))
    return {};
  Explorer explorer(layout, design, kOptimiserTolerance, options.trace);
  explorer.resume(*from, options.polishes);
  const LocalMaximum& maximum = explorer.maxima().best();
  if (!(maximum.decrement < kWarmTolerance) && !(maximum.size() > kRanOff)) return {};
  return options.polishes ? explorer.polished() : explorer.maxima();
}

LocalMaxima optimiseFromAll(const Layout& layout, const Design& design, const NumberTable& starts, bool trace,
                            bool polishes) {
  Explorer explorer(layout, design, polishes ? kOptimiserTolerance : kWarmTolerance, trace);
  for (const Numbers& theta : starts) explorer.optimiseFrom("a top of the scan of half-lives", theta);
  if (polishes) return explorer.polished();
  return {{LocalMaximum(explorer.maxima().best()).stepped()}, explorer.maxima().starts};
}

LocalMaxima findLocalMaxima(const Layout& layout, const Design& design, const MultistartOptions& options) {
  if (std::optional<LocalMaxima> maxima = optimiseFromModel(layout, design, options)) return *maxima;
  Explorer explorer(layout, design, kOptimiserTolerance, options.trace);
  const LocalMaxima screened = screenStarts(layout, design, options.trace);
  for (const LocalMaximum& maximum : screened.found)
    explorer.optimiseFrom("a maximum of the thinned rows", maximum.theta);
  if (screened.found.empty() || !(explorer.maxima().best().isStationary() || explorer.maxima().best().isRunningOff()))
    explorer.tryStandardStarts();
  for (const Model& model : options.nested) explorer.inherit(model);
  explorer.sweep();
  explorer.tryLimits();
  const int randomStarts = options.extraStarts + explorer.randomStartsNeeded();
  for (int start = 0; start < randomStarts; ++start) explorer.tryRandomStart(Random(0, Purpose::kStart, start));

  LocalMaxima maxima = explorer.polished();
  maxima.starts += screened.starts - sizeOf(screened.found);
  maxima.trace.insert(maxima.trace.begin(), screened.trace.begin(), screened.trace.end());
  return maxima;
}

}  // namespace arosm
