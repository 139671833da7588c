#include "groups/observed.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace arosm {

ObservedCourse::ObservedCourse(const Frame& frame, const Model& model, Rows origins, int horizon, Between between)
    : frame_(frame),
      model_(model),
      origins_(std::move(origins)),
      between_(between),
      sightings_{filledTable(horizon + 1, frame.levelCount()), Numbers(horizon + 1)},
      shares_(filledTable(horizon, frame.levelCount(), kNone)) {
  for (const int origin : origins_) count(origin, 1, sightings_);
  fillShares(sightings_, shares_);
  double absorbed = 0;
  for (int step = 0; step <= horizon; ++step) {
    double others = 0;
    for (int level = 0; level < frame.levelCount(); ++level)
      (model.absorbs(level) ? absorbed : others) += sightings_.counts[step][level];
    if (step == 0) continue;
    seen_.push_back(static_cast<int>(others + absorbed));
    isWellSeen_.push_back(!origins_.empty() && 2 * others >= seriesCount() - absorbed);
  }
}

void ObservedCourse::count(int origin, double weight, Sightings& sightings) const {
  const int horizon = sizeOf(shares_);
  int last = 0;
  Level before = frame_.levels()[origin];
  for (int row = origin, end = frame_.seriesOf(origin).end; row < end; ++row) {
    const Level level = frame_.levels()[row];
    if (level == kNoLevel) continue;
    const double step = frame_.time(row) - frame_.time(origin);
    for (int inner = last + 1; between_ == Between::kNearestVisit && inner < step && inner <= horizon; ++inner) {
      sightings.counts[inner][2 * inner <= last + step || model_.absorbs(level) ? before : level] += weight;
    }
    before = level;
    last = static_cast<int>(std::min<double>(step, horizon));
    if (step <= horizon) sightings.counts[last][level] += weight;
    if (step >= horizon || model_.absorbs(level)) break;
  }
  sightings.ending[last] += weight;
}

// The absorbed stay in view while others drop out, so a plain share would overstate them. Theirs is the product-limit
// estimate (Aalen and Johansen 1978), and the rest is shared as among those seen. Where none drops out, these are the
// plain shares.
void ObservedCourse::fillShares(const Sightings& sightings, NumberTable& shares) const {
  Numbers absorbed(frame_.levelCount());
  double free = 1;
  double atRisk = std::accumulate(sightings.ending.begin(), sightings.ending.end(), 0.0);
  for (int step = 0; step <= sizeOf(shares); atRisk -= sightings.ending[step++]) {
    const Numbers& counts = sightings.counts[step];
    double arrivals = 0;
    for (const int rank : model_.layout.absorbing) {
      if (counts[rank - 1] > 0) absorbed[rank - 1] += free * counts[rank - 1] / atRisk;
      arrivals += counts[rank - 1];
    }
    if (arrivals > 0) free *= 1 - arrivals / atRisk;
    const double others = std::accumulate(counts.begin(), counts.end(), -arrivals);
    if (step == 0 || (others == 0 && free > 0)) continue;
    for (int level = 0; level < sizeOf(counts); ++level) {
      shares[step - 1][level] = model_.absorbs(level) ? absorbed[level] : free * counts[level] / std::max(1.0, others);
    }
  }
}

std::vector<Variance> ObservedCourse::variancesOf(const std::function<Numbers(const NumberTable&)>& measure) const {
  constexpr int kMostFolds = 100;
  const int folds = std::min(seriesCount(), kMostFolds);
  if (folds < 2) return {};
  Sightings others = sightings_;
  NumberTable byMeasure;
  for (int fold = 0; fold < folds; ++fold) {
    for (int i = fold; i < seriesCount(); i += folds) count(origins_[i], -1, others);
    NumberTable shares = shares_;
    fillShares(others, shares);
    const Numbers measures = measure(shares);
    byMeasure.resize(measures.size());
    for (int j = 0; j < sizeOf(measures); ++j) byMeasure[j].push_back(measures[j]);
    for (int i = fold; i < seriesCount(); i += folds) count(origins_[i], 1, others);
  }
  std::vector<Variance> variances;
  for (const Numbers& values : byMeasure)
    variances.push_back({std::pow((folds - 1) * meanOf(values).error, 2), folds - 1.0});
  return variances;
}

std::vector<Share> ObservedCourse::sharesOf(const std::function<Numbers(const NumberTable&)>& measure) const {
  const std::vector<Variance> variances = variancesOf(measure);
  std::vector<Share> shares;
  for (const double value : measure(shares_)) {
    Share share{.value = std::isnan(value) ? value : std::clamp(value, 0.0, 1.0), .trials = 1.0 * seriesCount()};
    if (!variances.empty()) share.variances = {variances[shares.size()]};
    shares.push_back(share);
  }
  return shares;
}

}  // namespace arosm
