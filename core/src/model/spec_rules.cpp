#include "model/spec_rules.h"

#include <algorithm>
#include <cmath>

#include "support/lists.h"
#include "support/text.h"

namespace arosm {
namespace {

void checkFamilyOptions(const ModelSpec& spec) {
  const auto onlyStereotype = [&](bool used, const char* option) {
    if (used && spec.family != Family::kStereotype) {
      refuse({option, " belong to the stereotype family. Choose that family, or leave the option out."});
    }
  };
  onlyStereotype(!spec.scores.empty(), "Fixed scores");
  onlyStereotype(!spec.ties.empty(), "Tied scores");
  onlyStereotype(!spec.ownScores.empty(), "Own scores");
  onlyStereotype(spec.scoreKnots > 1, "Time-varying scores");
  onlyStereotype(spec.lags == LagCoding::kScore, "Lags coded by score");
  if (spec.persistence && !hasScores(spec)) {
    refuse({"Persistence belongs to the stereotype and adjacent families. Choose one of them, or leave it out."});
  }
  if (spec.persistence && spec.order == 0) {
    refuse({"Persistence needs the previous level. Raise the order to 1 or more, or leave persistence out."});
  }
  if (spec.family == Family::kMarkov && (!spec.covariates.empty() || spec.lags != LagCoding::kRank)) {
    refuse({"The saturated Markov chain takes no covariates and no lag coding. ",
            "Leave them out, or choose the multinomial family."});
  }
}

void checkOwnScores(const ModelSpec& spec) {
  for (int group = 1; group <= sizeOf(spec.ownScores); ++group) {
    const Names& names = spec.ownScores[group - 1];
    if (names.empty()) refuse({"Own-score group ", group, " is empty. Name a covariate for it, or remove it."});
    for (const std::string& name : names) {
      if (groupOf(spec, name) != group) refuse({quote(name), " is in two own-score groups. Keep it in one."});
    }
  }
}

}  // namespace

void checkScores(const std::string& what, const Numbers& scores, int levelCount) {
  if (sizeOf(scores) != levelCount) {
    refuse({what, " hold ", counted(sizeOf(scores), "value"), " for ", counted(levelCount, "level"),
            ". Give one per level."});
  }
  if (scores.front() != 0 || scores.back() != 1) {
    refuse({what, " run from ", scores.front(), " to ", scores.back(), ". Make the first 0 and the last 1."});
  }
  for (int k = 1; k < levelCount; ++k) {
    if (scores[k] >= scores[k - 1]) continue;
    refuse(
        {what, " fall from ", scores[k - 1], " to ", scores[k], " at level ", k + 1, ". Give them in rising order."});
  }
}

void checkSpec(const ModelSpec& spec, int levelCount) {
  requireBetween("The order", spec.order, 0, kMaxOrder);
  requireBetween("The number of score knots", spec.scoreKnots, 1, kMaxKnots);
  checkFamilyOptions(spec);
  checkOwnScores(spec);
  for (const int rank : spec.ties) requireBetween("The rank of a tied level", rank, 1, levelCount - 1);
  if (spec.scores.empty()) return;
  checkScores("The fixed scores", spec.scores, levelCount);
  if (!spec.ties.empty() || spec.scoreKnots > 1) {
    refuse({"Fixed scores cannot also be tied or vary over time. Free the scores, or leave the other option out."});
  }
}

Names covariatesOf(const ModelSpec& spec) {
  Names names;
  for (const std::string& name : spec.covariates) addOnce(names, name);
  for (const Names& group : spec.ownScores) {
    for (const std::string& name : group) addOnce(names, name);
  }
  return names;
}

int groupOf(const ModelSpec& spec, const std::string& covariate) {
  for (int group = 1; group <= sizeOf(spec.ownScores); ++group) {
    if (contains(spec.ownScores[group - 1], covariate)) return group;
  }
  return 0;
}

bool hasScores(const ModelSpec& spec) {
  return spec.family == Family::kStereotype || spec.family == Family::kAdjacent;
}

Numbers equalScores(int levelCount) {
  Numbers scores(levelCount);
  for (int k = 1; k < levelCount; ++k) scores[k] = k / (levelCount - 1.0);
  return scores;
}

Numbers fixedScoresOf(const ModelSpec& spec, int levelCount) {
  return spec.family == Family::kAdjacent ? equalScores(levelCount) : spec.scores;
}

Needs checkedNeeds(const std::vector<ModelSpec>& specs, int levelCount) {
  requireBetween("The number of models", sizeOf(specs), 1, 100);
  Needs needs;
  for (int i = 0; i < sizeOf(specs); ++i) {
    try {
      checkSpec(specs[i], levelCount);
    } catch (const InputError& error) {
      refuse({"Model ", i + 1, ": ", error.what()});
    }
    needs.order = std::max(needs.order, specs[i].order);
    for (const std::string& name : covariatesOf(specs[i])) addOnce(needs.covariates, name);
  }
  return needs;
}

}  // namespace arosm
