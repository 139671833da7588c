#pragma once

#include <map>

#include "arosm/common.h"

namespace arosm {

enum class Family { kStereotype, kAdjacent, kMultinomial, kCumulative, kMarkov };

// How a past level enters: as its rank, as an indicator per level, or as its own score.
enum class LagCoding { kRank, kFactor, kScore };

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
  bool jumps = false;
};

// An AR-OSM given by its values.
struct Parameters {
  // Simulated as a standard normal. With phi, it has scores of its own.
  struct Covariate {
    std::string name{};
    double gamma = 0;
    Numbers phi{};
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
  double omega = kNone;
};

}  // namespace arosm
