#include "estimation/peak_search.h"

#include <algorithm>
#include <cmath>

#include "estimation/bearings.h"
#include "estimation/climb.h"
#include "estimation/starts.h"
#include "support/lists.h"

namespace arosm {
namespace {

// Climbs from many starts on one design, and keeps the distinct peaks.
class Explorer {
 public:
  Explorer(const Layout& layout, const Design& design, double tolerance)
      : layout_(layout),
        design_(design),
        likelihood_(makeLikelihood(layout, design)),
        constraints_(constraintsOf(layout)),
        givenScores_{.unbounded = constraints_.unbounded},
        tolerance_(tolerance),
        reached_(layout, design) {}

  const Search& search() const { return search_; }

  // The fit without predictors.
  const Peak& neutral() {
    if (!neutral_.theta.empty()) return neutral_;
    Constraints intercepts = givenScores_;
    intercepts.unbounded.resize(layout_.gapCount() + (layout_.deltaAt >= 0 ? 1 : 0));
    neutral_ = newtonClimb(*likelihood_, intercepts, neutralTheta(layout_, design_), {.tolerance = 0.1});
    return neutral_;
  }

  void climbFrom(Numbers theta) {
    ++search_.starts;
    const Peak peak = climb(*likelihood_, constraints_, std::move(theta), tolerance_);
    if (peak.slack < tolerance_) reached_.add(peak.theta);
    const auto lower = std::find_if(search_.peaks.begin(), search_.peaks.end(),
                                    [&](const Peak& known) { return !(known.logLik > peak.logLik + 10 * tolerance_); });
    // Of two ends at one height the first stays: where the scores are arbitrary, that is equal spacing.
    if (lower == search_.peaks.end() || lower->logLik <= peak.logLik - 10 * tolerance_) {
      search_.peaks.insert(lower, peak);
    }
  }

  void tryStandardStarts() {
    if (!hasFreeScores()) {
      climbFrom(neutralTheta(layout_, design_));
      return;
    }
    for (const Numbers& gaps : standardGaps(layout_, design_, layout_.groups[0])) {
      Numbers theta = neutral().theta;
      for (const Group& group : layout_.groups) setAllKnots(group, gaps, theta);
      climbIfNew(withSlopes(std::move(theta)));
    }
  }

  // With several score vectors, restarts each in turn while the others keep their best values.
  void sweep() {
    const bool cheap = stepCost() < kCheapStep;
    for (int round = 0; round < 3; ++round) {
      const double before = search_.peaks[0].logLik;
      for (const Group& group : layout_.groups) {
        if (!group.hasFreeScores()) continue;
        if (layout_.groups.size() > 1 && (cheap || group.id > 0)) restart(group, -1);
        for (int knot = 0; knot < group.knots && group.knots > 1 && cheap && !isConcavePerSign(); ++knot) {
          restart(group, knot);
        }
      }
      if (search_.peaks[0].logLik <= before) return;
    }
  }

  void inherit(const Model& model) {
    const Numbers theta =
        withGaps([&](const Group& group, int knot) { return inheritedGaps(layout_, group, knot, model); });
    climbFrom(newtonClimb(*likelihood_, givenScores_, theta, {.tolerance = tolerance_}).theta);
  }

  void tryRandomStart(Random random) {
    climbFrom(withSlopes(withGaps([&](const Group&, int) { return randomGaps(layout_.gapCount(), random); })));
  }

  // With few rows per parameter, predictors may separate the levels on either side of one step. The best value can
  // then lie at infinity, with the other gaps tiny, where only a start that is already far out leads.
  void tryLimits() {
    if (!isSparse() || (layout_.predictors.size() < 3 && layout_.deltaAt < 0)) return;
    for (int step = 0; step < layout_.gapCount(); ++step) {
      Numbers gaps(layout_.gapCount(), 0.003);
      gaps[step] = 1;
      const Numbers theta = withGaps([&](const Group&, int) { return gaps; });
      const Peak given = newtonClimb(*likelihood_, givenScores_, theta, {.tolerance = 1e-3, .maxSteps = 40});
      if (given.size() > kRanOff) climbFrom(given.theta);
    }
  }

  // Where the standard starts are known to leave peaks out: among limits at infinity, and with lags coded by score,
  // which make the linear predictor quadratic in the scores.
  int randomStartsNeeded() const {
    const bool ranOff =
        std::any_of(search_.peaks.begin(), search_.peaks.end(), [](const Peak& peak) { return peak.size() > kRanOff; });
    return (ranOff && isSparse()) || (layout_.hasScoreLags() && stepCost() < kVeryCheapStep) ? 20 : 0;
  }

  Search polished() {
    search_.peaks[0] = polish(*likelihood_, constraints_, search_.peaks[0].theta);
    return search_;
  }

