#include "prediction/predictive.h"

#include <algorithm>
#include <cmath>

#include "model/propagation.h"
#include "support/lists.h"
#include "support/statistics.h"

namespace arosm {

namespace {

// After h steps a history is its last min(h, p) unknown levels, as the digits of a state, behind the known ones.
void addExactDistributions(const Model& model, Kernel& kernel, const Outlook& outlook, const Node& effect,
                           NumberTable& distributions) {
  const int levelCount = model.levelCount();
  const int horizon = sizeOf(outlook.steps);
  const int length = model.layout.historyLength();
  Past start = outlook.past;
  start.setEffect(effect.value);
  Past past = start;
  const int unknownAtStart = outlook.lastLevels.empty() ? 0 : 1;
  Numbers mass = outlook.lastLevels.empty() ? Numbers{1} : outlook.lastLevels;
  for (double& share : mass) share *= effect.weight;
  Numbers next;
  // The distribution after each history, kept while the conditions stay the same.
  NumberTable rows;
  for (int step = 0; step < horizon; ++step) {
    const int unknown = std::min(step + unknownAtStart, length);
    // The last step needs no more of a history than its latest level.
    const int kept = step + 1 == horizon ? 1 : std::max(1, std::min(step + 1, length));
    next.resize(static_cast<std::size_t>(power(levelCount, kept)));
    const std::size_t oldest = mass.size() / levelCount;
    const bool repeats = step + 1 < horizon && length > 0 && unknown == length && !model.layout.drifts() &&
                         outlook.steps[step].values == outlook.steps[step + 1].values;
    if (repeats) rows.resize(mass.size());
    const auto rowOf = [&](std::size_t state) -> const double* {
      if (!rows.empty() && !rows[state].empty()) return rows[state].data();
      if (unknown < length) past = start;
      for (std::size_t place = oldest; place > 0; place /= levelCount) {
        past.observe(static_cast<Level>(state / place % levelCount));
      }
      const std::span<const double> row = kernel.distribution(past, outlook.steps[step]);
      if (repeats) rows[state].assign(row.begin(), row.end());
      return row.data();
    };
    pushForward(mass, levelCount, rowOf, next);
    if (!repeats) rows.clear();
    for (std::size_t first = 0; first < next.size(); first += levelCount) {
      addScaled(1, &next[first], distributions[step].data(), levelCount);
    }
    mass.swap(next);
  }
}

}  // namespace

std::optional<NumberTable> exactDistributions(const Model& model, const Outlook& outlook, double mostHistories) {
  const int horizon = sizeOf(outlook.steps);
  if (power(model.levelCount(), std::min(model.layout.historyLength(), horizon - 1)) > mostHistories)
    return std::nullopt;
  Kernel kernel(model);
  NumberTable distributions = filledTable(horizon, model.levelCount());
  for (const Node& effect : outlook.effects) addExactDistributions(model, kernel, outlook, effect, distributions);
  return distributions;
}

std::vector<Conditions> conditionsAfter(const Model& model, CovariateCourse& course, int origin, int steps) {
  std::vector<Conditions> all;
  course.forEachStep(origin, steps, [&](const CovariateRun& run) {
    model.setConditions(
        run.time, [&](int position) { return run.valueAt(position); }, all.emplace_back());
  });
  return all;
}

Numbers firstDistribution(Kernel& kernel, const Outlook& outlook) {
  Numbers mean;
  Past past = outlook.past;
  for (const auto& [effect, weight] : outlook.effects) {
    past.setEffect(effect);
    const std::span<const double> distribution = kernel.distribution(past, outlook.steps[0]);
    mean.resize(distribution.size());
    addScaled(weight, distribution.data(), mean.data(), sizeOf(mean));
  }
  return mean;
}

NumberTable meanDistributions(const Model& model, const Outlook& outlook, int paths, Seed seed) {
  Kernel kernel(model);
  NumberTable distributions = filledTable(sizeOf(outlook.steps), model.levelCount());
  distributions[0] = firstDistribution(kernel, outlook);
  Past past = outlook.past;
  for (int number = 0; number < paths && sizeOf(distributions) > 1; ++number) {
    Random random(seed, Purpose::kPath, number);
    outlook.startPath(number, paths, past);
    past.observe(
        drawFrom(model.layout.effect ? kernel.distribution(past, outlook.steps[0]) : distributions[0], random));
    for (int step = 1; step < sizeOf(distributions); ++step) {
      const std::span<const double> distribution = kernel.distribution(past, outlook.steps[step]);
      for (int level = 0; level < model.levelCount(); ++level)
        distributions[step][level] += distribution[level] / paths;
      past.observe(drawFrom(distribution, random));
    }
  }
  return distributions;
}

NumberTable quickDistributions(const Model& model, const Outlook& outlook, Seed seed) {
  constexpr int kPaths = 1000;
  // Fewer, as no distribution can be remembered. Their noise adds at most 1 / paths of itself to an expected ranked
  // probability score.
  constexpr int kPathsWithoutChain = 250;
  if (!model.isFinite()) return meanDistributions(model, outlook, kPathsWithoutChain, seed);
  if (std::optional<NumberTable> exact = exactDistributions(model, outlook, 2 * kPaths)) return *exact;
  return meanDistributions(model, outlook, kPaths, 0);
}

double rankedProbabilityScore(std::span<const double> distribution, int truth) {
  double score = 0;
  double below = 0;
  for (int level = 0; level + 1 < sizeOf(distribution); ++level) {
    below += distribution[level];
    const double miss = below - (truth <= level ? 1 : 0);
    score += miss * miss;
  }
  return score;
}

void Scorer::add(std::span<const double> distribution, int truth, bool withLogScore) {
  ++sums_.count;
  sums_.rankedProbability += rankedProbabilityScore(distribution, truth);
  if (positionOfMax(distribution) == truth) ++sums_.hitRate;
  if (!withLogScore) return;
  ++logScored_;
  if (distribution[truth] > 0) {
    sums_.logScore -= std::log(distribution[truth]);
  } else {
    ++sums_.impossible;
  }
}

ForecastScore Scorer::mean() const {
  if (sums_.count == 0) return {};
  ForecastScore score = sums_;
  score.rankedProbability /= score.count;
  score.hitRate /= score.count;
  score.logScore = score.impossible == 0 && logScored_ > 0 ? score.logScore / logScored_ : kNone;
  return score;
}

}  // namespace arosm
