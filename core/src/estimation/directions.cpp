#include "estimation/directions.h"

#include <algorithm>
#include <cmath>

#include "estimation/tuning.h"
#include "support/lists.h"

namespace arosm {
namespace {

double slopeSize(const ScoreGroup& group, const Numbers& theta) {
  double squares = 0;
  for (const int at : group.slopes) squares += theta[at] * theta[at];
  return std::sqrt(squares);
}

int bestKnownSlope(const ScoreGroup& group, const Numbers& theta, const Matrix& information) {
  const auto evidence = [&](int at) { return theta[at] * theta[at] * information(at, at); };
  return *std::max_element(group.slopes.begin(), group.slopes.end(),
                           [&](int left, int right) { return evidence(left) < evidence(right); });
}

}  // namespace

Directions::Directions(const Constraints& constraints, int size) : constraints_(&constraints), size_(size) {
  links_.reserve(2 * static_cast<std::size_t>(size));
  lower_.reserve(size);
  upper_.reserve(size);
}

int Directions::open(double lower, double upper) {
  lower_.push_back(lower);
  upper_.push_back(upper);
  return count() - 1;
}

void Directions::addGaps(const Simplex& simplex, const Numbers& theta, double weight, bool withTied) {
  const int pivot = *std::max_element(simplex.gaps.begin(), simplex.gaps.end(),
                                      [&](int left, int right) { return theta[left] < theta[right]; });
  pivots_.push_back(pivot);
  for (const int at : simplex.gaps) {
    if (at == pivot || (theta[at] == 0 && !withTied)) continue;
    const int direction = open(-theta[at] / weight);
    links_.push_back({direction, at, weight});
    links_.push_back({direction, pivot, -weight});
  }
}

Directions Directions::forOptimising(const Constraints& constraints, const Numbers& theta, const Matrix& information,
                                     double stretchAbove) {
  Directions directions(constraints, sizeOf(theta));
  std::vector<int> held;
  for (const ScoreGroup& group : constraints.groups) {
    const int firstPivot = sizeOf(directions.pivots_);
    for (const Simplex& simplex : group.simplices) directions.addGaps(simplex, theta, 1, true);
    if (group.simplices.empty() || !group.stretches || slopeSize(group, theta) <= stretchAbove) continue;
    held.push_back(bestKnownSlope(group, theta, information));
    const int stretch = directions.open();
    for (int i = 0; i < sizeOf(group.simplices); ++i) {
      directions.links_.push_back({stretch, directions.pivots_[firstPivot + i], group.simplices[i].total});
    }
  }
  for (const int at : constraints.unbounded) {
    if (!contains(held, at)) directions.links_.push_back({directions.open(), at, 1});
  }
  for (const auto& [at, lower, upper] : constraints.bounded) {
    directions.links_.push_back({directions.open(lower - theta[at], upper - theta[at]), at, 1});
  }
  return directions;
}

Directions Directions::forInference(const Constraints& constraints, const Numbers& theta, bool opensTies) {
  Directions directions(constraints, sizeOf(theta));
  for (const int at : constraints.unbounded) directions.links_.push_back({directions.open(), at, 1});
  for (const ScoreGroup& group : constraints.groups) {
    const double weight = 1 / std::max(1.0, slopeSize(group, theta));
    for (const Simplex& simplex : group.simplices) directions.addGaps(simplex, theta, weight, opensTies);
  }
  for (const auto& [at, lower, upper] : constraints.bounded) {
    if (theta[at] > lower && theta[at] < upper) directions.links_.push_back({directions.open(), at, 1});
  }
  return directions;
}

Vector Directions::reduce(const Vector& gradient) const {
  Vector reduced = Vector::Zero(count());
  for (const Link& link : links_) reduced[link.direction] += link.weight * gradient[link.parameter];
  return reduced;
}

Matrix Directions::reduce(const Matrix& information) const {
  Matrix reduced = Matrix::Zero(count(), count());
  for (const Link& column : links_) {
    for (const Link& row : links_) {
      reduced(row.direction, column.direction) +=
          row.weight * column.weight * information(row.parameter, column.parameter);
    }
  }
  return reduced;
}

Numbers Directions::expand(const Vector& step) const {
  Numbers change(size_);
  for (const Link& link : links_) change[link.parameter] += link.weight * step[link.direction];
  return change;
}

double Directions::safeShare(const Numbers& theta, const Vector& step) const {
  const Numbers change = expand(step);
  double share = 1;
  for (const int at : pivots_) {
    if (change[at] < 0) share = std::min(share, (tuning::kPivotKeeps - 1) * theta[at] / change[at]);
  }
  return share;
}

Numbers Directions::move(const Numbers& theta, const Vector& step) const {
  Numbers moved = expand(step);
  for (int at = 0; at < size_; ++at) moved[at] += theta[at];
  for (const ScoreGroup& group : constraints_->groups) {
    if (group.simplices.empty()) continue;
    const double stretch = group.simplices[0].sum(moved) / group.simplices[0].total;
    for (const int at : group.slopes) moved[at] *= stretch;
    for (const int at : group.scoreLagSlopes) moved[at] *= stretch;
    for (const Simplex& simplex : group.simplices) {
      for (const int at : simplex.gaps) {
        if (moved[at] < tuning::kTiedBelow * stretch) moved[at] = 0;
      }
      simplex.normalise(moved);
    }
  }
  for (const auto& [at, lower, upper] : constraints_->bounded) {
    if (moved[at] < lower + tuning::kTiedBelow) moved[at] = lower;
    if (moved[at] > upper - tuning::kTiedBelow) moved[at] = upper;
  }
  return moved;
}

}  // namespace arosm
