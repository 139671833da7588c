#include "checking/verdict.h"

#include <algorithm>
#include <cmath>

#include "model/spec_rules.h"
#include "support/lists.h"
#include "support/statistics.h"
#include "support/text.h"

namespace arosm {
namespace {

constexpr double kChiSquare99 = 6.635;

std::string roughly(double count) {
  if (count < 0.05) return "almost none";
  return text({"about ", count < 9.5 ? std::round(10 * count) / 10 : std::round(count)});
}

struct Misfit {
  // The cell's share of the deviance.
  double size = 0;
  // A step that should be common and never occurs is the plainest misfit, whatever its share.
  bool neverOccurs = false;
  std::string sentence;
};

// The change of level that the data show furthest above, or furthest below, its expected count.
Misfit worstTransition(const TransitionCheck& table, const Names& labels, bool surplus) {
  Misfit worst;
  for (int from = 0; from < sizeOf(labels); ++from) {
    for (int to = 0; to < sizeOf(labels); ++to) {
      const double observed = table.observed[from][to];
      const double expected = std::max(table.expected[from][to], 1e-300);
      const double size = 2 * ((observed > 0 ? observed * std::log(observed / expected) : 0) - (observed - expected));
      const bool neverOccurs = observed == 0 && size > kChiSquare99;
      const bool isWorse = std::pair(neverOccurs, size) > std::pair(worst.neverOccurs, worst.size);
      if (from == to || (observed > expected) != surplus || !isWorse) continue;
      worst = {size, neverOccurs,
               text({" From ", quote(labels[from]), " to ", quote(labels[to]), " the data have ",
                     observed == 0 ? "no step" : counted(observed, "step"), " where the model expects ",
                     roughly(expected), "."})};
    }
  }
  return worst;
}

// The worse of the two, and the other where it would be beyond chance on its own.
std::string worstTransitions(const TransitionCheck& table, const Names& labels) {
  const Misfit shortfall = worstTransition(table, labels, false);
  const Misfit surplus = worstTransition(table, labels, true);
  const double least = std::min(kChiSquare99, std::max(shortfall.size, surplus.size));
  return (shortfall.size >= least ? shortfall.sentence : "") + (surplus.size >= least ? surplus.sentence : "");
}

std::optional<Suggestion> richerTransitions(const ModelSpec& spec) {
  if (spec.family == Family::kMarkov) return std::nullopt;
  if (spec.lags != LagCoding::kFactor) {
    return Suggestion{"Give each past level its own effect", {.lags = LagCoding::kFactor}};
  }
  if (spec.family == Family::kMultinomial) return std::nullopt;
  if (spec.order == 1 && covariatesOf(spec).empty()) {
    return Suggestion{"Use the saturated Markov chain",
                      {.family = Family::kMarkov, .persistence = false, .lags = LagCoding::kRank}};
  }
  return Suggestion{"Use the multinomial model", {.family = Family::kMultinomial, .persistence = false}};
}

std::optional<Suggestion> nextStep(const ModelSpec& spec, const Discrepancy& observed, const CheckParts& parts) {
  const Suggestion longer{text({"Raise the order to ", spec.order + 1}), {.order = spec.order + 1}};
  if (spec.order == 0) return longer;
  if (parts.stays <= kSignificance && observed.stays > 0 && !spec.persistence) {
    if (hasScores(spec)) return Suggestion{"Add persistence", {.persistence = true}};
    return Suggestion{"Use the AR-OSM with persistence", {.family = Family::kStereotype, .persistence = true}};
  }
  std::optional<Suggestion> richer = richerTransitions(spec);
  const bool memoryFirst = !richer || parts.memory < parts.transitions;
  if (parts.memory <= kSignificance && memoryFirst && spec.order < kMaxOrder) return longer;
  return richer;
}

}  // namespace

void addVerdict(const ModelSpec& spec, const Discrepancy& observed, const Names& labels, Check& check) {
  check.rejected = check.p <= kSignificance;
  if (!check.rejected) {
    check.verdict =
        "No sign of misfit: the data's transitions, stays and memory are like those of series drawn from the model. "
        "That does not prove the model right.";
    return;
  }
  check.verdict = "The model does not fit these data.";
  if (check.parts.stays <= kSignificance) {
    check.verdict += text({" Runs at one level are ", observed.stays > 0 ? "longer" : "shorter", " than it implies."});
  }
  if (check.parts.transitions <= kSignificance) check.verdict += worstTransitions(observed.transitions, labels);
  if (check.parts.memory <= kSignificance) check.verdict += " The past matters further back than it allows.";
  check.suggestion = nextStep(spec, observed, check.parts);
}

}  // namespace arosm
