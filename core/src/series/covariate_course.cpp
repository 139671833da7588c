#include "series/covariate_course.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "support/text.h"

namespace arosm {

CovariateCourse::CovariateCourse(const Frame& frame, const std::vector<int>& positions, CovariateFuture future)
    : frame_(frame), future_(future) {
  run_.values.assign(frame.data().covariates.size(), kNone);
  run_.isHeld.resize(run_.values.size());
  for (const int position : positions) {
    const Covariate& covariate = frame.data().covariates[position];
    const bool isWave = !std::isnan(covariate.period) && covariate.categories.empty();
    Course& course = courses_.emplace_back(Course{position, isWave || std::isinf(covariate.knownAhead)});
    if (isWave) {
      requireBetween("The period of " + quote(covariate.name), covariate.period, 2, 1e12);
      fitWave(covariate.period, course);
    } else if (course.isOfTime) {
      if (covariate.categories.empty()) course.slope = commonSlope(covariate.values);
      if (std::isnan(course.slope)) course.byTime = valuesByTime(covariate);
    }
  }
}

// By least squares, which is exact for a wave of any phase. At period 2 the sine is 0 throughout, hence the ridge.
void CovariateCourse::fitWave(double period, Course& course) const {
  const Numbers& values = frame_.data().covariates[course.position].values;
  course.frequency = 2 * std::numbers::pi / period;
  double sineSquares = 1e-12;
  double cosineSquares = 1e-12;
  double products = 0;
  double withSine = 0;
  double withCosine = 0;
  for (int row = 0; row < frame_.rowCount(); ++row) {
    if (std::isnan(values[row])) continue;
    const double sine = std::sin(course.frequency * frame_.time(row));
    const double cosine = std::cos(course.frequency * frame_.time(row));
    sineSquares += sine * sine;
    cosineSquares += cosine * cosine;
    products += sine * cosine;
    withSine += sine * values[row];
    withCosine += cosine * values[row];
  }
  const double determinant = sineSquares * cosineSquares - products * products;
  course.sine = (withSine * cosineSquares - withCosine * products) / determinant;
  course.cosine = (withCosine * sineSquares - withSine * products) / determinant;
}

// kNone unless every series rises alike at every step, up to the rounding of a file's numbers.
double CovariateCourse::commonSlope(const Numbers& values) const {
  constexpr double kRounding = 0.05;
  double least = std::numeric_limits<double>::infinity();
  double most = -least;
  double rise = 0;
  double steps = 0;
  for (const SeriesSpan& span : frame_.series()) {
    for (int row = span.begin + 1; row < span.end; ++row) {
      const double change = values[row] - values[row - 1];
      const double elapsed = frame_.time(row) - frame_.time(row - 1);
      if (std::isnan(change)) continue;
      least = std::min(least, change / elapsed);
      most = std::max(most, change / elapsed);
      rise += change;
      steps += elapsed;
    }
  }
  return steps > 0 && most - least <= kRounding * std::abs(rise / steps) ? rise / steps : kNone;
}

// The mean of the numbers, or the first of the categories.
std::map<double, double> CovariateCourse::valuesByTime(const Covariate& covariate) const {
  std::map<double, double> means;
  std::map<double, double> counts;
  for (int row = 0; row < frame_.rowCount(); ++row) {
    if (std::isnan(covariate.values[row])) continue;
    const double count = ++counts[frame_.time(row)];
    double& mean = means[frame_.time(row)];
    if (count == 1 || covariate.categories.empty()) mean += (covariate.values[row] - mean) / count;
  }
  return means;
}

bool CovariateCourse::covers(const SeriesSpan& span) const {
  return std::all_of(courses_.begin(), courses_.end(), [&](const Course& course) {
    const auto values = frame_.data().covariates[course.position].values.begin();
    return std::any_of(values + span.begin, values + span.end, [](double value) { return !std::isnan(value); });
  });
}

bool CovariateCourse::runsOn() const {
  return std::any_of(courses_.begin(), courses_.end(), [](const Course& course) { return course.isOfTime; });
}

double CovariateCourse::runOn(const Course& course, double time) {
  const Covariate& covariate = frame_.data().covariates[course.position];
  if (!course.isOfTime) return kNone;
  if (!std::isnan(course.slope))
    return covariate.values[course.known] + course.slope * (time - frame_.time(course.known));
  if (!std::isnan(course.frequency)) {
    return course.sine * std::sin(course.frequency * time) + course.cosine * std::cos(course.frequency * time);
  }
  const auto found = course.byTime.find(time);
  if (found != course.byTime.end()) return found->second;
  addOnce(held_, covariate.name);
  return kNone;
}

// From the last value up to the origin, or else, where the future is known, the first after it.
void CovariateCourse::start(int origin) {
  const SeriesSpan& span = frame_.seriesOf(origin);
  run_.firstRank = frame_.covariateValue(kFirstValuePosition, origin);
  for (Course& course : courses_) {
    const Numbers& own = frame_.data().covariates[course.position].values;
    course.known = origin;
    while (course.known > span.begin && std::isnan(own[course.known])) --course.known;
    while (future_ == CovariateFuture::kKnown && course.known + 1 < span.end && std::isnan(own[course.known]))
      ++course.known;
    run_.values[course.position] = own[course.known];
  }
}

void CovariateCourse::forEachRun(int origin, double steps, double longestRun, const Visit& visit) {
  start(origin);
  const int end = frame_.seriesOf(origin).end;
  const double last = frame_.time(origin) + steps;
  int next = origin + 1;
  for (run_.time = frame_.time(origin) + 1; run_.time <= last; run_.time += run_.steps) {
    const int row = next < end && frame_.time(next) == run_.time ? next++ : -1;
    run_.steps = std::min({longestRun, last + 1 - run_.time, next < end ? frame_.time(next) - run_.time : longestRun});
    for (Course& course : courses_) {
      const Covariate& covariate = frame_.data().covariates[course.position];
      const bool isTold = future_ == CovariateFuture::kKnown || run_.time - frame_.time(origin) <= covariate.knownAhead;
      const bool isOwn = row >= 0 && isTold && !std::isnan(covariate.values[row]);
      if (isOwn) course.known = row;
      const double value = isOwn ? covariate.values[row] : runOn(course, run_.time);
      run_.isHeld[course.position] = std::isnan(value);
      if (!std::isnan(value)) run_.values[course.position] = value;
    }
    visit(run_);
  }
}

}  // namespace arosm
