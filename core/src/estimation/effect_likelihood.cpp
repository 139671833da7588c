// The series effect is integrated out by adaptive Gauss-Hermite quadrature. With E the mean over a series' posterior,
// and g and I the gradient and the information given u (Louis 1982),
//
//   gradient = sum of E g,     information = sum of E I - Cov g.
//
// So each row is repeated at every node, with its counts times the node's weight, and the family does the rest.

#include <cmath>

#include "estimation/effect_posterior.h"
#include "estimation/likelihood.h"
#include "estimation/tuning.h"

namespace arosm {
namespace {

class EffectLikelihood final : public Likelihood {
 public:
  EffectLikelihood(const Layout& layout, const Design& design)
      : layout_(layout), design_(design), posterior_(layout), placements_(design.seriesCount()) {}

  void evaluate(const Numbers& theta, Wanted wanted, Evaluation& result) override {
    result.logLik = layout_.family == Family::kCumulative ? logWidths(layout_, design_.levelTotals(), theta) : 0;
    result.gradient.setZero(layout_.size);
    result.information.setZero(layout_.size, layout_.size);
    if (!std::isfinite(result.logLik)) return;
    if (posterior_.asksTheFamily(design_)) result.logLik = 0;
    result.unitGradients.setZero(layout_.size, design_.unitCount());
    result.unitLogLiks.setZero(design_.unitCount());
    posterior_.setParameters(theta);
    for (int series = 0; series < design_.seriesCount(); ++series) {
      posterior_.setSeries(design_, series);
      const double logLik =
          posterior_.place(placements_[series], tuning::kQuadratureError / design_.seriesCount(), nodes_);
      result.logLik += logLik;
      if (!design_.units.empty()) result.unitLogLiks[design_.units[design_.firstRowOfSeries[series]]] = logLik;
      if (wanted == Wanted::kValue) continue;
      repeat(series, wanted != Wanted::kGradient && wanted != Wanted::kSensitivity);
      if (repeated_.rowCount() >= tuning::kRepeatedRows || series + 1 == design_.seriesCount()) {
        addRepeated(theta, wanted, result);
      }
    }
  }

 private:
  void repeat(int series, bool byNode) {
    if (repeated_.rowCount() == 0 && !design_.units.empty())
      firstUnit_ = design_.units[design_.firstRowOfSeries[series]];

    for (const Node& node : nodes_) {
      repeated_.addSeriesAtEffect(design_, series, layout_.effect->column, node);
      if (byNode) {
        repeated_.units.resize(repeated_.rowCount(), sizeOf(unitWeights_));
        unitWeights_.push_back(node.weight);
      } else if (!design_.units.empty()) {
        for (int row = design_.firstRowOfSeries[series]; row < design_.firstRowOfSeries[series + 1]; ++row)
          repeated_.units.push_back(design_.units[row] - firstUnit_);
      }
    }
    if (byNode) seriesEnds_.push_back(sizeOf(unitWeights_));
  }

  void addRepeated(const Numbers& theta, Wanted wanted, Evaluation& result) {
    if (repeated_.rowCount() == 0) return;
    familyLikelihood(layout_, repeated_)->evaluate(theta, wanted, part_);
    result.gradient += part_.gradient;
    if (wanted != Wanted::kGradient) result.information += part_.information;
    for (int unit = 0; unit < repeated_.unitCount() && seriesEnds_.empty(); ++unit) {
      result.unitGradients.col(firstUnit_ + unit) = part_.unitGradients.col(unit);
    }
    Vector mean(layout_.size);
    Vector deviation(layout_.size);
    int begin = 0;
    for (const int end : seriesEnds_) {
      mean.setZero();
      for (int unit = begin; unit < end; ++unit) mean += part_.unitGradients.col(unit);
      for (; begin < end; ++begin) {
        deviation = part_.unitGradients.col(begin) / unitWeights_[begin] - mean;
        for (int j = 0; j < layout_.size; ++j)
          result.information.col(j) -= unitWeights_[begin] * deviation[j] * deviation;
      }
    }
    repeated_.clear();
    unitWeights_.clear();
    seriesEnds_.clear();
  }

  const Layout& layout_;
  const Design& design_;
  EffectPosterior posterior_;
  std::vector<Placement> placements_;
  Nodes nodes_;
  // A few series at a time. For the information a unit is one series at one node; else the units are the design's,
  // from firstUnit_ on.
  Design repeated_;
  int firstUnit_ = 0;
  Numbers unitWeights_;
  std::vector<int> seriesEnds_;
  Evaluation part_;
};

}  // namespace

std::unique_ptr<Likelihood> effectLikelihood(const Layout& layout, const Design& design) {
  return std::make_unique<EffectLikelihood>(layout, design);
}

Numbers meanEffects(const Layout& layout, const Design& design, const Numbers& theta, int seriesCount) {
  Numbers means(seriesCount);
  EffectPosterior posterior(layout);
  posterior.setParameters(theta);
  for (int series = 0; series < design.seriesCount(); ++series) {
    const Nodes nodes = posterior.ofSeries(design, series);
    for (const auto& [u, weight] : nodes) means[design.seriesPositions[series]] += weight * u;
  }
  return means;
}

}  // namespace arosm
