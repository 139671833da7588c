#include "selection/recommendation.h"

#include <cmath>

#include "estimation/estimation.h"
#include "model/spec_rules.h"
#include "prediction/predictive.h"
#include "support/statistics.h"
#include "support/text.h"

namespace arosm {
namespace {

constexpr int kLeastForecasts = 20;
// A lead of this share in one backtest is luck, and the found model has seen twice the rows.
constexpr double kLuckyLead = 0.02;
// The series has moved on where the paper's model misses to one side by this share of its typical miss, and by this
// many standard errors.
constexpr double kDriftShare = 0.2;
constexpr double kDriftErrors = 3;

struct HeldOut {
  double score = kNone;
  // Of the rank that came, less its expectation.
  Mean miss;
};

HeldOut holdOut(const Frame& frame, const ModelSpec& spec, double middle, const Rows& later) {
  const Rows earlier = frame.usableRowsUpTo(middle, spec.order, covariatesOf(spec));
  if (earlier.empty()) return {};
  const Estimation estimation = estimate({frame, frame.levels(), earlier}, spec);
  if (!estimation.reachedPeak()) return {};
  Scorer scorer;
  Numbers misses;
  forEachLaw(estimation.model, {frame, frame.levels(), later}, [&](int row, const Past&, std::span<const double> law) {
    scorer.add(law, frame.levels()[row], false);
    double& miss = misses.emplace_back(frame.levels()[row]);
    for (int k = 0; k < sizeOf(law); ++k) miss -= k * law[k];
  });
  return {scorer.mean().rankedProbability, meanOf(misses)};
}

const SearchEntry& entryWith(SearchRole role, const Search& result) {
  return *std::find_if(result.entries.begin(), result.entries.end(),
                       [&](const SearchEntry& entry) { return contains(entry.roles, role); });
}

// "12% better than"
std::string comparedWith(double score, double other) {
  const double percent = std::round(100 * std::abs(score / other - 1));
  return percent == 0 ? "as well as" : text({percent, score < other ? "% better than" : "% worse than"});
}

void choose(const Mean& paperMiss, Search& result) {
  const SearchEntry& earlier = entryWith(SearchRole::kEarlier, result);
  const SearchEntry& paper = entryWith(SearchRole::kPaper, result);
  const double typicalMiss = paperMiss.error * std::sqrt(result.forecasts);
  if (std::abs(paperMiss.value) > std::max(kDriftShare * typicalMiss, kDriftErrors * paperMiss.error)) {
    result.forecastModel = paper.model;
    result.forecastReason =
        text({"The later half runs ", paperMiss.value > 0 ? "higher" : "lower",
              " than the earlier leads one to expect, so the series is changing. Richer terms learn "
              "such a trend and fail where it turns: the recommended model is the paper's."});
    return;
  }
  const SearchEntry* best = &paper;
  for (const SearchEntry& entry : result.entries) {
    if (entry.score < best->score && entry.status != Status::kFailed) best = &entry;
  }
  const std::string outcome = text({"What the search finds on the earlier half forecasts the later half ",
                                    comparedWith(earlier.score, paper.score), " the paper's model"});
  if (earlier.score <= (1 + kLuckyLead) * best->score || best->model == result.model) {
    result.forecastReason = outcome + ", so the backtest does not speak against the found model.";
    return;
  }
  result.forecastModel = best->model;
  result.forecastReason =
      text({"The backtest disagrees with BIC. ", outcome,
            best == &paper ? ", which is therefore the recommended model."
                           : text({", and ", comparedWith(earlier.score, best->score), " the recommended model."})});
}

}  // namespace

void recommend(const Frame& frame, double middle, Search& result) {
  std::vector<ModelSpec> specs;
  for (const SearchEntry& entry : result.entries) specs.push_back(entry.model);
  const Needs needs = checkedNeeds(specs, frame.levelCount());
  Rows later = frame.usableRows(needs.order, needs.covariates);
  std::erase_if(later, [&](int row) { return frame.time(row) <= middle; });

  result.forecastModel = result.model;
  result.forecastReason = "These data allow no backtest, so nothing confirms that the found model forecasts better.";
  if (sizeOf(later) < kLeastForecasts) return;
  const HeldOut paper = holdOut(frame, entryWith(SearchRole::kPaper, result).model, middle, later);
  if (!(paper.score > 0)) return;
  result.forecasts = sizeOf(later);
  for (SearchEntry& entry : result.entries) {
    if (entry.roles == std::vector{SearchRole::kFound}) continue;
    entry.score =
        contains(entry.roles, SearchRole::kPaper) ? paper.score : holdOut(frame, entry.model, middle, later).score;
    entry.relativeScore = entry.score / paper.score;
  }
  if (!std::isnan(entryWith(SearchRole::kEarlier, result).score)) choose(paper.miss, result);
}

}  // namespace arosm
