#include "checking/verdict.h"

#include <algorithm>
#include <cmath>

#include "support/lists.h"
#include "support/statistics.h"
#include "support/text.h"

namespace arosm {
namespace {

constexpr double kChiSquare99 = 6.635;

std::string roughly(double count) {
  if (count < 0.05) return "almost none";
  return "about " + countText(count < 9.5 ? std::round(10 * count) / 10 : std::round(count));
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

// "3.1%", "42%"
std::string percent(double share) {
  return text({share < 0.1 ? std::round(1000 * share) / 10 : std::round(100 * share), "%"});
}

std::string staysText(const Tally& stays) {
  return text({"Runs at one level are ", stays.excess() > 0 ? "longer" : "shorter",
               " than the model implies: the series stays put in ", percent(stays.observed / stays.rows),
               " of its steps, against ", percent(stays.expected / stays.rows), "."});
}

std::string kappaText(const Envelope& kappa, const TimeUnit& unit) {
  int worst = 0;
  double worstGap = -1;
  int outside = 0;
  for (int lag = 0; lag < sizeOf(kappa.observed); ++lag) {
    const double observed = kappa.observed[lag];
    if (observed < kappa.lower[lag] || observed > kappa.upper[lag]) ++outside;
    const double gap = std::abs(observed - kappa.expected[lag]) / (kappa.upper[lag] - kappa.lower[lag]);
    if (!(gap > worstGap)) continue;
    worst = lag;
    worstGap = gap;
  }
  const auto rounded = [](double value) {
    const double size = std::round(1000 * std::abs(value)) / 1000;
    return text({value < 0 && size > 0 ? "−" : "", size});
  };
  return text({"Dependence ", kappa.observed[worst] > kappa.expected[worst] ? "is stronger" : "is weaker",
               " than the model implies: at ",
               unit.perStep == 1 ? text({"lag ", worst + 1}) : "a lag of " + spanText(worst + 1, unit), ", κ is ",
               rounded(kappa.observed[worst]), " against ", rounded(kappa.expected[worst]), ".",
               outside > 1 ? text({" It leaves the model’s range at ", outside, " of ",
                                   sizeOf(sortedKnown(kappa.observed)), " lags."})
                           : ""});
}

std::string leavingText(const MovementTally& movement, const Names& labels, const TimeUnit& unit) {
  std::string example;
  double worst = -1;
  for (int level = 0; level < sizeOf(labels); ++level) {
    for (int c = 0; c < sizeOf(movement.leaving()[level]); ++c) {
      const Tally& tally = movement.leaving()[level][c];
      const double size = tally.excess() * tally.excess() / (tally.variance + 1);
      if (tally.rows == 0 || size <= worst) continue;
      worst = size;
      const int shortest = shortestStayOf(c);
      const int longest = shortestStayOf(c + 1) - 1;
      example = text({"after ",
                      shortest < longest ? numberText(std::round(100 * shortest * unit.perStep) / 100) + " to " : "",
                      spanText(longest, unit), " at ", quote(labels[level]), " it is ",
                      percent(tally.observed / tally.rows), ", against ", percent(tally.expected / tally.rows)});
    }
  }
  return text(
      {"The chance of leaving a level changes with the time spent in it, otherwise than in the model: ", example, "."});
}

}  // namespace

std::string findingText(CheckPart part, const Discrepancy& observed, const Data& data, const Check& check) {
  switch (part) {
    case CheckPart::kTransitions:
      return "Some steps occur more or less often than the model expects." +
             worstTransitions(observed.transitions, data.levels);
    case CheckPart::kStays:
      return staysText(observed.stays);
    case CheckPart::kMemory:
      return "Earlier levels bear on the next one in a way that the model leaves out.";
    case CheckPart::kKappa:
      return kappaText(check.kappa, data.unit);
    case CheckPart::kLeaving:
      return leavingText(observed.movement, data.levels, data.unit);
    case CheckPart::kSeries:
      break;
  }
  return "The series differ from each other more than the model allows.";
}

std::string verdictOf(const Check& check) {
  // In points, as they are rounded for the sentence.
  constexpr double kSmallBelow = 2;
  constexpr double kLargeAbove = 5;
  if (check.findings.empty()) {
    return "No sign of misfit: the data are like series drawn from the model. That does not prove the model right.";
  }
  const Finding& largest = check.findings[0];
  const double points = std::round(1000 * largest.size) / 10;
  return text({"The model does not fit these data. The misfit is ",
               points < kSmallBelow   ? "small"
               : points > kLargeAbove ? "large"
                                      : "moderate",
               ": its chances are off by ", points == 0 ? "under 0.1" : "about " + numberText(points),
               points == 1 ? " percentage point" : " percentage points", " on average. ", largest.text});
}

}  // namespace arosm
