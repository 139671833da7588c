#include "model/past.h"

#include <cmath>

namespace arosm {

double halfLifeOfLog(double logHalfLife) {
  if (logHalfLife <= std::log(kShortestHalfLife)) return kShortestHalfLife;
  return logHalfLife >= std::log(kLongestHalfLife) ? kLongestHalfLife : std::exp(logHalfLife);
}

Past::Past(const Recall& recall, int levelCount)
    : recall_(recall), decay_(std::exp2(-1 / recall.halfLife)), shares_(recall.weighted ? levelCount : 0) {}

void Past::clear() {
  stay_ = 0;
  weight_ = 0;
}

void Past::observe(Level level, double steps) {
  stay_ = steps == 1 && level == recent_[0] ? stay_ + 1 : 1;
  for (int lag = recall_.order - 1; lag > 0; --lag) recent_[lag] = recent_[lag - 1];
  recent_[0] = level;
  if (!recall_.weighted) return;
  // All weights decay alike, so their shares change only when a level joins them.
  weight_ = weight_ == 0 ? 1 : 1 + weight_ * (steps == 1 ? decay_ : std::pow(decay_, steps));
  const double newest = 1 / weight_;
  for (double& share : shares_) share *= 1 - newest;
  shares_[level] += newest;
  mean_ = (1 - newest) * mean_ + newest * (level + 1);
}

const Past& PastReader::readUpTo(int row, int end) {
  if (row >= seriesEnd_) {
    const SeriesSpan& span = frame_.seriesOf(row);
    next_ = span.begin;
    seriesEnd_ = span.end;
    past_.clear();
  }
  if (recall_.isFinite()) {
    int first = end - std::max(1, recall_.order);
    while (first > next_ && levels_[first] == kNoLevel) --first;
    next_ = std::max(next_, first);
  }
  for (; next_ < end; ++next_) {
    if (levels_[next_] == kNoLevel) continue;
    const double now = frame_.time(next_);
    past_.observe(levels_[next_], now - lastTime_);
    lastTime_ = now;
  }
  return past_;
}

}  // namespace arosm
