#include "estimation/estimation.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "estimation/bridges.h"
#include "estimation/half_life.h"
#include "estimation/optimiser.h"
#include "estimation/starts.h"
#include "model/estimable.h"
#include "model/spec_rules.h"
#include "support/lists.h"
#include "support/tasks.h"
#include "support/text.h"

namespace arosm {
namespace {

// Turns counts into shares, and returns their log-likelihood.
double toDistribution(Numbers& counts) {
  const double total = std::accumulate(counts.begin(), counts.end(), 0.0);
  double logLik = 0;
  for (double& count : counts) {
    if (count > 0) logLik += count * std::log(count / total);
    count /= total;
  }
  return logLik;
}

// The levels that can follow this one, less one.
int freeCellsAfter(const Layout& layout, int from) {
  return static_cast<int>(std::count_if(layout.levels.begin(), layout.levels.end(),
                                        [&](int to) { return layout.allows(from, to); })) -
         1;
}

void estimateSaturated(const Sample& sample, const ModelSpec& spec, const std::vector<int>& counts,
                       Estimation& result) {
  const int order = spec.order;
  Model& model = result.model;
  model.layout = bareLayout(spec, counts);
  model.marginal.assign(counts.begin(), counts.end());
  toDistribution(model.marginal);
  PastReader reader(sample.frame, sample.levels, model.layout.recall);
  for (const int row : sample.rows) {
    const Levels history = lastLevels(reader.before(row), order);
    ++model.distributionByHistory.try_emplace(history, counts.size()).first->second[sample.levels[row]];
  }
  for (auto& [history, shares] : model.distributionByHistory) {
    result.logLik += toDistribution(shares);
    result.df += history.empty() ? model.layout.gapCount() : freeCellsAfter(model.layout, history[0]);
  }
}

// The same model without its drift, or without its last group of own scores.
std::vector<ModelSpec> simplerScores(const ModelSpec& spec) {
  std::vector<ModelSpec> specs;
  if (spec.scoreKnots > 1) specs.emplace_back(spec).scoreKnots = spec.scoreKnots % 2 == 1 ? spec.scoreKnots / 2 + 1 : 1;
  if (!spec.ownScores.empty() && spec.scoreKnots == 1) {
    ModelSpec& shared = specs.emplace_back(spec);
    shared.covariates = scoredCovariatesOf(spec);
    shared.ownScores.pop_back();
  }
  return specs;
}

TimeRange timeRangeOf(const Sample& sample) {
  TimeRange range{sample.frame.time(sample.rows[0]), sample.frame.time(sample.rows[0])};
  for (const int row : sample.rows) {
    range = {std::min(range.first, sample.frame.time(row)), std::max(range.last, sample.frame.time(row))};
  }
  return range;
}

int longestStayOf(const Sample& sample) {
  PastReader reader(sample.frame, sample.levels, {.stay = true});
  int longest = 1;
  for (const int row : sample.rows) longest = std::max(longest, reader.before(row).stayAfter(sample.levels[row]));
  return longest;
}

// Where the search for the maximum starts: another fit's, where there is one.
double firstHalfLife(const MultistartOptions& options) {
  const Model* other = options.nested.empty() ? options.from : options.nested.data();
  return other != nullptr && other->layout.recall.weighted
             ? std::clamp(other->layout.recall.halfLife, kShortestHalfLife, kLongestHalfLife)
             : tuning::kFirstHalfLife;
}

Recall recallFor(const Sample& sample, const ModelSpec& spec, double firstHalfLife) {
  Recall recall = recallOf(spec);
  if (recall.stay) recall.longestStay = longestStayOf(sample);
  if (recall.weighted && !spec.halfLife) recall.halfLife = firstHalfLife;
  return recall;
}

// The layout and the standardised design, without the predictors that add nothing.
void setUp(const Sample& sample, const ModelSpec& spec, Recall recall, const std::vector<int>& counts,
           Estimation& result) {
  constexpr int kMaxParameters = 2000;
  const TimeRange times = spec.scoreKnots > 1 ? timeRangeOf(sample) : TimeRange{};
  Predictors predictors = listPredictors(spec, sample);
  Layout& layout = result.model.layout;
  const auto arrange = [&](bool anew) {
    recall.weighted = std::any_of(predictors.begin(), predictors.end(),
                                  [](const Predictor& predictor) { return predictor.term->recallsWeightedPast; });
    layout = makeLayout(spec, recall, counts, predictors, times);
    if (anew) result.design = buildDesign(sample, layout);
  };

  arrange(true);
  result.dropped = screenColumns(result.design, spec, predictors);
  arrange(!result.dropped.empty());
  if (layout.size > kMaxParameters) {
    refuse({"The model has over ", kMaxParameters, " parameters. Merge levels, or use fewer predictors or knots."});
  }
  standardise(result.design, predictors);
  const std::vector<DroppedPredictor> spanned = screenShapes(result.design, layout, predictors);
  if (spanned.empty()) return;
  append(result.dropped, spanned);
  arrange(true);
  standardise(result.design, predictors);
}

// Gives sigma its sign, and each series the mean of its effect.
void settleEffect(const Frame& frame, Estimation& result) {
  Model& model = result.model;
  const Layout& layout = model.layout;
  for (LocalMaximum& maximum : result.maxima.found) {
    double& sigma = maximum.theta[layout.effect->at];
    sigma = std::abs(sigma) < tuning::kSigmaIsZeroBelow ? 0 : std::abs(sigma);
  }
  model.theta = result.maxima.best().theta;
  model.effects = meanEffects(layout, result.design, model.theta, sizeOf(frame.series()));
}

int occurringLevels(const std::vector<int>& counts) {
  return static_cast<int>(std::count_if(counts.begin(), counts.end(), [](int count) { return count > 0; }));
}

// A saturated chain's estimates are its shares, unless it bridges gaps or, without a lag, renormalises its moves.
bool isChainOfShares(const Sample& sample, const ModelSpec& spec) {
  const bool readsLastLevel = spec.order > 0 || !spec.absorbing.empty();
  const auto spansGap = [&](int row) { return sample.frame.depth(row) == 0 && sample.frame.previous(row) >= 0; };
  return spec.family == Family::kMarkov && (spec.order > 0 || spec.moves == AllowedMoves::kAny) &&
         !(readsLastLevel && sample.frame.bridges() && std::any_of(sample.rows.begin(), sample.rows.end(), spansGap));
}

int degreesOfSaturated(const Sample& sample, const Layout& layout) {
  std::vector<int> origins;
  for (const int row : sample.rows) addOnce<int>(origins, sample.levels[sample.frame.previous(row)]);
  int df = 0;
  for (const int from : origins) df += freeCellsAfter(layout, from);
  return df;
}

// In closed form where there is one. Else `findMaxima` gets the layout and the design, of the recall that it is given.
Estimation estimateBy(const Sample& sample, const ModelSpec& spec, const std::function<Recall()>& recall,
                      const std::function<LocalMaxima(Layout&, Design&)>& findMaxima) {
  Estimation result;
  result.n = sizeOf(sample.rows);

  const std::vector<int> counts = countResponses(sample);
  if (isChainOfShares(sample, spec) || occurringLevels(counts) == 1) {
    estimateSaturated(sample, spec, counts, result);
    return result;
  }
  const bool isSaturated = spec.family == Family::kMarkov;
  setUp(sample, isSaturated ? saturatedAsMultinomial(spec) : spec, recall(), counts, result);
  Layout& layout = result.model.layout;
  layout.isSaturated = isSaturated;
  result.firstHalfLife = layout.recall.halfLife;
  result.maxima = findMaxima(layout, result.design);
  result.model.theta = result.maxima.best().theta;
  if (layout.halfLife) {
    layout.recall.halfLife = halfLifeOfLog(result.theta()[layout.halfLife->at]);
    reweight(result.design, layout, layout.recall.halfLife);
  }
  if (layout.effect) settleEffect(sample.frame, result);
  result.logLik = result.maxima.best().logLik;
  result.df = isSaturated && spec.order > 0 ? degreesOfSaturated(sample, layout) : layout.degreesOfFreedom();
  return result;
}

bool estimatesHalfLife(const Layout& layout, const ModelSpec& spec) {
  return layout.recall.weighted && !spec.halfLife;
}

}  // namespace

ModelSpec saturatedAsMultinomial(ModelSpec spec) {
  spec.family = Family::kMultinomial;
  spec.lags = LagCoding::kFactor;
  return spec;
}

Estimation estimate(const Sample& sample, const ModelSpec& spec, MultistartOptions options) {
  const auto recall = [&] {
    for (const ModelSpec& simpler : simplerScores(spec))
      options.nested.push_back(estimate(sample, simpler, {.from = options.from}).model);
    return recallFor(sample, spec, firstHalfLife(options));
  };
  return estimateBy(sample, spec, recall, [&](Layout& layout, Design& design) {
    return estimatesHalfLife(layout, spec) ? searchWithHalfLife(layout, design, options)
                                           : findLocalMaxima(layout, design, options);
  });
}

Estimation estimateWithEqualSpacing(const Sample& sample, ModelSpec spec, int group, const Model& from) {
  if (from.layout.recall.weighted) spec.halfLife = from.layout.recall.halfLife;
  const auto recall = [&] { return recallFor(sample, spec, kNone); };
  return estimateBy(sample, spec, recall, [&](Layout& layout, Design& design) {
    Numbers steps;
    for (int gap = 0; gap < layout.gapCount(); ++gap) steps.push_back(layout.levels[gap + 1] - layout.levels[gap]);
    Numbers theta = neutralTheta(layout, design);
    for (const Group& each : layout.groups) {
      for (int knot = 0; knot < each.knots && each.hasFreeScores(); ++knot) {
        setGaps(layout, each, knot, &each == &layout.groups[group] ? steps : inheritedGaps(layout, each, knot, from),
                theta);
      }
    }
    Constraints constraints = constraintsOf(layout);
    constraints.groups[group].simplices.clear();
    OptimiserOptions options{.tolerance = tuning::kRoughTolerance, .maxSteps = tuning::kWarmSteps};
    if (design.bridges)
      theta =
          optimiseByNewton(*makeLikelihood(layout, asSingleSteps(design, layout)), constraints, theta, options).theta;
    const int thinnedSize = tuning::kThinnedGrowth * tuning::kThinnedRows;
    if (!layout.effect && tuning::kThinningMustSave * thinnedSize < design.rowCount()) {
      const Design thinned = thin(design, thinnedSize);
      // On so many rows the likelihood is all but quadratic, and the last step, which is unseen, lands on the top.
      options.tolerance = tuning::kThinnedTolerance;
      theta = optimiseByNewton(*makeLikelihood(layout, thinned), constraints, theta, options).theta;
    }
    return LocalMaxima{{optimiseByNewton(*makeLikelihood(layout, design), constraints, theta, options).stepped()}};
  });
}

// A heading, then two lists for each maximum.
NumberTable findingsOf(const Estimation& estimation) {
  NumberTable findings{{estimation.firstHalfLife, 1.0 * estimation.maxima.starts}};
  for (const LocalMaximum& maximum : estimation.maxima.found) {
    findings.push_back(maximum.theta);
    findings.push_back({maximum.logLik, maximum.decrement, maximum.runsAway ? 1.0 : 0.0});
  }
  return findings;
}

Estimation restore(const Sample& sample, const ModelSpec& spec, const NumberTable& findings) {
  const auto recall = [&] { return recallFor(sample, spec, findings[0][0]); };
  return estimateBy(sample, spec, recall, [&](Layout& layout, Design& /*design*/) {
    if (estimatesHalfLife(layout, spec)) addHalfLife(layout);
    LocalMaxima maxima{.starts = static_cast<int>(findings[0][1])};
    for (int i = 1; i < sizeOf(findings); i += 2) {
      const Numbers& end = findings[i + 1];
      maxima.found.push_back({.theta = findings[i], .logLik = end[0], .decrement = end[1], .runsAway = end[2] > 0});
    }
    return maxima;
  });
}

void estimateEach(const Sample& sample, const std::vector<ModelSpec>& specs, const Progress& progress,
                  const std::function<MultistartOptions(int)>& optionsOf,
                  const std::function<void(int, Estimation&)>& take,
                  const std::function<void(int, const Estimation&)>& onFitted) {
  std::optional<Estimation> own;
  const auto fit = [&](int i) {
    own = estimateOrRecall(sample, specs[i], optionsOf(i));
    if (onFitted) onFitted(i, *own);
    return findingsOf(*own);
  };
  shareTasks(sizeOf(specs), progress, fit, [&](int i, const NumberTable& findings) {
    take(i, own ? *own : own.emplace(restore(sample, specs[i], findings)));
    own.reset();
  });
}

Estimation estimateForAll(const Sample& sample, const ModelSpec& spec, const MultistartOptions& options) {
  if (options.trace) return estimate(sample, spec, options);
  Estimation result;
  estimateEach(
      sample, {spec}, {}, [&](int /*model*/) { return options; },
      [&](int /*model*/, Estimation& estimation) { result = std::move(estimation); });
  return result;
}

void requireVariation(const Sample& sample, int order) {
  if (sample.rows.empty()) {
    refuse({"No row can be used: none has a response, the ", counted(order, "level"),
            " before it and every covariate. Lower the order, leave out covariates with missing values, ",
            "or bridge the gaps."});
  }
  if (occurringLevels(countResponses(sample)) > 1) return;
  refuse({"The response has only one level, ", quote(sample.frame.data().levels[sample.levels[sample.rows[0]]]),
          ", in the ", counted(sizeOf(sample.rows), "row"),
          " that can be used, so there is nothing to fit. Choose a response that changes, or give a longer series."});
}

FittedData::FittedData(const Data& data, const ModelSpec& spec, const MultistartOptions& options)
    : frame(data, needsOf(spec)) {
  requireBetween("The number of extra starts", options.extraStarts, 0, 100'000);
  checkSpec(spec, frame.levelCount());
  rows = frame.usableRows(needsOf(spec), &account);
  // Where only the rows that count are constant, there is still a fit to report: one that estimates nothing.
  const auto isOther = [&](Level level) { return level != kNoLevel && level != frame.levels()[rows[0]]; };
  if (rows.empty() || std::none_of(frame.levels().begin(), frame.levels().end(), isOther)) {
    requireVariation(sample(), spec.order);
  }
  requireEstimable(spec, sample());
  estimation = estimateForAll(sample(), spec, options);
}

}  // namespace arosm