 private:
  // A parameter of this size puts some probabilities next to 0.
  static constexpr double kRanOff = 12;

  bool hasFreeScores() const {
    return std::any_of(layout_.groups.begin(), layout_.groups.end(), [](const Group& g) { return g.hasFreeScores(); });
  }

  bool isSparse() const {
    return hasFreeScores() && !isConcavePerSign() && stepCost() < kVeryCheapStep && design_.total() < 15 * layout_.size;
  }

  // Searches that rarely find anything are made only where a Newton step takes fewer operations than this.
  static constexpr double kCheapStep = 2e6;
  // The same for searches that add many starts.
  static constexpr double kVeryCheapStep = kCheapStep / 4;

  double stepCost() const { return static_cast<double>(design_.rowCount()) * layout_.size * layout_.size; }

  // With one predictor, the likelihood is concave in (alpha, phi beta) for each sign of beta.
  bool isConcavePerSign() const { return layout_.predictors.size() == 1 && !layout_.hasScoreLags(); }

  void climbIfNew(Numbers theta) {
    if (!reached_.has(theta)) climbFrom(std::move(theta));
  }

  // A first Newton step with the scores held gives the slopes their sign and rough size.
  Numbers withSlopes(Numbers theta) {
    return newtonClimb(*likelihood_, givenScores_, std::move(theta), {.tolerance = 1e-12, .maxSteps = 1}).theta;
  }

  template <typename GapsAt>
  Numbers withGaps(GapsAt gapsAt) {
    Numbers theta = neutral().theta;
    for (const Group& group : layout_.groups) {
      for (int knot = 0; knot < group.knots; ++knot) setGaps(layout_, group, knot, gapsAt(group, knot), theta);
    }
    return theta;
  }

  void setAllKnots(const Group& group, const Numbers& gaps, Numbers& theta) const {
    for (int knot = 0; knot < group.knots; ++knot) setGaps(layout_, group, knot, gaps, theta);
  }

  // Knot -1 is all of them.
  void restart(const Group& group, int knot) {
    const Numbers best = search_.peaks[0].theta;
    for (const Numbers& gaps : standardGaps(layout_, design_, group)) {
      Numbers theta = best;
      std::fill_n(theta.begin() + group.slopesAt, group.columns.size(), 0);
      if (group.id == 0) std::copy_n(neutral().theta.begin(), layout_.gapCount(), theta.begin());
      if (knot < 0) {
        setAllKnots(group, gaps, theta);
      } else {
        setGaps(layout_, group, knot, gaps, theta);
      }
      climbIfNew(withSlopes(std::move(theta)));
    }
  }

  const Layout& layout_;
  const Design& design_;
  std::unique_ptr<Likelihood> likelihood_;
  Constraints constraints_;
  Constraints givenScores_;
  double tolerance_;
  Bearings reached_;
  Peak neutral_;
  Search search_;
};

// For many distinct rows, the starts run on a thinned design, and only the peaks in contention are climbed on all
// the rows. That is trusted only where the predictors' effect is plain in the thinned design itself: weak effects
// have peaks that move with the sample. No peaks come back where no thinning will do.
Search screenStarts(const Layout& layout, const Design& design) {
  for (int size = 300 + 10 * layout.size; 3 * size < design.rowCount(); size *= 6) {
    const Design thinned = thin(design, layout.levelCount(), size);
    Explorer explorer(layout, thinned, 1e-3);
    explorer.tryStandardStarts();
    Search search = explorer.search();
    const double best = search.peaks[0].logLik;
    const double gain = best - explorer.neutral().logLik;
    if (!(gain > 50 + layout.size)) continue;
    std::erase_if(search.peaks, [&](const Peak& peak) { return peak.logLik < best - 25 - gain / 4; });
    return search;
  }
  return {};
}

}  // namespace

Search searchPeaks(const Layout& layout, const Design& design, const SearchOptions& options) {
  Explorer explorer(layout, design, 1e-7);
  const Search screened = screenStarts(layout, design);
  for (const Peak& peak : screened.peaks) explorer.climbFrom(peak.theta);
  if (screened.peaks.empty() || !explorer.search().peaks[0].isStationary()) explorer.tryStandardStarts();
  for (const Model& model : options.nested) explorer.inherit(model);
  explorer.sweep();
  explorer.tryLimits();
  const int randomStarts = options.extraStarts + explorer.randomStartsNeeded();
  for (int start = 0; start < randomStarts; ++start) explorer.tryRandomStart(Random(0, Purpose::kStart, start));
  Search search = explorer.polished();
  search.starts += screened.starts - sizeOf(screened.peaks);
  return search;
}

}  // namespace arosm
