#pragma once

#include <array>

#include "series/frame.h"

namespace arosm {

// The range of an estimated half-life, in steps.
inline constexpr double kShortestHalfLife = 0.5;
inline constexpr double kLongestHalfLife = 1024;

// Exact at the two ends.
double halfLifeOfLog(double logHalfLife);

// What a model needs to know of the past.
struct Recall {
  int order = 0;
  bool stay = false;
  bool weighted = false;
  double halfLife = kNone;
  // No stay counts as longer, so that a simulation does not run beyond what the fit has seen.
  int longestStay = kMaxRows;

  // Whether the last levels are all, which makes the model a finite Markov chain.
  bool isFinite() const { return !stay && !weighted; }
};

// The state of one series before its next step. Fitting and simulating both see the past through this alone.
class Past {
 public:
  Past(const Recall& recall, int levelCount);

  // Back to the start of a series.
  void clear();
  // The next observed level, `steps` after the one before: more than 1 is a gap.
  void observe(Level level, double steps = 1);

  bool isEmpty() const { return stay_ == 0; }
  // Lag 1 is known at any order.
  Level atLag(int lag) const { return recent_[lag - 1]; }
  // The steps in a row, up to now, at the last level.
  int stay() const { return std::min(stay_, recall_.longestStay); }
  // How long that stay is known to have lasted, once this level has followed.
  int stayAfter(Level level) const { return level == recent_[0] ? stay_ + 1 : stay_; }
  // With weight 2^(-age / halfLife) on every observed level: the share of the weight on each, and the mean rank.
  const Numbers& weightedShares() const { return shares_; }
  double weightedMean() const { return mean_; }
  // The series' own effect u, which is 0 for a typical series and outlasts clear().
  double effect() const { return effect_; }
  void setEffect(double effect) { effect_ = effect; }

  // For asking what one part of the past does: the others stay as they are.
  void setLag(int lag, Level level) { recent_[lag - 1] = level; }
  void setWeightedMean(double mean) { mean_ = mean; }

 private:
  Recall recall_;
  double decay_;
  std::array<Level, kMaxOrder> recent_{};
  int stay_ = 0;
  Numbers shares_;
  double mean_ = 0;
  double weight_ = 0;
  double effect_ = 0;
};

// Gives the past of rows that come in rising order. Of the levels it reads only those before the row.
class PastReader {
 public:
  PastReader(const Frame& frame, const Levels& levels, const Recall& recall)
      : frame_(frame), levels_(levels), recall_(recall), past_(recall, frame.levelCount()) {}

  // The past up to and including this row, or before it. Valid until the next call.
  const Past& through(int row) { return readUpTo(row, row + 1); }
  const Past& before(int row) { return readUpTo(row, row); }
  void setEffect(double effect) { past_.setEffect(effect); }

 private:
  const Past& readUpTo(int row, int end);

  const Frame& frame_;
  const Levels& levels_;
  Recall recall_;
  Past past_;
  int next_ = 0;
  int seriesEnd_ = 0;
  double lastTime_ = kNone;
};

}  // namespace arosm
