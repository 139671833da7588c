#pragma once

#include <map>

#include "arosm/backtest.h"
#include "series/frame.h"

namespace arosm {

// Steps in a row at which no covariate changes.
struct CovariateRun {
  // That of the first.
  double time = 0;
  double steps = 1;
  // By position in the data: the value, kNone where the series has none at all; and whether it is an earlier step's.
  Numbers values{};
  std::vector<bool> isHeld{};
  double firstRank = kNone;

  double valueAt(int position) const { return position == kFirstValuePosition ? firstRank : values[position]; }
};

// The covariates of a series at each step after one of its rows: inside a gap, in a forecast, or for Groups. A step
// with a row takes that row's value. Elsewhere what is made from time runs on, and any other holds. The frame must
// outlive it.
class CovariateCourse {
 public:
  using Visit = std::function<void(const CovariateRun&)>;

  // With CovariateFuture::kHeld, a row's value counts only as far ahead of the origin as it is known.
  CovariateCourse(const Frame& frame, const std::vector<int>& positions,
                  CovariateFuture future = CovariateFuture::kKnown);

  // Whether the series has a value of each covariate at some time.
  bool covers(const SeriesSpan& span) const;
  bool runsOn() const;

  // Over this many steps after the origin, in runs of at most `longestRun`.
  void forEachRun(int origin, double steps, double longestRun, const Visit& visit);
  void forEachStep(int origin, int steps, const Visit& visit) { forEachRun(origin, steps, 1, visit); }

  // Those made from time that had to be held at some step so far.
  const Names& held() const { return held_; }

 private:
  // How a covariate that is made from time goes on where a series has no value of it.
  struct Course {
    int position = 0;
    bool isOfTime = false;
    // A sine wave: sine sin(frequency t) + cosine cos(frequency t).
    double frequency = kNone;
    double sine = 0;
    double cosine = 0;
    // A line: its rise in one step.
    double slope = kNone;
    // Else what the other series have at that time.
    std::map<double, double> byTime{};
    // The row of the series' nearest value, while a series is run.
    int known = 0;
  };

  void fitWave(double period, Course& course) const;
  double commonSlope(const Numbers& values) const;
  std::map<double, double> valuesByTime(const Covariate& covariate) const;
  void start(int origin);
  // kNone where it holds.
  double runOn(const Course& course, double time);

  const Frame& frame_;
  CovariateFuture future_;
  std::vector<Course> courses_;
  CovariateRun run_;
  Names held_;
};

}  // namespace arosm
