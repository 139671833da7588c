#pragma once

#include <optional>

#include "arosm/data.h"
#include "arosm/model_spec.h"

namespace arosm {

enum class Status {
  kConverged,     // an interior maximum
  kBoundary,      // some scores tie
  kSeparated,     // an estimate runs to infinity
  kUnidentified,  // the information is singular
  kFailed,
};

// What tests and intervals rest on.
enum class Errors {
  kRobust,  // sums of the rows' scores that are nearly independent, whatever the dependence
  kModel,   // the textbook's: the model is taken as true
};

// How a result's tests and intervals were made.
struct ErrorMethod {
  Errors errors = Errors::kRobust;
  bool cluster = false;
  // How many sums over series, and how many cosine projections along time. Either may be 0.
  int series = 0;
  int cosines = 0;
  // For the slope of the quickest predictor.
  int mostCosines = 0;
  // Whether critical values allow for a half-life that the data barely identify.
  bool weakHalfLife = false;
};

struct FitOptions {
  // Profile intervals: of the half-life and, with the model's own errors, of scores and distances.
  bool profile = false;
  // The plain sandwich over series, for `se` too.
  bool cluster = false;
  // Two ranks: odds ratios are for the second against the first. Empty: the lowest and highest seen.
  std::vector<int> contrast{};
  // Seeded random starts on top of the deterministic ones.
  int extraStarts = 0;
  Progress onProgress{};
  // Record every optimisation in Fit::trace.
  bool trace = false;
  Errors errors = Errors::kRobust;
};

// With a 95% interval.
struct Estimate {
  double estimate = kNone;
  double se = kNone;
  double lower = kNone;
  double upper = kNone;
};

// `se` is the observed information's, or the clustered one.
struct ParameterEstimate : Estimate {
  // The error that a robust interval used.
  double robustSe = kNone;
};

enum class CoefficientKind { kIntercept, kThreshold, kLag, kCovariate, kPersistence, kDynamics };

struct Coefficient : ParameterEstimate {
  std::string name;
  CoefficientKind kind = CoefficientKind::kIntercept;
  // The rank of the level that it belongs to, if any.
  std::optional<int> level;
  double p = kNone;
  // The estimate is only where the search stopped.
  bool diverges = false;
  // The option of ModelSpec that brought it in; empty for an intercept or a threshold.
  std::string term{};
};

enum class EffectKind { kLastLevel, kEarlierLevel, kMemory, kFirstValue, kCovariate, kSeriesEffect };

struct OddsRatio : Estimate {
  std::string name;
  // A product with the last level counts as a covariate.
  EffectKind kind = EffectKind::kCovariate;
  bool isCategory = false;
};

// Between two neighbouring levels that occur, by rank.
struct Distance : ParameterEstimate {
  int from = 0;
  int to = 0;
  bool tied = false;
  double tieP = kNone;
};

// The scores of one group of predictors at one knot.
struct ScoreVector {
  int group = 0;
  Names predictors;
  double time = kNone;
  bool fixed = false;
  std::vector<ParameterEstimate> scores;
  std::vector<Distance> distances;
  // Of free scores: the p-values that these predictors have no effect, and that the levels are equally spaced.
  double noEffectP = kNone;
  double equalP = kNone;
  // The spacing is clearly unequal in this model, but not once persistence joins it.
  bool stayingExplains = false;
};

// That all the slopes of one predictor are 0.
struct JointTest {
  std::string name;
  int df = 0;
  double p = kNone;
};

// One series' own effect, in the units of a slope times its predictor.
struct SeriesEffect : Estimate {
  std::string name;
};

struct RowAccount {
  int total = 0;
  int used = 0;
  int missingResponse = 0;
  int incompleteHistory = 0;
  int missingCovariate = 0;
  // After an absorbing level.
  int absorbed = 0;
  // Of the used rows, those that span a gap.
  int bridged = 0;
};

struct FitSummary {
  Status status = Status::kFailed;
  std::string message;
  std::string remedy;
  double logLik = kNone;
  int df = 0;
  int n = 0;
  double aic = kNone;
  double bic = kNone;
};

// The paper's parameters; empty where a family has none.
struct ParameterValues {
  Numbers alpha;
  Numbers phi;
  Numbers beta;
  Numbers gamma;
  double delta = kNone;
};

// In steps. The interval of an estimated one is a profile interval.
struct HalfLife : Estimate {
  bool fixed = false;
};

// How the series stays and moves, beside the mean of the model's one-step chances over the same rows.
struct Movement {
  // The shortest stay of each class.
  std::vector<int> stayClasses;
  // [level][class]: the rows that follow such a stay, and the share of them that leave.
  NumberTable stays;
  NumberTable leaveObserved;
  NumberTable leaveFitted;
  // The share of steps that cross 0, 1, ... ranks.
  Numbers stepObserved;
  Numbers stepFitted;
  int longestStay = 0;
};

struct TracedStep {
  double logLik = kNone;
  // About twice the log-likelihood still to gain.
  double decrement = kNone;
  // The largest parameter, in logits per standard deviation.
  double size = kNone;
};

struct TracedStart {
  // Where it started, in words.
  std::string start;
  // The distinct rows that it worked on.
  int rows = 0;
  std::vector<TracedStep> steps;
};

struct Fit : FitSummary, ParameterValues {
  Names levels;
  ParameterValues se;
  std::vector<Coefficient> coefficients;
  std::vector<int> contrast;
  std::vector<OddsRatio> oddsRatios;
  std::vector<ScoreVector> rulers;
  Names dropped;
  RowAccount rows;
  int starts = 0;
  Names warnings;
  Notices notices{};
  std::vector<TracedStart> trace{};
  std::optional<HalfLife> halfLife{};
  // With any term of the past besides the lags.
  std::optional<Movement> movement{};
  // Of each spline.
  std::map<std::string, Numbers> knots{};
  // Ranks that the data never leave, and that the model does not take as absorbing.
  std::vector<int> neverLeft{};
  // For each predictor that has several slopes.
  std::vector<JointTest> jointTests{};
  // With the series effect: its standard deviation, and the effect of each series with a row that counts.
  std::optional<Estimate> seriesSd{};
  std::vector<SeriesEffect> seriesEffects{};
  // Without it: the p-value that the series are alike.
  double seriesP = kNone;
  ErrorMethod errorMethod{};
};

Fit fit(const Data& data, const ModelSpec& spec = {}, const FitOptions& options = {});

}  // namespace arosm
