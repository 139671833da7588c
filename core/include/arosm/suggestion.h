#pragma once

#include "arosm/model_spec.h"

namespace arosm {

// Only the fields that the next step changes.
struct ModelChange {
  std::optional<Family> family{};
  std::optional<int> order{};
  std::optional<bool> persistence{};
  std::optional<LagCoding> lags{};
  std::optional<bool> memory{};
  std::optional<bool> recurrence{};
  std::optional<bool> jumps{};
  std::optional<bool> duration{};
  std::optional<bool> stayByLevel{};
  std::optional<Names> stayCovariates{};
  std::optional<bool> random{};
};

struct Suggestion {
  std::string label;
  ModelChange change;
  // The fall in BIC, on the rows that the two models have in common.
  double gain = 0;
  // In place of a change: covariates to make from time. A season is a sine and a cosine with this period, in steps.
  bool trend = false;
  double season = kNone;
};

}  // namespace arosm
