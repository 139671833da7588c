#include "estimation/directions.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "support/lists.h"

namespace arosm {
namespace {

constexpr double kNoBound = -std::numeric_limits<double>::infinity();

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
}

int Directions::open(double lower) {
  lower_.push_back(lower);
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

Directions Directions::forClimbing(const Constraints& constraints, const Numbers& theta, const Matrix& information,
                                   double stretchAbove) {
  Directions directions(constraints, sizeOf(theta));
  std::vector<int> held;
  for (const ScoreGroup& group : constraints.groups) {
    const int firstPivot = sizeOf(directions.pivots_);
    for (const Simplex& simplex : group.simplices) directions.addGaps(simplex, theta, 1, true);
    if (group.simplices.empty() || slopeSize(group, theta) <= stretchAbove) continue;
    held.push_back(bestKnownSlope(group, theta, information));
    const int stretch = directions.open(kNoBound);
    for (int i = 0; i < sizeOf(group.simplices); ++i) {
      directions.links_.push_back({stretch, directions.pivots_[firstPivot + i], group.simplices[i].total});
    }
  }
  for (const int at : constraints.unbounded) {
    if (!contains(held, at)) directions.links_.push_back({directions.open(kNoBound), at, 1});
  }
  return directions;
}

Directions Directions::alongFace(const Constraints& constraints, const Numbers& theta) {
  Directions directions(constraints, sizeOf(theta));
  for (const int at : constraints.unbounded) directions.links_.push_back({directions.open(kNoBound), at, 1});
  for (const ScoreGroup& group : constraints.groups) {
    const double weight = 1 / std::max(1.0, slopeSize(group, theta));
    for (const Simplex& simplex : group.simplices) directions.addGaps(simplex, theta, weight, false);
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
    if (change[at] < 0) share = std::min(share, -0.9 * theta[at] / change[at]);
  }
  return share;
}

Numbers Directions::move(const Numbers& theta, const Vector& step) const {
  constexpr double kTiedBelow = 1e-11;
  Numbers moved = expand(step);
  for (int at = 0; at < size_; ++at) moved[at] += theta[at];
  for (const ScoreGroup& group : constraints_->groups) {
    if (group.simplices.empty()) continue;
    const double stretch = group.simplices[0].sum(moved) / group.simplices[0].total;
    for (const int at : group.slopes) moved[at] *= stretch;
    for (const int at : group.scoreLagSlopes) moved[at] *= stretch;
    for (const Simplex& simplex : group.simplices) {
      for (const int at : simplex.gaps) {
        if (moved[at] < kTiedBelow * stretch) moved[at] = 0;
      }
      simplex.normalise(moved);
    }
  }
  return moved;
}

}  // namespace arosm
