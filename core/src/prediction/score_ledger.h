#pragma once

#include <map>
#include <optional>

#include "inference/reference_distribution.h"

namespace arosm {

// The scores that several forecasters got for the same outcomes, kept by origin, so that a difference between them gets
// an interval from the same sums as a fit's.
class ScoreLedger {
 public:
  ScoreLedger(const Frame& frame, Rows origins, ErrorOptions options = {});

  ErrorMethod method() const;

  // One score per forecaster, for the level in `row`, which is `step + 1` ahead of one of the origins.
  void add(int origin, int step, int row, const Numbers& scores);

  // A forecaster's mean score less the lowest of its rivals', over all steps or at one. The upper end is below 0 only
  // where it beats each of them. The intervals of single steps hold together.
  Estimate excess(int forecaster, const std::vector<int>& rivals, std::optional<int> step = {}) const;

  // Why there are no intervals, or what they leave out.
  std::optional<Notice> limit() const;

 private:
  struct Difference {
    double mean = kNone;
    std::vector<Variance> variances{};
  };

  Difference differenceOf(int forecaster, int rival, std::optional<int> step) const;
  bool hasSums() const;
  bool hasChanges(int step) const;

  const Frame& frame_;
  // Rising.
  Rows origins_;
  IndependentSums sums_;
  // Several series share their fits and their weather, so their terms are also totalled by time (Driscoll and Kraay
  // 1998). These are the origins' distinct times, rising.
  Numbers times_;
  IndependentSums alongTime_;
  // [step][origin][forecaster]; empty where there was no outcome.
  std::vector<NumberTable> scores_;
  // The rows at which the level changed, each with the least step that reached it.
  std::map<int, int> changes_;
};

}  // namespace arosm
