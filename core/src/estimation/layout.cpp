#include "estimation/layout.h"

#include <algorithm>
#include <limits>
#include <numeric>

#include "model/spec_rules.h"
#include "support/lists.h"
#include "support/text.h"

namespace arosm {
namespace {

std::vector<Group> groupsOf(const ModelSpec& spec, const Layout& layout) {
  std::vector<Group> groups;
  for (int id = 0; id <= sizeOf(spec.ownScores); ++id) {
    Group group{.id = id, .knots = id == 0 ? spec.scoreKnots : 1};
    for (int j = 0; j < sizeOf(layout.predictors); ++j) {
      if (layout.predictors[j].group == id) group.columns.push_back(j);
    }
    if (group.columns.empty()) continue;
    if (id == 0) group.fixedScores = fixedScoresOf(spec, layout.levelCount());
    if (!hasScores(spec)) group.fixedScores.assign(layout.levelCount(), 0);
    for (int gap = 0; gap < layout.gapCount(); ++gap) {
      group.tied.push_back(id == 0 && contains(spec.ties, layout.levels[gap] + 1));
    }
    if (!contains(group.tied, false))
      refuse({"All the levels are tied, which leaves nothing to predict. Untie a pair."});
    groups.push_back(group);
  }
  if (spec.family != Family::kMultinomial || groups.empty()) return groups;

  std::vector<Group> perLevel(layout.gapCount(), groups[0]);
  for (int slot = 1; slot <= layout.gapCount(); ++slot) {
    perLevel[slot - 1].level = layout.levels[slot];
    perLevel[slot - 1].fixedScores[layout.levels[slot]] = 1;
  }
  return perLevel;
}

TimeRange timeRangeOf(const Sample& sample) {
  TimeRange range{sample.frame.time(sample.rows[0]), sample.frame.time(sample.rows[0])};
  for (const int row : sample.rows) {
    range = {std::min(range.first, sample.frame.time(row)), std::max(range.last, sample.frame.time(row))};
  }
  return range;
}

Numbers scoresAtKnot(const Layout& layout, const Group& group, int knot, const Numbers& values) {
  if (!group.hasFreeScores()) return group.fixedScores;
  Numbers scores;
  for (const int slot : layout.slots) scores.push_back(slot == 0 ? 0 : values[layout.gapsOf(group, knot) + slot - 1]);
  return scores;
}

}  // namespace

int Layout::degreesOfFreedom() const {
  int count = size;
  for (const Group& group : groups) {
    if (!group.hasFreeScores()) continue;
    count -= group.knots * (1 + static_cast<int>(std::count(group.tied.begin(), group.tied.end(), true)));
  }
  return count;
}

Numbers Layout::userValues(const Numbers& theta) const {
  Numbers values = theta;
  for (const Group& group : groups) {
    for (int knot = 0; knot < group.knots && group.hasFreeScores(); ++knot) {
      const auto first = values.begin() + gapsOf(group, knot);
      std::partial_sum(first, first + gapCount(), first);
      // Dividing by the sum makes the top score, and any tied with it, exactly 1.
      const double top = first[gapCount() - 1];
      for (int gap = 0; gap < gapCount(); ++gap) first[gap] /= top;
    }
    double shift = 0;
    for (int j = 0; j < sizeOf(group.columns); ++j) {
      const Predictor& predictor = predictors[group.columns[j]];
      values[group.slopesAt + j] /= predictor.scale;
      shift += values[group.slopesAt + j] * predictor.centre;
    }
    for (int gap = 0; gap < gapCount(); ++gap) {
      if (family == Family::kCumulative) {
        values[gap] += shift;
      } else if (group.hasFreeScores()) {
        values[gap] -= shift * values[group.gapsAt + gap];
      } else {
        values[gap] -= shift * (group.fixedScores[levels[gap + 1]] - group.fixedScores[levels[0]]);
      }
    }
  }
  return values;
}

Model Layout::model(const Numbers& theta) const {
  const Numbers values = userValues(theta);
  Model result;
  result.family = family;
  result.order = order;
  result.predictors = predictors;
  result.times = times;
  result.delta = deltaAt >= 0 ? values[deltaAt] : 0;
  for (int level = 0; level < levelCount(); ++level) {
    const int slot = slots[level];
    result.occurs.push_back(occurs(level));
    if (family == Family::kCumulative) {
      result.alpha.push_back(slot < gapCount() ? values[slot] : std::numeric_limits<double>::infinity());
    } else {
      result.alpha.push_back(slot > 0 ? values[slot - 1] : 0);
    }
  }
  for (const Group& group : groups) {
    Model::Term term{.group = group.id, .slopes = Numbers(predictors.size())};
    for (int knot = 0; knot < group.knots; ++knot) term.scores.push_back(scoresAtKnot(*this, group, knot, values));
    for (int j = 0; j < sizeOf(group.columns); ++j) term.slopes[group.columns[j]] = values[group.slopesAt + j];
    result.terms.push_back(term);
  }
  return result;
}

Layout makeLayout(const ModelSpec& spec, const Sample& sample, const std::vector<int>& responseCounts,
                  std::vector<Predictor> predictors) {
  constexpr int kMaxParameters = 2000;
  Layout layout;
  layout.family = spec.family;
  layout.order = spec.order;
  layout.predictors = std::move(predictors);
  for (int level = 0; level < sizeOf(responseCounts); ++level) {
    if (responseCounts[level] > 0) layout.levels.push_back(level);
    layout.slots.push_back(std::max(0, sizeOf(layout.levels) - 1));
  }
  if (spec.scoreKnots > 1) layout.times = timeRangeOf(sample);
  layout.size = layout.gapCount();
  if (spec.persistence) layout.deltaAt = layout.size++;
  layout.groups = groupsOf(spec, layout);
  for (Group& group : layout.groups) {
    if (group.fixedScores.empty()) {
      group.gapsAt = layout.size;
      layout.size += group.knots * layout.gapCount();
    }
    group.slopesAt = layout.size;
    layout.size += sizeOf(group.columns);
  }
  if (layout.size > kMaxParameters) {
    refuse({"The model has over ", kMaxParameters, " parameters. Merge levels, or use fewer predictors or knots."});
  }
  return layout;
}

}  // namespace arosm
