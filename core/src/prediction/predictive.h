#pragma once

#include <optional>

#include "arosm/forecast.h"
#include "model/kernel.h"
#include "series/covariate_course.h"
#include "support/quadrature.h"

namespace arosm {

inline constexpr int kMaxHorizon = 10'000;

// Where a forecast starts, and the conditions at each of its steps.
struct Outlook {
  Past past;
  std::vector<Conditions> steps;
  // What the series' own effect may be.
  Nodes effects{Node{}};
  // For the exact distributions of a chain of order 1: the chance of each last level, in place of the past's own.
  Numbers lastLevels{};

  // Paths are spread over the effects by their numbers, which takes no draw.
  void startPath(int number, int paths, Past& start) const {
    start = past;
    start.setEffect(nodeAt(effects, (number + 0.5) / paths));
  }
};

// At each of this many steps after the origin.
std::vector<Conditions> conditionsAfter(const Model& model, CovariateCourse& course, int origin, int steps);

// The distribution of the first step, over the effects.
Numbers firstDistribution(Kernel& kernel, const Outlook& outlook);

// [step][level] for a finite chain, by pushing the distribution of the histories forward. Nothing where they would
// exceed `mostHistories`.
std::optional<NumberTable> exactDistributions(const Model& model, const Outlook& outlook, double mostHistories);

// The mean of the one-step distributions along simulated paths, which is never falsely 0, and is exact at the first
// step.
NumberTable meanDistributions(const Model& model, const Outlook& outlook, int paths, Seed seed);

// Exact where that is quick, else from a few paths.
NumberTable quickDistributions(const Model& model, const Outlook& outlook, Seed seed);

// The sum over the levels k of (F(k) - 1{y <= k})^2.
double rankedProbabilityScore(std::span<const double> distribution, int truth);

// Adds up the scores of forecasts.
class Scorer {
 public:
  // A hit is the most probable level.
  void add(std::span<const double> distribution, int truth, bool withLogScore = true);
  ForecastScore mean() const;

 private:
  ForecastScore sums_{.rankedProbability = 0, .logScore = 0, .hitRate = 0};
  int logScored_ = 0;
};

}  // namespace arosm
