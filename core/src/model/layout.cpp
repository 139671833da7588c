#include "model/layout.h"

#include <algorithm>
#include <numeric>

#include "model/spec_rules.h"
#include "support/lists.h"
#include "support/text.h"

namespace arosm {
namespace {

std::vector<Group> scoredGroupsOf(const ModelSpec& spec, const Layout& layout) {
  std::vector<Group> groups;
  for (int id = 0; id <= sizeOf(spec.ownScores); ++id) {
    Group group{.id = id, .knots = id == 0 ? spec.scoreKnots : 1};
    for (int j = 0; j < layout.scoredPredictorCount(); ++j) {
      if (layout.predictors[j].group == id) group.columns.push_back(j);
    }
    if (group.columns.empty()) continue;
    if (id == 0) group.fixedScores = fixedScoresOf(spec, layout.levelCount());
    if (!hasScores(spec)) group.fixedScores.assign(layout.levelCount(), 0);
    for (int gap = 0; gap < layout.gapCount(); ++gap) {
      group.tied.push_back(id == 0 && contains(spec.ties, layout.levels[gap] + 1));
    }
    if (!contains(group.tied, false)) {
      refuse({"All the levels are tied, which leaves nothing to predict. Untie a pair."});
    }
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

void addShapedGroups(Layout& layout) {
  for (int j = layout.scoredPredictorCount(); j < sizeOf(layout.predictors); ++j) {
    const Shape* shape = layout.predictors[j].term->shape;
    const auto found = std::find_if(layout.groups.begin(), layout.groups.end(),
                                    [&](const Group& group) { return group.shape == shape; });
    Group& group = found != layout.groups.end() ? *found : layout.groups.emplace_back(Group{.shape = shape, .id = -1});
    group.columns.push_back(j);
  }
}

// Adds `sign` times the group's slopes' centres to the intercepts that carry them. Slopes and scores are the user's.
void shiftIntercepts(const Layout& layout, const Group& group, double sign, Numbers& values) {
  double shift = 0;
  for (int j = 0; j < sizeOf(group.columns); ++j) {
    shift += sign * values[group.slopesAt + j] * layout.predictors[group.columns[j]].centre;
  }
  if (group.shape != nullptr) {
    for (int j = 0; j < sizeOf(group.columns); ++j) {
      if (layout.predictors[group.columns[j]].term->isIntercept) values[group.slopesAt + j] += shift;
    }
    return;
  }
  for (int gap = 0; gap < layout.gapCount(); ++gap) {
    if (layout.family == Family::kCumulative) {
      values[gap] -= shift;
    } else if (group.hasFreeScores()) {
      values[gap] += shift * values[group.gapsAt + gap];
    } else {
      values[gap] += shift * (group.fixedScores[layout.levels[gap + 1]] - group.fixedScores[layout.levels[0]]);
    }
  }
}

}  // namespace

KnotPosition TimeRange::locate(double time, int knots) const {
  if (knots == 1) return {};
  const double share = time < last ? std::max(0.0, (time - first) / (last - first)) : 1;
  const double position = share * (knots - 1);
  const int before = std::min(static_cast<int>(position), knots - 2);
  return {before, position - before};
}

bool Layout::hasFreeScores() const {
  return std::any_of(groups.begin(), groups.end(), [](const Group& group) { return group.hasFreeScores(); });
}

bool Layout::weighsByShares() const {
  return std::any_of(groups.begin(), groups.end(),
                     [](const Group& group) { return group.shape != nullptr && group.shape->ofStep == nullptr; });
}

std::vector<Slope> Layout::slopes() const {
  std::vector<Slope> list;
  for (int column = 0; column < sizeOf(predictors); ++column) {
    for (int group = 0; group < sizeOf(groups); ++group) {
      const int position = positionOf(groups[group].columns, column);
      if (position >= 0) list.push_back({groups[group].slopesAt + position, column, group});
    }
  }
  return list;
}

int Layout::slopeOf(const Predictor& predictor) const {
  for (const Group& group : groups) {
    for (int j = 0; j < sizeOf(group.columns); ++j) {
      if (predictors[group.columns[j]].isSameAs(predictor)) return group.slopesAt + j;
    }
  }
  return -1;
}

int Layout::scoredGroup(int id) const {
  for (int group = 0; group < sizeOf(groups); ++group) {
    if (groups[group].id == id) return group;
  }
  return -1;
}

int Layout::scoredPredictorCount() const {
  return static_cast<int>(std::count_if(predictors.begin(), predictors.end(),
                                        [](const Predictor& predictor) { return predictor.term->shape == nullptr; }));
}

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
    for (int j = 0; j < sizeOf(group.columns); ++j) values[group.slopesAt + j] /= predictors[group.columns[j]].scale;
    shiftIntercepts(*this, group, -1, values);
  }
  return values;
}

Numbers Layout::thetaOf(Numbers values) const {
  for (const Group& group : groups) {
    shiftIntercepts(*this, group, 1, values);
    for (int j = 0; j < sizeOf(group.columns); ++j) values[group.slopesAt + j] *= predictors[group.columns[j]].scale;
    for (int knot = 0; knot < group.knots && group.hasFreeScores(); ++knot) {
      const auto first = values.begin() + gapsOf(group, knot);
      std::adjacent_difference(first, first + gapCount(), first);
    }
  }
  return values;
}

Layout bareLayout(const ModelSpec& spec, const std::vector<int>& responseCounts) {
  Layout layout;
  layout.family = Family::kMarkov;
  layout.recall.order = spec.order;
  layout.absorbing = spec.absorbing;
  layout.dated = spec.dated;
  layout.moves = spec.moves;
  for (int level = 0; level < sizeOf(responseCounts); ++level) {
    if (responseCounts[level] > 0) layout.levels.push_back(level);
    layout.slots.push_back(std::max(0, sizeOf(layout.levels) - 1));
  }
  return layout;
}

Layout makeLayout(const ModelSpec& spec, const Recall& recall, const std::vector<int>& responseCounts,
                  Predictors predictors, TimeRange times) {
  Layout layout = bareLayout(spec, responseCounts);
  layout.family = spec.family;
  layout.recall = recall;
  layout.predictors = std::move(predictors);
  layout.times = times;
  layout.groups = scoredGroupsOf(spec, layout);
  addShapedGroups(layout);

  layout.size = layout.gapCount();
  for (Group& group : layout.groups) {
    if (group.shape == nullptr && group.fixedScores.empty()) {
      group.gapsAt = layout.size;
      layout.size += group.knots * layout.gapCount();
    }
    group.slopesAt = layout.size;
    layout.size += sizeOf(group.columns);
  }
  for (const Slope& slope : layout.slopes()) {
    if (layout.predictors[slope.column].term->isUnseen) layout.effect = slope;
  }
  return layout;
}

}  // namespace arosm
