#include "estimation/columns.h"

#include <algorithm>
#include <cmath>

#include "estimation/tuning.h"
#include "support/lists.h"
#include "support/statistics.h"

namespace arosm {
namespace {

// Of each column over its largest size, so that no unit overflows or underflows a square.
struct Moments {
  Numbers unit;
  Numbers mean;
  NumberTable covariance;
};

Moments momentsOf(const Design& design) {
  const int width = design.width;
  const double total = design.total();
  Moments moments{Numbers(width, 1e-300), Numbers(width), filledTable(width, width)};
  for (int i = 0; i < design.rowCount(); ++i) {
    for (int j = 0; j < width; ++j) moments.unit[j] = std::max(moments.unit[j], std::abs(design.row(i)[j]));
  }
  for (int i = 0; i < design.rowCount(); ++i) {
    for (int j = 0; j < width; ++j) moments.mean[j] += design.totals[i] * (design.row(i)[j] / moments.unit[j]);
  }
  for (double& mean : moments.mean) mean /= total;
  Numbers deviation(width);
  for (int i = 0; i < design.rowCount(); ++i) {
    for (int j = 0; j < width; ++j) {
      deviation[j] = design.row(i)[j] / moments.unit[j] - moments.mean[j];
      const double weighted = deviation[j] * design.totals[i] / total;
      for (int k = 0; k <= j; ++k) moments.covariance[j][k] += weighted * deviation[k];
    }
  }
  return moments;
}

// One step of Gaussian elimination in a lower triangle, which leaves on the diagonal what earlier columns do not
// explain. False, and no step, where that is next to nothing of the column's own size.
bool eliminate(NumberTable& residual, int j, double size) {
  if (!(residual[j][j] > tuning::kCollinearBelow * size)) return false;
  for (int row = j + 1; row < sizeOf(residual); ++row) {
    for (int k = j + 1; k <= row; ++k) residual[row][k] -= residual[row][j] * residual[k][j] / residual[j][j];
  }
  return true;
}

void setScale(Predictor& predictor, double mean, double deviation, const ModelSpec& spec) {
  predictor.mean = mean;
  const bool shaped = predictor.term->shape != nullptr;
  // What a shape takes from the past is of the order of 1 as it stands.
  if (predictor.isScoreLag || (shaped && !predictor.hasCovariate())) return;
  // Under scores that move, no constant intercept could absorb phi_k(t) beta centre: the origin must stay.
  const bool centred = spec.scoreKnots == 1 || predictor.group > 0 || shaped;
  predictor.centre = centred ? mean : 0;
  // Indicators keep their unit: a rare one would otherwise hide that its slope diverges.
  if (!predictor.isIndicator) predictor.scale = centred ? deviation : std::hypot(mean, deviation);
}

}  // namespace

std::vector<DroppedPredictor> screenColumns(const Design& raw, const ModelSpec& spec, Predictors& predictors) {
  using Reason = DroppedPredictor::Reason;
  const Moments moments = momentsOf(raw);
  NumberTable residual = moments.covariance;
  Predictors kept;
  std::vector<DroppedPredictor> dropped;
  for (int j = 0; j < raw.width; ++j) {
    const double variance = moments.covariance[j][j];
    const bool constant = variance < tuning::kConstantBelow;
    // A shape does something with a constant too.
    const bool alongScores = predictors[j].term->shape == nullptr;
    if (alongScores ? constant || !eliminate(residual, j, variance) : constant && predictors[j].hasCovariate()) {
      dropped.push_back({predictors[j].name, constant ? Reason::kConstant : Reason::kCollinear});
      continue;
    }
    setScale(predictors[j], moments.mean[j] * moments.unit[j], std::sqrt(variance) * moments.unit[j], spec);
    kept.push_back(predictors[j]);
  }
  predictors = kept;
  return dropped;
}

}  // namespace arosm
