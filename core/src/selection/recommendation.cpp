#include "selection/recommendation.h"

#include <cmath>

#include "estimation/effect_posterior.h"
#include "estimation/estimation.h"
#include "model/gap_crossing.h"
#include "model/spec_rules.h"
#include "prediction/predictive.h"
#include "prediction/score_ledger.h"
#include "support/notices.h"
#include "support/statistics.h"
#include "support/tasks.h"
#include "support/text.h"

namespace arosm {
namespace {

constexpr int kLeastForecasts = 20;
// A lead of this share in one backtest is luck, and the found model has seen twice the rows.
constexpr double kLuckyLead = 0.02;
// A mean is a drift where it is this share of a typical value, and this many standard errors.
constexpr double kDriftShare = 0.2;
constexpr double kDriftErrors = 3;

struct HeldOut {
  double score = kNone;
  // Of the rank that came, less its expectation.
  Mean miss;
  // Of each later row.
  Numbers scores{};
};

bool isDrift(const Mean& mean, int count) {
  return std::abs(mean.value) > std::max(kDriftShare * std::sqrt(count), kDriftErrors) * mean.error;
}

// The later half is on a new trend where its changes go mostly one way, and the paper's model, fitted before, misses
// to that side. Either alone is common: progressive diseases have the first, and any rough model can have the second.
int newTrend(const Frame& frame, const Rows& later, const Mean& paperMiss) {
  Numbers changes;
  for (const int row : later) {
    const int change = frame.levels()[row] - frame.levels()[frame.previous(row)];
    if (change != 0) changes.push_back(change);
  }
  const Mean change = meanOf(changes);
  if (!isDrift(change, sizeOf(changes)) || !isDrift(paperMiss, sizeOf(later))) return 0;
  return change.value * paperMiss.value < 0 ? 0 : change.value > 0 ? 1 : -1;
}

// The score and the miss of each later row; none without a fit.
NumberTable holdOut(const Frame& frame, const ModelSpec& spec, double middle, const Model* from, const Rows& later) {
  const Rows earlier = frame.usableRowsUpTo(middle, needsOf(spec));
  if (earlier.empty()) return NumberTable(2);
  const Estimation estimation = estimate({frame, frame.levels(), earlier}, spec, {.from = from, .polishes = true});
  if (!estimation.reachedMaximum()) return NumberTable(2);
  Numbers scores;
  Numbers misses;
  const Model& model = estimation.model;
  const Rows all = frame.usableRows(needsOf(spec));
  PastReader pasts(frame, frame.levels(), model.layout.recall);
  EffectReader effects(model, {frame, frame.levels(), all});
  RowPredictor predictor(model, frame);
  for (const int row : later) {
    Past past = pasts.before(row);
    Numbers distribution(frame.levelCount());
    for (const auto& [effect, weight] : effects.through(row - 1)) {
      past.setEffect(effect);
      addScaled(weight, predictor.distribution(row, past).data(), distribution.data(), frame.levelCount());
    }
    scores.push_back(rankedProbabilityScore(distribution, frame.levels()[row]));
    misses.push_back(frame.levels()[row] - momentsOf(distribution).mean);
  }
  return {scores, misses};
}

const SearchEntry& entryWith(SearchRole role, const Search& result) {
  return *std::find_if(result.entries.begin(), result.entries.end(),
                       [&](const SearchEntry& entry) { return contains(entry.roles, role); });
}

ScoreLedger ledgerOf(const Frame& frame, const Rows& later, const std::vector<HeldOut>& entries) {
  Rows origins;
  for (const int row : later) origins.push_back(row - 1);
  ScoreLedger ledger(frame, origins);
  Numbers scores(entries.size());
  for (int i = 0; i < sizeOf(later); ++i) {
    for (int j = 0; j < sizeOf(entries); ++j) scores[j] = entries[j].scores.empty() ? kNone : entries[j].scores[i];
    ledger.add(origins[i], 0, later[i], scores);
  }
  return ledger;
}

struct Contrast {
  bool isClear = false;
  // "12% better than NAME (95%: 5 to 19%)", or "3% worse than NAME (which may be chance)".
  std::string words;
};

Contrast contrastOf(const SearchEntry& entry, const SearchEntry& other, const char* name, const ScoreLedger& ledger,
                    const Search& result) {
  const auto position = [&](const SearchEntry& each) { return static_cast<int>(&each - result.entries.data()); };
  const Estimate difference = ledger.excess(position(entry), {position(other)});
  const auto percent = [&](double value) { return std::round(100 * std::abs(value) / other.score); };
  if (!(other.score > 0)) return {false, text({"no better than ", name})};
  if (percent(difference.estimate) == 0) return {false, text({"about as well as ", name})};
  const bool isClear = difference.upper < 0 || difference.lower > 0;
  const double near = percent(difference.upper < 0 ? difference.upper : difference.lower);
  const double far = percent(difference.upper < 0 ? difference.lower : difference.upper);
  return {isClear, text({percent(difference.estimate), difference.estimate < 0 ? "% better than " : "% worse than ",
                         name, isClear ? text({" (95%: ", near, " to ", far, "%)"}) : " (which may be chance)"})};
}

// A forecast one step ahead is told the covariates of that step.
void noteKnownCovariates(const Frame& frame, const Names& covariates, const Rows& later, Search& result) {
  Names names;
  for (const int position : frame.covariatePositions(covariates)) {
    const Covariate& covariate = frame.data().covariates[position];
    const auto changes = [&](int row) { return std::abs(covariate.values[row] - covariate.values[row - 1]) > 0; };
    if (covariate.knownAhead < 1 && std::any_of(later.begin(), later.end(), changes)) names.push_back(covariate.name);
  }
  if (names.empty()) return;
  warn(result, "future-known",
       {"The search’s backtest takes the next value of ", quoteAll(names),
        " as known. Where you would not know it, judge the models by a backtest with held values."});
}

void choose(int trend, const ScoreLedger& ledger, Search& result) {
  const SearchEntry& earlier = entryWith(SearchRole::kEarlier, result);
  const SearchEntry& paper = entryWith(SearchRole::kPaper, result);
  if (trend != 0) {
    result.forecastModel = paper.model;
    result.forecastReason = text({"The later half ", trend > 0 ? "rises" : "falls",
                                  " in a way that the earlier does not foretell. Richer terms learn such a trend and ",
                                  "can fail where it turns, so the recommended model is the paper’s."});
    return;
  }
  const SearchEntry* best = &paper;
  for (const SearchEntry& entry : result.entries) {
    if (entry.score < best->score && entry.status != Status::kFailed) best = &entry;
  }
  // A found model that is one of the rivals was scored in its own right.
  const SearchEntry& found = result.entries[0];
  const SearchEntry& tested = std::isnan(found.score) ? earlier : found;
  const std::string outcome =
      text({&tested == &found ? "The found model" : "What the search finds on the earlier half",
            " forecasts the later half ", contrastOf(tested, paper, "the paper’s model", ledger, result).words});
  if (tested.score <= (1 + kLuckyLead) * best->score) {
    result.forecastReason =
        text({&tested == &paper ? "On the earlier half the search keeps the paper’s model" : outcome,
              ", and no rival scores over ", 100 * kLuckyLead, "% better."});
    return;
  }
  result.forecastModel = best->model;
  const Contrast withBest = contrastOf(tested, *best, "the recommended model", ledger, result);
  const std::string behindBest = withBest.words + ".";
  result.forecastReason = text(
      {withBest.isClear ? "The backtest disagrees with BIC. " : "The backtest leans against BIC, but not clearly. ",
       best == &paper      ? outcome + "."
       : &tested == &paper ? "On the earlier half the search keeps the paper’s model, which forecasts " + behindBest
                           : text({outcome, ", and ", behindBest})});
}

}  // namespace

void recommend(const Frame& frame, double middle, Stepper& earlier, Search& result) {
  std::vector<ModelSpec> specs;
  for (const SearchEntry& entry : result.entries) specs.push_back(entry.model);
  const Needs needs = checkedNeeds(specs, frame.levelCount());
  Rows later = frame.usableRows(needs);
  std::erase_if(later, [&](int row) { return frame.time(row) <= middle; });

  result.forecastModel = result.model;
  result.forecastReason = "These data allow no backtest, so nothing confirms that the found model forecasts better.";
  if (sizeOf(later) < kLeastForecasts) return;
  std::vector<HeldOut> heldOut;
  shareTasks(
      sizeOf(specs), {},
      [&](int i) {
        // The found model has seen the later half.
        const bool hasSeen = result.entries[i].roles == std::vector{SearchRole::kFound};
        const Model* from = contains(result.entries[i].roles, SearchRole::kEarlier) ? &earlier.model() : nullptr;
        return hasSeen ? NumberTable(2)
                       : holdOut(frame.withMeansUpTo(middle), withoutDates(specs[i]), middle, from, later);
      },
      [&](int /*i*/, const NumberTable& rows) {
        heldOut.push_back({meanOf(rows[0]).value, meanOf(rows[1]), rows[0]});
      });
  const HeldOut& paper = heldOut[&entryWith(SearchRole::kPaper, result) - result.entries.data()];
  if (!(paper.score > 0)) return;
  result.forecasts = sizeOf(later);
  for (int i = 0; i < sizeOf(specs); ++i) {
    result.entries[i].score = heldOut[i].score;
    result.entries[i].relativeScore = heldOut[i].score / paper.score;
  }
  noteKnownCovariates(frame, needs.covariates, later, result);
  if (std::isnan(entryWith(SearchRole::kEarlier, result).score)) return;
  choose(newTrend(frame, later, paper.miss), ledgerOf(frame, later, heldOut), result);
}

}  // namespace arosm
