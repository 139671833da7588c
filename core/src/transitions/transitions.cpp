#include "arosm/transitions.h"

#include <cmath>

#include "groups/grouping.h"
#include "model/spec_rules.h"
#include "support/notices.h"
#include "transitions/miss.h"

namespace arosm {
namespace {

bool endsPair(const Frame& frame, int row) {
  return frame.levels()[row] != kNoLevel && (frame.depth(row) > 0 || (frame.bridges() && frame.previous(row) >= 0));
}

double stayOf(double staying) {
  return staying < 1 ? 1 / (1 - staying) : kNone;
}

// The data's pairs, and those among the rows of a model that could be fitted.
struct Sides {
  const Frame& frame;
  const Model* model;
  Rows pairs;
  Rows modelled;
};

TransitionTable tableOf(const Sides& sides, const PairCounts& counted, bool hasStays) {
  TransitionTable table{counted.series, counted.counts};
  if (sides.model != nullptr) table.modelled = meanChancesOf(*sides.model, sides.frame, sides.modelled);
  for (int from = 0; from < sizeOf(counted.shares); ++from) {
    for (NumberTable* part : {&table.shares, &table.lower, &table.upper}) part->emplace_back();
    for (const Share& share : counted.shares[from]) {
      const Estimate interval = share.interval();
      table.shares[from].push_back(interval.estimate);
      table.lower[from].push_back(interval.lower);
      table.upper[from].push_back(interval.upper);
    }
    if (!hasStays) continue;
    table.meanStay.push_back(
        {stayOf(table.shares[from][from]), kNone, stayOf(table.lower[from][from]), stayOf(table.upper[from][from])});
    if (sides.model != nullptr) table.modelledStay.push_back(stayOf(table.modelled[from][from]));
  }
  return table;
}

void addGroups(const Sides& all, const TransitionsOptions& options, const std::string& by, Transitions& result) {
  const Frame& frame = all.frame;
  const Grouping grouping = groupingOf(frame, by);
  const int reference = options.against ? groupNamed(grouping, by, *options.against) : 0;
  result.by = by;
  result.values = grouping.labels;
  result.reference = grouping.labels[reference];
  std::vector<PairCounts> counts;
  for (int group = 0; group < sizeOf(grouping.labels); ++group) {
    Sides own = all;
    for (Rows* rows : {&own.pairs, &own.modelled}) {
      std::erase_if(*rows, [&](int row) { return grouping.ofSeries[frame.seriesPositionOf(row)] != group; });
    }
    counts.push_back(countPairs(frame, own.pairs, {options.errors, options.cluster}, true));
    result.groups[grouping.labels[group]] = tableOf(own, counts.back(), result.bridged == 0);
  }
  for (int group = 0; group < sizeOf(counts); ++group) {
    if (group == reference) continue;
    TransitionDifference& difference = result.differences.emplace_back(TransitionDifference{grouping.labels[group]});
    for (int from = 0; from < frame.levelCount(); ++from) {
      std::vector<Estimate>& row = difference.shares.emplace_back();
      for (int to = 0; to < frame.levelCount(); ++to) {
        row.push_back(differenceOfShares(counts[group].shares[from][to].interval(),
                                         counts[reference].shares[from][to].interval()));
      }
    }
  }
}

}  // namespace

Transitions transitions(const Data& data, const TransitionsOptions& options) {
  Transitions result;
  std::optional<FittedData> fitted;
  if (options.model) fitted.emplace(data, *options.model);
  const Frame frame = fitted ? fitted->frame : Frame(data);
  Sides sides{frame, fitted && fitted->estimation.reachedMaximum() ? &fitted->estimation.model : nullptr, {}, {}};
  for (int row = 0; row < frame.rowCount(); ++row) {
    if (!endsPair(frame, row)) continue;
    sides.pairs.push_back(row);
    result.bridged += frame.depth(row) == 0 ? 1 : 0;
  }
  if (sides.pairs.empty())
    refuse({"No two observations of a series are one step apart. Bridge the gaps, or choose a longer step."});
  if (fitted) sides.modelled = fitted->rows;
  std::erase_if(sides.modelled, [&](int row) { return !endsPair(frame, row); });

  const ErrorOptions errors{options.errors, options.cluster};
  const PairCounts counts = countPairs(frame, sides.pairs, errors);
  static_cast<TransitionTable&>(result) = tableOf(sides, counts, result.bridged == 0);
  result.levels = data.levels;
  result.errorMethod = counts.method;
  if (options.by) addGroups(sides, options, *options.by, result);
  if (sides.model == nullptr || !fitted || !options.model) return result;
  const PairCounts own = sides.modelled == sides.pairs ? counts : countPairs(frame, sides.modelled, errors);
  result.miss = missOf(own, result.modelled);
  if (result.miss && options.mends)
    result.remedy = remedyOf(*result.miss, own, *fitted, *options.model, sides.modelled);
  return result;
}

}  // namespace arosm
