#include "model/spec_rules.h"

#include <algorithm>
#include <array>

#include "model/spline.h"
#include "series/split.h"
#include "support/lists.h"
#include "support/text.h"

namespace arosm {
namespace {

// In the order of the enumerators.
constexpr std::array<std::string_view, 5> kFamilyNames{"stereotype", "adjacent", "multinomial", "cumulative", "markov"};

const ModelSpec kDefault;

struct OptionUse {
  std::string_view field;
  std::string_view name;
  std::string_view families;
  bool needsLags = false;
  bool isSet = false;
};

std::vector<OptionUse> optionsOf(const ModelSpec& spec) {
  return {
#define AROSM_OPTION(field, value, name, families, withoutLags) \
  {#field, name, families, std::string_view(withoutLags) == "refused", spec.field != kDefault.field},
#define AROSM_CHOICE(field, position, name, families) \
  {"", name, families, false, static_cast<int>(spec.field) == (position)},
#include "model_options.inc"
  };
}

std::string brokenFamilyRule(const ModelSpec& spec, const OptionUse& option) {
  const auto allows = [&](std::string_view family) { return option.families.find(family) != std::string_view::npos; };
  const std::string_view family = nameOf(spec.family);
  if (!allows(family)) {
    std::string others;
    for (const std::string_view other : kFamilyNames) {
      if (allows(other)) others += text({others.empty() ? "" : " or ", other});
    }
    return text({"The ", family, " family takes no ", option.name, ". Choose the ", others,
                 " family, or leave the option out."});
  }
  if (!option.needsLags || spec.order > 0) return "";
  return text({"A model with ", option.name,
               " needs the previous level. Raise the order to 1 or more, or leave the option out."});
}

// The first rule that the options break, in words; empty where there is none.
std::string brokenRule(const ModelSpec& spec) {
  const std::vector<OptionUse> options = optionsOf(spec);
  const auto use = [&](std::string_view field) {
    return *std::find_if(options.begin(), options.end(), [&](const OptionUse& each) { return each.field == field; });
  };
  for (const OptionUse& option : options) {
    if (!option.isSet) continue;
    if (std::string broken = brokenFamilyRule(spec, option); !broken.empty()) return broken;
    std::string served;
    bool isIdle = true;
#define AROSM_EXCLUDES(first, second)                                                                        \
  if (option.field == #first && use(#second).isSet) {                                                        \
    return text({"A model cannot have both ", option.name, " and ", use(#second).name, ". Leave one out."}); \
  }
#define AROSM_SERVES(first, second)                                    \
  if (option.field == #first) {                                        \
    served += text({served.empty() ? "" : " or ", use(#second).name}); \
    isIdle = isIdle && !use(#second).isSet;                            \
  }
#include "model_options.inc"
    if (!served.empty() && isIdle) {
      return text({"The model has a ", option.name, " but no ", served, ". Add that, or leave the option out."});
    }
  }
  for (const Names& pair : spec.interactions) {
    if (spec.order > 0 || !contains(pair, std::string(kLagName))) continue;
    return "An interaction with the lag needs the previous level. Raise the order to 1 or more, or leave it out.";
  }
  return "";
}

// A switch or a list of columns adds terms. Other options change them, and are compared where that matters.
bool holds(bool larger, bool smaller) {
  return larger || !smaller;
}

bool holds(const Names& larger, const Names& smaller) {
  return containsAll(larger, smaller);
}

template <typename Other>
bool holds(const Other& /*larger*/, const Other& /*smaller*/) {
  return true;
}

void addColumns(const Names& columns, Names& names) {
  for (const std::string& name : columns) addOnce(names, name);
}

template <typename Other>
void addColumns(const Other& /*value*/, Names& /*names*/) {}

void addSwitch(bool ModelSpec::*field, const char* name, std::vector<Switch>& switches) {
  switches.push_back({field, name});
}

template <typename Other>
void addSwitch(Other /*field*/, const char* /*name*/, std::vector<Switch>& /*switches*/) {}

void checkOwnScores(const ModelSpec& spec) {
  for (int group = 1; group <= sizeOf(spec.ownScores); ++group) {
    const Names& names = spec.ownScores[group - 1];
    if (names.empty()) refuse({"Own-score group ", group, " is empty. Name a covariate for it, or remove it."});
    for (const std::string& name : names) {
      if (groupOf(spec, name) != group) refuse({quote(name), " is in two own-score groups. Keep it in one."});
    }
  }
}

void checkInteractions(const ModelSpec& spec) {
  const std::string lag(kLagName);
  for (const Names& pair : spec.interactions) {
    if (pair.size() != 2) refuse({"An interaction names ", counted(sizeOf(pair), "predictor"), ". Name two."});
    if (pair[0] == pair[1]) {
      refuse({quote(pair[0]), " cannot interact with itself. ",
              pair[0] == lag ? "Take the lags as categories" : "Give it a spline", ", or name another predictor."});
    }
    if (contains(pair, lag) && contains(covariatesOf(spec), lag)) {
      refuse({"In an interaction, “lag” is the last level, but a covariate has that name too. Rename the covariate."});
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
  if (const std::string broken = brokenRule(spec); !broken.empty()) refuse({broken});
  if (spec.halfLife) requireBetween("The half-life", *spec.halfLife, 0.01, 1e9);
  checkOwnScores(spec);
  checkInteractions(spec);
  ModelSpec shaped = spec;
  shaped.covariates.clear();
  for (const std::string& name : namedCovariatesOf(shaped)) {
    if (contains(spec.split, name))
      refuse({quote(name), " is split, so it cannot have a spline, an interaction or own scores. Leave one out."});
  }
  for (const auto& [name, knots] : spec.splines) {
    requireBetween("The number of knots for " + quote(name), knots, kFewestSplineKnots, kMostSplineKnots);
  }
  for (const int rank : spec.absorbing) requireBetween("The rank of an absorbing level", rank, 1, levelCount);
  if (!containsAll(spec.absorbing, spec.dated))
    refuse({"A dated level must be absorbing. Make it so, or do not date it."});
  for (const int rank : spec.ties) requireBetween("The rank of a tied level", rank, 1, levelCount - 1);
  if (!spec.scores.empty()) checkScores("The fixed scores", spec.scores, levelCount);
}

bool followsRules(const ModelSpec& spec) {
  return brokenRule(spec).empty();
}

std::vector<Switch> allSwitches() {
  std::vector<Switch> switches;
#define AROSM_OPTION(field, value, name, ...) addSwitch(&ModelSpec::field, name, switches);
#include "model_options.inc"
  return switches;
}

std::string_view nameOf(Family family) {
  return kFamilyNames[static_cast<std::size_t>(family)];
}

ModelSpec withImplied(ModelSpec spec) {
#define AROSM_IMPLIES(field, other) spec.other = spec.other || spec.field != kDefault.field;
#include "model_options.inc"
  return spec;
}

bool hasTermsOf(const ModelSpec& larger, const ModelSpec& smaller) {
  ModelSpec whole = withImplied(larger);
  whole.covariates = scoredCovariatesOf(larger);
  ModelSpec part = withImplied(smaller);
  part.covariates = scoredCovariatesOf(smaller);
#define AROSM_OPTION(field, ...) \
  if (!holds(whole.field, part.field)) return false;
#include "model_options.inc"
  return true;
}

Names covariatesOf(const ModelSpec& spec) {
  Names names = scoredCovariatesOf(spec);
#define AROSM_OPTION(field, ...) addColumns(spec.field, names);
#include "model_options.inc"
  return names;
}

Names scoredCovariatesOf(const ModelSpec& spec) {
  Names names = namedCovariatesOf(spec);
  for (const std::string& name : spec.split) {
    std::erase(names, name);
    addColumns(Names{withinName(name), betweenName(name)}, names);
  }
  return names;
}

Names namedCovariatesOf(const ModelSpec& spec) {
  Names names;
  addColumns(spec.covariates, names);
  for (const Names& group : spec.ownScores) addColumns(group, names);
  for (const auto& entry : spec.splines) addOnce(names, entry.first);
  for (const Names& pair : spec.interactions) {
    for (const std::string& name : pair) {
      if (name != kLagName) addOnce(names, name);
    }
  }
  return names;
}

int groupOf(const ModelSpec& spec, const std::string& covariate) {
  for (int group = 1; group <= sizeOf(spec.ownScores); ++group) {
    if (contains(spec.ownScores[group - 1], covariate)) return group;
  }
  return 0;
}

int groupOf(const ModelSpec& spec, const Names& interaction) {
  const int group = groupOf(spec, interaction[0]);
  return group == groupOf(spec, interaction[1]) ? group : 0;
}

bool hasInteraction(const std::vector<Names>& interactions, const Names& pair) {
  return contains(interactions, pair) || contains(interactions, Names{pair[1], pair[0]});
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

Needs needsOf(const ModelSpec& spec) {
  Needs needs{std::max(spec.order, spec.moves == AllowedMoves::kAny ? 0 : 1),
              covariatesOf(spec),
              spec.firstValue,
              spec.absorbing,
              spec.dated,
              spec.moves};
  needs.split = spec.split;
#define AROSM_NO_BRIDGE(field, name) \
  if (spec.field) needs.unbridgeable = name;
#include "model_options.inc"
  if (spec.order > 1) needs.unbridgeable = text({"order ", spec.order});
  return needs;
}

ModelSpec withoutDates(ModelSpec spec) {
  spec.dated.clear();
  return spec;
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
    const Needs own = needsOf(specs[i]);
    needs.order = std::max(needs.order, own.order);
    if (!own.unbridgeable.empty()) needs.unbridgeable = own.unbridgeable;
    if (own.moves != AllowedMoves::kAny) {
      if (needs.moves != AllowedMoves::kAny && needs.moves != own.moves)
        refuse({"The models move in opposite ways. Choose one way."});
      needs.moves = own.moves;
    }
    for (const int rank : own.dated) addOnce(needs.dated, rank);
    for (const std::string& name : covariatesOf(specs[i])) addOnce(needs.covariates, name);
    addColumns(own.split, needs.split);
    needs.firstValue |= specs[i].firstValue;
    for (const int rank : specs[i].absorbing) addOnce(needs.absorbing, rank);
  }
  return needs;
}

}  // namespace arosm
