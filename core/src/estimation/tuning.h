#pragma once

#include <cstddef>

// The tolerances and budgets of the search for the maximum. Sizes of parameters are in logits
// per standard deviation, and tolerances are on LocalMaximum::decrement, which is about twice the log-likelihood still
// to gain.

namespace arosm::tuning {

// When an optimisation has arrived

// Ranks the local maxima: far below any difference that a user would read.
inline constexpr double kOptimiserTolerance = 1e-7;
// The best maximum, so that what diverges has lost its information by the time of the diagnosis.
inline constexpr double kPolishTolerance = 1e-13;
// Enough to tell which local maxima are in contention, or whether a start runs off.
inline constexpr double kRoughTolerance = 1e-3;
// On a thinned design, whose own maximum is further than this from that of all rows.
inline constexpr double kThinnedTolerance = 1;
// The fit without predictors is only a start.
inline constexpr double kNeutralTolerance = 0.1;
// The KKT conditions count as met. Looser than an optimisation's tolerance, since rounding may stop the last step.
inline constexpr double kStationaryBelow = 1e-6;
// Two ends are one maximum where their heights differ by less than this many tolerances.
inline constexpr double kSameHeightWithin = 10;
// Log-likelihoods and criteria of two fits count as equal.
inline constexpr double kSameLogLikWithin = 1e-6;

// One Newton step

inline constexpr int kMaxNewtonSteps = 300;
// Newton needs about 10; after this many it has stalled, and L-BFGS-B takes a turn.
inline constexpr int kStepsBeforeStall = 100;
inline constexpr int kMaxQuasiNewtonSteps = 100;
// With more parameters Hessians are so dear that L-BFGS-B goes first.
inline constexpr std::size_t kManyParameters = 150;
// Marquardt's damping starts at rounding level, leaps while it is negligible, and then grows gently.
inline constexpr double kFirstDamping = 1e-13;
inline constexpr double kNegligibleDamping = 1e-6;
inline constexpr double kDampingLeap = 100;
inline constexpr double kDampingGrowth = 5;
inline constexpr int kMaxDampings = 40;
// The least diagonal that damping works on, as a share of the largest.
inline constexpr double kDampingFloor = 1e-10;
// Far from the maximum the curvature can be near 0: no step exceeds the largest parameter by more than this.
inline constexpr double kLongestStep = 4;
// Armijo's condition: a step must gain this share of what its slope promises, less the rounding of the sum.
inline constexpr double kSufficientGain = 0.05;
inline constexpr double kRelativeRounding = 1e-12;
inline constexpr double kBacktrackFactor = 0.4;
inline constexpr int kMaxBacktracks = 30;
// The widest gap gives what the others take, and keeps this share of its width in one step.
inline constexpr double kPivotKeeps = 0.1;
// A gap this narrow is rounding, and becomes a tie.
inline constexpr double kTiedBelow = 1e-11;

// Estimates that diverge

// A parameter of this size puts some probabilities next to 0.
inline constexpr double kRanOff = 12;
// No finite maximum is slow to reach from this far out.
inline constexpr double kFarOut = 150;
// Beyond this size a likelihood that still creeps up, by a decrement under kCreepingBelow, has no finite maximum.
inline constexpr double kRunsAwayAbove = 10 * kFarOut;
inline constexpr double kCreepingBelow = 0.01;
// With this decrement there, an optimisation is on its ridge.
inline constexpr double kRunningOffBelow = 1;
// Far out, rounds of a few Newton steps alternate with leaps along the ridge, while the size grows by this factor.
inline constexpr int kMaxLeaps = 20;
inline constexpr int kStepsPerLeap = 8;
inline constexpr double kStillGrowing = 1.0001;
// A leap aims at this multiple of the size, and shrinks no gap by more than its square.
inline constexpr double kLeapFactor = 4;
// The slopes are refitted to the new gaps before these are freed.
inline constexpr double kLandingTolerance = 1e-9;
inline constexpr int kLandingSteps = 60;

// Which starts are tried

// Two points whose beta' z correlate above this lead to one maximum; below the mean square, slopes have no direction.
inline constexpr double kSameDirectionAbove = 0.99;
inline constexpr double kNoDirectionBelow = 1e-6;
// Searches that rarely find anything are made only where a Newton step takes fewer operations than this.
inline constexpr double kCheapStep = 2e6;
// The same for searches that add many starts.
inline constexpr double kVeryCheapStep = kCheapStep / 4;
// With several score vectors, each is restarted in turn for this many rounds at most.
inline constexpr int kMaxSweeps = 3;
// With fewer rows per parameter, and this many predictors or a shape, limits at infinity compete with finite local
// maxima.
inline constexpr double kSparseBelow = 15;
inline constexpr int kPredictorsThatSeparate = 3;
// A start near such a limit has one wide gap, and the others this narrow.
inline constexpr double kGapNearLimit = 0.003;
inline constexpr int kStepsTowardsLimit = 40;
inline constexpr int kRandomStarts = 20;

// Trying the starts on a thinned design

// Its first size; it grows by a factor until the effect is plain in it, while it saves enough of the rows.
inline constexpr int kThinnedRows = 300;
inline constexpr int kThinnedRowsPerParameter = 10;
inline constexpr int kThinnedGrowth = 6;
inline constexpr int kThinningMustSave = 3;
// A rare level keeps this many of its rows.
inline constexpr double kFewestPerLevel = 30;
// The effect is plain where it gains this much log-likelihood, and 1 per parameter.
inline constexpr double kPlainGain = 50;
// A maximum stays in contention within this distance of the best, plus this share of the gain.
inline constexpr double kContenderMargin = 25;
inline constexpr double kContenderShare = 0.25;

// Starting from another fit

// Below this many operations in a Newton step, the whole search is made all the same.
inline constexpr double kWorthWarming = 2e4;
// Such an optimisation serves for distributions and criteria, and takes a last step unseen. One that runs off gains
// little after these.
inline constexpr double kWarmTolerance = 0.01;
inline constexpr int kWarmSteps = 25;
// Above this many, a model search trusts such optimisations alone.
inline constexpr double kDearStep = 1e7;
// From so many rows on, such fits are first made on one part in so many.
inline constexpr int kManyRows = 20'000;
inline constexpr int kParts = 8;
// A backtest makes the whole search once in this many refits. Workers share these runs.
inline constexpr int kRefitsPerRun = 10;

// The half-life

// Where the scores are first sought, in steps.
inline constexpr double kFirstHalfLife = 4;
// Points of the scan, evenly spread in its log over the whole range; one this near to the first is skipped.
inline constexpr int kHalfLifeGrid = 8;
inline constexpr double kSameGridPointWithin = 0.1;
// The scan only ranks its points, and the grid is coarse: every top within this margin of the best is optimised.
inline constexpr double kScanTolerance = 0.2;
inline constexpr int kScanSteps = 20;
inline constexpr double kScanMargin = 10;
// No optimisation there gains more than this many times its decrement, which is ten times what Newton expects.
inline constexpr double kScanReach = 5;
// In its log. The error of a central difference is then near 1e-7 of the third derivative, and rounding is less.
inline constexpr double kHalfLifeDifference = 1e-3;

// The series effect

// At sigma = 0 the likelihood is level, so a start under the second value takes the first.
inline constexpr double kFirstSigma = 1;
inline constexpr double kLeastFirstSigma = 0.1;
// With fewer rows in a series, on average, leaving out its first value biases the lags, or the exponentially weighted
// past.
inline constexpr int kShortSeries = 15;
inline constexpr int kShortSeriesWithMemory = 100;
// An estimate this small is the quadrature's error about 0, which is a boundary.
inline constexpr double kSigmaIsZeroBelow = 2e-3;
// Of the log-likelihood, shared out among the series.
inline constexpr double kQuadratureError = 0.004;
// A rule stays put while the mode is this many posterior deviations away, and its width is right to this share.
inline constexpr double kRuleStaysWithin = 0.04;
inline constexpr double kModeWithin = 0.005;
inline constexpr int kMaxModeSteps = 100;
// A node with less of the posterior is left out.
inline constexpr double kLightestNode = 1e-12;
// The rows that are repeated at their nodes at one time, and about how many nodes a row has.
inline constexpr int kRepeatedRows = 2048;
inline constexpr double kUsualNodes = 10;
// This many errors from 0, the log of sigma is about normal.
inline constexpr double kSigmaIsPlainAbove = 5;

// Profile intervals

// Each refit, before a last step unseen; its root deviance is then right to about 1e-4.
inline constexpr double kProfileTolerance = 2e-3;
// Weaker slopes must be free to change their sign, so their scores do not stretch.
inline constexpr double kStrongSlopes = 2;
// An end is found where the root deviance is this near its critical value, or its bracket is this narrow.
inline constexpr double kProfileRootWithin = 5e-4;
inline constexpr double kProfileWidth = 1e-7;
inline constexpr int kMaxProfilePoints = 40;

// Screening and diagnosis

// Variances, of a column over its largest size and of what earlier columns leave of it.
inline constexpr double kConstantBelow = 1e-24;
inline constexpr double kCollinearBelow = 1e-9;
// A standard error of over 3,000 on the logit scale is no information; nor is rounding, relative to the trace.
inline constexpr double kFlatBelow = 1e-7;
inline constexpr double kFlatBelowTrace = 1e-14;
// A curvature below this is a saddle, and not rounding.
inline constexpr double kSaddleBelow = -1e-4;
// A flat direction moves no probability at all where its sensitivity is under this many times the flat bound.
inline constexpr double kRedundantWithin = 1e3;
// A value takes part in a flat direction where the cosine between them exceeds this.
inline constexpr double kTakesPartAbove = 1e-4;

}  // namespace arosm::tuning
