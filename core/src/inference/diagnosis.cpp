#include "inference/diagnosis.h"

#include <algorithm>
#include <cmath>

#include "support/lists.h"
#include "support/text.h"

namespace arosm {
namespace {

using namespace tuning;

// Scaled to a largest entry of 1, so that squares stay finite whatever a covariate's unit. Returns the old size.
double rescale(Vector& gradient) {
  const double scale = largestOf({gradient.data(), static_cast<std::size_t>(gradient.size())});
  for (int i = 0; i < gradient.size(); ++i) gradient[i] /= scale;
  return scale;
}

bool hasShareIn(const Vector& gradient, const Matrix& flat) {
  for (int i = 0; i < flat.cols(); ++i) {
    Vector scaled = gradient;
    rescale(scaled);
    if (std::abs(dot(flat.col(i), scaled)) > kTakesPartAbove * std::sqrt(dot(scaled, scaled))) return true;
  }
  return false;
}

// kNone where the value does not vary.
double errorOf(Vector gradient, const Matrix& covariance) {
  const double scale = rescale(gradient);
  const double variance = quadratic(covariance, gradient);
  return variance > 0 ? scale * std::sqrt(variance) : kNone;
}

}  // namespace

void requireClusters(int count) {
  if (count >= 2) return;
  refuse({"Errors can be clustered only over two or more series. Name a series column, or do not cluster."});
}

// Along the directions the user's values are bilinear in theta, so central differences are exact.
Diagnosis::Coordinates::Coordinates(const Estimation& estimation, const Constraints& constraints, bool opensTies)
    : directions(Directions::forInference(constraints, estimation.theta(), opensTies)) {
  const Layout& layout = estimation.layout();
  jacobian.resize(directions.count(), layout.size);
  for (int i = 0; i < directions.count(); ++i) {
    const Numbers change = directions.expand(Vector::Unit(directions.count(), i));
    Numbers above = estimation.theta();
    Numbers below = estimation.theta();
    for (int at = 0; at < layout.size; ++at) {
      above[at] += change[at];
      below[at] -= change[at];
    }
    above = layout.userValues(above);
    below = layout.userValues(below);
    for (int at = 0; at < layout.size; ++at) jacobian(i, at) = (above[at] - below[at]) / 2;
  }
}

Vector Diagnosis::Coordinates::gradientOf(const Combination& combination) const {
  Vector gradient = Vector::Zero(directions.count());
  for (const auto& [position, weight] : combination) {
    addScaled(weight, jacobian.col(position).data(), gradient.data(), directions.count());
  }
  return gradient;
}

void Diagnosis::Coordinates::sandwich(const Matrix& meat) {
  covariance = product(product(covariance, directions.reduce(meat)), covariance);
}

Diagnosis::Diagnosis(const Estimation& estimation)
    : estimation_(estimation),
      constraints_(constraintsOf(estimation.layout())),
      face_(estimation, constraints_, false),
      open_(face_) {
  const std::unique_ptr<Likelihood> likelihood = makeLikelihood(estimation.layout(), estimation.design);
  // With a series effect it depends a little on the way there.
  if (const auto& known = estimation.maxima.best().evaluation; known && !estimation.layout().effect) {
    curvature_ = *known;
  } else {
    likelihood->evaluate(estimation.theta(), Wanted::kInformation, curvature_);
  }
  if (!estimation.reachedMaximum() || !invert(*likelihood, face_.directions.reduce(curvature_.information))) return;
  status_ = grade();
  open_.covariance = face_.covariance;
  step_.setZero(open_.directions.count());
  if (isSettled() && holdsParameters()) openTies(*likelihood);
}

void Diagnosis::openTies(Likelihood& likelihood) {
  likelihood.evaluate(estimation_.theta(), Wanted::kExpectedInformation, curvature_);
  open_ = Coordinates(estimation_, constraints_, true);
  Matrix table = open_.directions.reduce(curvature_.information);
  sweepFirst(table, open_.directions.count());
  open_.covariance = -table;
  step_ = product(open_.covariance, open_.directions.reduce(curvature_.gradient));
}

// False at a saddle.
bool Diagnosis::invert(Likelihood& likelihood, const Matrix& information) {
  const int count = face_.directions.count();
  const double flatBelow = std::max(kFlatBelow, kFlatBelowTrace * information.trace());
  Matrix factor = information - flatBelow * Matrix::Identity(count, count);
  const bool runsAway = estimation_.maxima.best().runsAway;
  if (!runsAway && factorise(factor)) {
    factor = information;
    factorise(factor);
    face_.covariance.setIdentity(count, count);
    for (int i = 0; i < count; ++i) solveFactored(factor, face_.covariance.col(i));
    return true;
  }
  const Spectrum spectrum = spectrumOf(information);
  if (!runsAway && !(spectrum.values[0] > kSaddleBelow)) return false;
  const auto flatCount = std::max<Eigen::Index>(1, (spectrum.values.array() < flatBelow).count());
  Matrix curved = spectrum.vectors.rightCols(count - flatCount);
  for (int i = 0; i < curved.cols(); ++i) curved.col(i) /= std::sqrt(spectrum.values[flatCount + i]);
  face_.covariance = product(curved, curved.transpose());

  Evaluation uniform;
  likelihood.evaluate(estimation_.theta(), Wanted::kSensitivity, uniform);
  const Matrix flat = spectrum.vectors.leftCols(flatCount);
  const Matrix sensitivity = face_.directions.reduce(uniform.information);
  const Spectrum split = spectrumOf(product(flat.transpose(), product(sensitivity, flat)));
  const auto redundantCount = runsAway ? 0 : (split.values.array() < kRedundantWithin * flatBelow).count();
  redundant_ = product(flat, split.vectors.leftCols(redundantCount));
  diverging_ = product(flat, split.vectors.rightCols(flatCount - redundantCount));
  return true;
}

Status Diagnosis::grade() const {
  if (diverging_.cols() > 0) return Status::kSeparated;
  if (redundant_.cols() > 0) return Status::kUnidentified;
  const std::optional<Slope>& effect = estimation_.layout().effect;
  return holdsParameters() || (effect && estimation_.theta()[effect->at] == 0) ? Status::kBoundary : Status::kConverged;
}

Precision Diagnosis::precisionOf(const Combination& combination) const {
  const Vector gradient = face_.gradientOf(combination);
  Precision precision{.diverges = hasShareIn(gradient, diverging_), .unidentified = hasShareIn(gradient, redundant_)};
  if (precision.diverges || precision.unidentified || status_ == Status::kFailed) return precision;
  precision.openSe = precision.se = errorOf(gradient, face_.covariance);
  if (open_.directions.count() == face_.directions.count()) return precision;
  const Vector open = open_.gradientOf(combination);
  precision.openSe = errorOf(open, open_.covariance);
  precision.shift = dot(open, step_);
  return precision;
}

Numbers Diagnosis::driftWith(const Combination& combination) const {
  const Vector gradient = face_.gradientOf(combination);
  const double variance = isSettled() && clusters_ == 0 ? quadratic(face_.covariance, gradient) : 0;
  return variance > 0 ? face_.directions.expand(product(face_.covariance, gradient / variance)) : Numbers{};
}

NumberTable Diagnosis::deviations() const {
  const Spectrum spectrum = spectrumOf(open_.covariance);
  NumberTable changes;
  for (int i = 0; i < spectrum.values.size(); ++i) {
    const double variance = spectrum.values[i];
    if (variance > 0) changes.push_back(open_.directions.expand(std::sqrt(variance) * spectrum.vectors.col(i)));
  }
  return changes;
}

double Diagnosis::tail(double statistic, int df) const {
  if (std::isnan(statistic)) return kNone;
  return clusters_ > 0 ? fTail(statistic, df, clusters_ - 1) : chiSquareTail(statistic, df);
}

double Diagnosis::designEffect(const std::vector<int>& positions) const {
  double sum = 0;
  int count = 0;
  for (int i = 0; i < sizeOf(positions) && clusters_ > 0; ++i) {
    const Vector gradient = open_.jacobian.col(positions[i]);
    const double ratio = errorOf(gradient, open_.covariance) / errorOf(gradient, unclustered_);
    if (std::isnan(ratio)) continue;
    sum += ratio * ratio;
    ++count;
  }
  return count > 0 ? sum / count : 1;
}

Notices Diagnosis::clusterBySeries(const Sample& sample) {
  constexpr int kEnoughClusters = 20;
  const Layout& layout = estimation_.layout();
  Matrix meat = Matrix::Zero(layout.size, layout.size);
  Vector total = Vector::Zero(layout.size);
  for (const SeriesSpan& span : sample.frame.series()) {
    const Rows rows(std::lower_bound(sample.rows.begin(), sample.rows.end(), span.begin),
                    std::lower_bound(sample.rows.begin(), sample.rows.end(), span.end));
    if (rows.empty()) continue;
    ++clusters_;
    Design design = buildDesign({sample.frame, sample.levels, rows}, layout);
    standardise(design, layout.predictors);
    Evaluation part;
    makeLikelihood(layout, design)->evaluate(estimation_.theta(), Wanted::kGradient, part);
    for (int i = 0; i < layout.size; ++i) meat.col(i) += part.gradient[i] * part.gradient;
    total += part.gradient;
  }
  requireClusters(clusters_);
  // The gradient of a tied gap is not 0 on average.
  for (int i = 0; i < layout.size; ++i) meat.col(i) -= total[i] / clusters_ * total;
  meat *= clusters_ / (clusters_ - 1.0);
  unclustered_ = open_.covariance;
  face_.sandwich(meat);
  open_.sandwich(meat);
  critical_ = studentQuantile(kSignificance / 2, clusters_ - 1);
  if (clusters_ >= kEnoughClusters) return {};
  return {
      {"few-clusters", text({"Errors clustered over only ", clusters_, " series are rough, and can be too small."})}};
}

}  // namespace arosm
