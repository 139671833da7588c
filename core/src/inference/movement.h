#pragma once

#include "model/model.h"

namespace arosm {

// Stays and runs are counted in classes of length 1, 2, 3-4, 5-8, ...
int classOfStay(int length);
int shortestStayOf(int stayClass);

// A count beside what a model's one-step distributions expect of it.
struct Tally {
  double rows = 0;
  double observed = 0;
  double expected = 0;
  double variance = 0;

  void add(bool happened, double chance) {
    rows += 1;
    observed += happened ? 1 : 0;
    expected += chance;
    variance += chance * (1 - chance);
  }

  double excess() const { return observed - expected; }
};

// How a series stays and moves, beside a model.
class MovementTally {
 public:
  explicit MovementTally(int levelCount) : leaving_(levelCount), observedSteps_(levelCount), fittedSteps_(levelCount) {}

  // Of a row that follows an observed one.
  void add(const Past& past, Level level, std::span<const double> distribution);

  // [level][class of the stay so far]
  const std::vector<std::vector<Tally>>& leaving() const { return leaving_; }
  Movement movement() const;

 private:
  std::vector<std::vector<Tally>> leaving_;
  Numbers observedSteps_;
  Numbers fittedSteps_;
  int longestStay_ = 1;
};

// Of a model of order 1 or more.
Movement movementOf(const Model& model, const Sample& sample);

}  // namespace arosm
