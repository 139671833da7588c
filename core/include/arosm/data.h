#pragma once

#include <string>
#include <variant>
#include <vector>

#include "arosm/model_spec.h"

namespace arosm {

struct Covariate {
  std::string name{};
  // kNone is missing. With categories, a value is a 1-based position among them.
  Numbers values{};
  Names categories{};
  // How many steps before its time a value is known: infinity for what is made from time, k for a lag of k steps.
  double knownAhead = 0;
  // Of a sine wave of time, in steps, so that it can run on where the data have no value.
  double period = kNone;
};

// A covariate's value as a user gives it: nothing, a number or a category.
using CovariateValue = std::variant<std::monostate, double, std::string>;

// What becomes of an observation that comes several steps after the last.
enum class Gaps {
  kKeep,    // no lag crosses the gap
  kBridge,  // it contributes the model's forecast across the gap
  kAuto,    // bridged where keeping would lose over a third of the pairs, and every model of the call allows it
};

// How sentences speak of time: a step is `perStep` of this unit.
struct TimeUnit {
  std::string name = "step";
  double perStep = 1;
};

// One or more ordinal series, row by row.
struct Data {
  // Labels, lowest to highest.
  Names levels{};
  // Ranks 1..q; kNone is missing.
  Numbers y{};
  std::vector<Covariate> covariates{};
  // Per row, a 1-based position in seriesNames; the rows of a series stand together. Empty: one series.
  Numbers series{};
  Names seriesNames{};
  // Whole steps, rising within a series; a jump is a gap. Empty: 1, 2, ... in each series.
  Numbers time{};
  Gaps gaps = Gaps::kKeep;
  // Per row, 1 where no lag and no bridge reaches back from it, as after a night. Empty: nowhere.
  Numbers restarts{};
  TimeUnit unit{};
};

// Of observations that follow each other in a series, with no restart between them.
struct Pairs {
  int successive = 0;
  // Those one step apart.
  int adjacent = 0;
};

struct Description {
  Names levels;
  std::vector<int> counts;
  int series = 0;
  int rows = 0;
  int missing = 0;
  // Time points without a row.
  double absent = 0;
  Names warnings;
  Notices notices{};
  Pairs pairs{};
  // Whether keeping the gaps would lose over a third of the pairs.
  bool wouldBridge = false;
  // For each numeric covariate of the model: the numbers of knots that its spline can have.
  std::map<std::string, std::vector<int>> knotCounts{};
};

Description describe(const Data& data, const ModelSpec& spec = {});

}  // namespace arosm
