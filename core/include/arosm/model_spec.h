#pragma once

#include <map>
#include <optional>

#include "arosm/common.h"

namespace arosm {

enum class Family { kStereotype, kAdjacent, kMultinomial, kCumulative, kMarkov };

// How a past level enters: as its rank, as an indicator per level, or as its own score.
enum class LagCoding { kRank, kFactor, kScore };

enum class AllowedMoves { kAny, kUp, kDown };

// The defaults are the paper's AR-OSM(1). An option that the family lacks is an error.
struct ModelSpec {
  Family family = Family::kStereotype;
  int order = 1;
  Names covariates{};
  // Covariate name to reference category. Default: the first that occurs.
  std::map<std::string, std::string> references{};
  // Fixed scores, one per level. Empty: estimated.
  Numbers scores{};
  // Each rank here shares its score with the next level that occurs.
  std::vector<int> ties{};
  bool persistence = false;
  LagCoding lags = LagCoding::kRank;
  // Groups of covariates with scores of their own.
  std::vector<Names> ownScores{};
  // Knots in time between which the first group's scores run linearly.
  int scoreKnots = 1;
  // The exponentially weighted mean of all earlier ranks, as a predictor; and each level's share of the same weights.
  bool memory = false;
  bool recurrence = false;
  // Of both, in steps. None: estimated.
  std::optional<double> halfLife{};
  // A cost for each rank that a step crosses.
  bool jumps = false;
  // These three act on staying, and imply persistence: the log of the stay's length; a delta (and a tau) for each
  // level; and covariates, which act along the scores only if `covariates` names them too.
  bool duration = false;
  bool stayByLevel = false;
  Names stayCovariates{};
  // The series' first observed rank, as a predictor.
  bool firstValue = false;
  // Ranks that are never left. Rows that follow one do not count.
  std::vector<int> absorbing{};
  // Pairs of covariates, or of one and "lag", the last level. Each enters by itself too.
  std::vector<Names> interactions{};
  // Covariates that act along a natural cubic spline, each with its number of knots: 3 to 5.
  std::map<std::string, int> splines{};
  // A normal effect for each series, along the first group's scores.
  bool random = false;
  // Absorbing ranks whose rows give the time of entry, and are no visits.
  std::vector<int> dated{};
  // Steps the other way have chance 0.
  AllowedMoves moves = AllowedMoves::kAny;
  // Covariates that enter as their series' mean, "x (between)", and as the difference from it, "x (within)".
  Names split{};

  bool operator==(const ModelSpec&) const = default;
};

// An AR-OSM given by its values.
struct Parameters {
  // Simulated as a standard normal. With phi, it has scores of its own; with lambda, it acts on staying too.
  struct Covariate {
    std::string name{};
    double gamma = 0;
    Numbers phi{};
    double lambda = kNone;
  };

  Numbers alpha{};
  Numbers phi{};
  // One per lag, or q - 1 per lag for factor coding.
  Numbers beta{};
  double delta = kNone;
  LagCoding lags = LagCoding::kRank;
  // Scores at the knots before the last, which is phi.
  NumberTable earlierPhi{};
  std::vector<Covariate> covariates{};
  // Jumps; memory and recurrence, with their half-life; duration.
  double omega = kNone;
  double mu = kNone;
  double nu = kNone;
  double halfLife = kNone;
  double tau = kNone;
  // In place of delta and tau.
  Numbers deltaByLevel{};
  Numbers tauByLevel{};
  // For duration, no stay counts as longer.
  int longestStay = 1000;
};

}  // namespace arosm
