#include "estimation/columns.h"

#include <algorithm>
#include <cmath>

#include "estimation/likelihood.h"
#include "estimation/starts.h"
#include "estimation/tuning.h"
#include "support/lists.h"
#include "support/statistics.h"

namespace arosm {
namespace {

// Of each column over its largest size, so that no unit overflows or underflows a square.
struct ColumnMoments {
  Numbers unit;
  Numbers mean;
  NumberTable covariance;
};

ColumnMoments columnMomentsOf(const Design& design) {
  const int width = design.width;
  const double total = design.total();
  ColumnMoments moments{Numbers(width, 1e-300), Numbers(width), filledTable(width, width)};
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
  if ((predictor.isScoreLag || shaped) && !predictor.hasCovariate()) return;
  // Under scores that move, no constant intercept could absorb phi_k(t) beta centre: the origin must stay. So it
  // must in a product with a lag's score, which takes the place of the rank.
  const bool centred = (spec.scoreKnots == 1 || predictor.group > 0 || shaped) && !predictor.isScoreLag;
  predictor.centre = centred ? mean : 0;
  // Indicators keep their unit: a rare one would otherwise hide that its slope diverges.
  if (!predictor.isIndicator) predictor.scale = centred ? deviation : std::hypot(mean, deviation);
}

}  // namespace

std::vector<DroppedPredictor> screenColumns(const Design& raw, const ModelSpec& spec, Predictors& predictors) {
  using Reason = DroppedPredictor::Reason;
  const ColumnMoments moments = columnMomentsOf(raw);
  NumberTable residual = moments.covariance;
  Predictors kept;
  std::vector<DroppedPredictor> dropped;
  for (int j = 0; j < raw.width; ++j) {
    if (predictors[j].term->isUnseen) {
      kept.push_back(predictors[j]);
      continue;
    }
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

// Given the scores, eta is linear in the intercepts and slopes, and their information under equal chances is singular
// just where one is redundant. The scores are uneven, so that they span nothing by coincidence.
std::vector<DroppedPredictor> screenShapes(const Design& design, const Layout& layout, Predictors& predictors) {
  if (!layout.hasShapes()) return {};
  Numbers theta(layout.size);
  Numbers gaps;
  for (int gap = 0; gap < layout.gapCount(); ++gap) gaps.push_back(std::log(gap + 2));
  for (const Group& group : layout.groups) setGapsAtAllKnots(layout, group, gaps, theta);
  Evaluation uniform;
  familyLikelihood(layout, design)->evaluate(theta, Wanted::kSensitivity, uniform);

  std::vector<int> order(layout.gapCount());
  std::iota(order.begin(), order.end(), 0);
  for (const Slope& slope : layout.slopes()) order.push_back(slope.at);
  NumberTable residual = filledTable(sizeOf(order), sizeOf(order));
  for (int j = 0; j < sizeOf(order); ++j) {
    for (int k = 0; k <= j; ++k) residual[j][k] = uniform.information(order[j], order[k]);
  }
  std::vector<DroppedPredictor> dropped;
  bool lostIntercept = false;
  predictors.clear();
  for (int j = 0; j < sizeOf(order); ++j) {
    const double own = uniform.information(order[j], order[j]);
    const bool adds = eliminate(residual, j, own);
    if (j < layout.gapCount()) continue;
    Predictor predictor = layout.predictors[j - layout.gapCount()];
    if (adds || predictor.term->shape == nullptr) {
      if (lostIntercept) predictor.centre = 0;
      predictors.push_back(predictor);
    } else {
      dropped.push_back({predictor.name, DroppedPredictor::Reason::kSpanned});
      lostIntercept |= predictor.term->isIntercept && own > 0;
    }
  }
  return dropped;
}

}  // namespace arosm
