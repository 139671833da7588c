#include "estimation/effect_posterior.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "estimation/likelihood.h"
#include "estimation/tuning.h"
#include "support/logistic.h"

namespace arosm {

using namespace tuning;

void EffectPosterior::setParameters(const Numbers& theta) {
  theta_ = theta;
  equation_.setParameters(theta, kLanes);
}

void EffectPosterior::setSeries(const Design& design, int series) {
  design_ = &design;
  series_ = series;
  begin_ = design.firstRowOfSeries[series];
  end_ = design.firstRowOfSeries[series + 1];
  if (asksTheFamily(design)) return;
  const bool isCumulative = layout_.family == Family::kCumulative;
  const int size = (isCumulative ? 1 : layout_.slotCount()) * kLanes;
  bases_.resize(static_cast<std::size_t>((end_ - begin_ + kLanes - 1) / kLanes) * size);
  loads_.resize(bases_.size());
  observedBase_ = observedLoad_ = 0;
  const double sigma = theta_[layout_.effect->at];
  double* bases = bases_.data();
  double* loads = loads_.data();
  for (int begin = begin_; begin < end_; begin += kLanes, bases += size, loads += size) {
    EquationRows rows = design.rowsFrom(begin);
    rows.count = std::min(rows.count, end_ - begin);
    equation_.setRows(rows);
    if (isCumulative) {
      equation_.evaluateSums();
      std::copy_n(equation_.sum(0), rows.count, bases);
      continue;
    }
    equation_.evaluate();
    for (int i = 0; i < equation_.lanes(); i += kChunk) {
      for (int at = i; at < size; at += kLanes) {
        store(load(equation_.eta(0) + at), bases + at);
        store(everywhere(sigma) * load(equation_.weight(0, 0) + at), loads + at);
      }
    }
    for (int i = 0; i < rows.count; ++i) {
      for (const auto& [level, count] : design.outcomesOf(begin + i)) {
        observedBase_ += count * bases[layout_.slots[level] * kLanes + i];
        observedLoad_ += count * loads[layout_.slots[level] * kLanes + i];
      }
    }
  }
}

// Minus the totals times the logs of the softmax's sums.
double EffectPosterior::logitHeight(int begin, double u, Curve* curve) {
  const int rows = std::min(kLanes, end_ - begin);
  const int lanes = lanesFor(rows);
  const int size = layout_.slotCount() * kLanes;
  const double* bases = &bases_[static_cast<std::size_t>(begin - begin_) * layout_.slotCount()];
  const double* loads = &loads_[static_cast<std::size_t>(begin - begin_) * layout_.slotCount()];
  const double* totals = &design_->totals[begin];
  double* weights = weights_[0];
  const auto [highest, sums, means, variances] = std::array{work_[0], work_[1], work_[2], work_[3]};
  for (int i = 0; i < lanes; i += kChunk) {
    const auto eta = [&](int at) { return load(bases + at) + everywhere(u) * load(loads + at); };
    Chunk most = eta(i);
    for (int at = i + kLanes; at < size; at += kLanes) most = larger(most, eta(at));
    for (int at = i; at < size; at += kLanes) store(eta(at) - most, weights + at);
    store(most, highest + i);
  }
  for (int at = 0; at < size; at += kLanes) exponentiate(weights + at, lanes);
  for (int i = 0; i < lanes; i += kChunk) {
    Chunk sum{};
    for (int at = i; at < size; at += kLanes) sum = sum + load(weights + at);
    store(sum, sums + i);
    if (curve == nullptr) continue;
    Chunk mean{};
    for (int at = i; at < size; at += kLanes) mean = mean + load(weights + at) * load(loads + at);
    mean = mean / sum;
    Chunk squares{};
    for (int at = i; at < size; at += kLanes) {
      squares = squares + load(weights + at) * (load(loads + at) - mean) * (load(loads + at) - mean);
    }
    store(mean, means + i);
    store(squares / sum, variances + i);
  }
  if (curve != nullptr) {
    curve->slope -= dot(totals, means, rows);
    curve->curvature += dot(totals, variances, rows);
  }
  takeLogs(sums, lanes);
  return -dot(totals, sums, rows) - dot(totals, highest, rows);
}

// Without the widths between thresholds, which u does not move: see cumulative_likelihood.cpp.
double EffectPosterior::cumulativeHeight(int begin, double u, Curve* curve) const {
  const double sigma = theta_[layout_.effect->at];
  double height = 0;
  for (int row = begin; row < std::min(end_, begin + kLanes); ++row) {
    const double sum = bases_[row - begin_] + sigma * u;
    for (const Outcome& outcome : design_->outcomesOf(row)) {
      const auto addSide = [&](int at, double sign) {
        height += outcome.count * logLogistic(sign * (theta_[at] - sum));
        if (curve == nullptr) return;
        const double miss = logistic(sign * (sum - theta_[at]));
        curve->slope -= outcome.count * sign * sigma * miss;
        curve->curvature += outcome.count * sigma * sigma * miss * (1 - miss);
      };
      const int slot = layout_.slots[outcome.level];
      if (slot < layout_.gapCount()) addSide(slot, 1);
      if (slot > 0) addSide(slot - 1, -1);
    }
  }
  return height;
}

double EffectPosterior::heightAt(double u, Curve* curve) {
  double height = observedBase_ + u * observedLoad_ - u * u / 2;
  if (curve != nullptr) curve->slope += observedLoad_;
  for (int begin = begin_; begin < end_; begin += kLanes) {
    height += layout_.family == Family::kCumulative ? cumulativeHeight(begin, u, curve) : logitHeight(begin, u, curve);
  }
  return height;
}

Numbers EffectPosterior::heightsAt(const Numbers& effects) {
  Numbers heights;
  if (!asksTheFamily(*design_)) {
    for (const double u : effects) heights.push_back(heightAt(u));
    return heights;
  }
  repeated_.clear();
  for (int i = 0; i < sizeOf(effects); ++i) {
    repeated_.addSeriesAtEffect(*design_, series_, layout_.effect->column, {effects[i]});
    repeated_.units.resize(repeated_.rowCount(), i);
  }
  Evaluation evaluation;
  if (begin_ < end_) familyLikelihood(layout_, repeated_)->evaluate(theta_, Wanted::kValue, evaluation);
  for (int i = 0; i < sizeOf(effects); ++i) {
    heights.push_back((begin_ < end_ ? evaluation.unitLogLiks[i] : 0) - effects[i] * effects[i] / 2);
  }
  return heights;
}

EffectPosterior::Curve EffectPosterior::curveAt(double u) {
  if (asksTheFamily(*design_)) {
    constexpr double kStep = 1e-3;
    const Numbers heights = heightsAt({u - kStep, u, u + kStep});
    // Such a likelihood need not be log-concave, but no rule is made wider than the prior.
    return {(heights[2] - heights[0]) / (2 * kStep),
            std::fmax(1, (2 * heights[1] - heights[0] - heights[2]) / (kStep * kStep))};
  }
  Curve curve{.slope = -u};
  heightAt(u, &curve);
  return curve;
}

double EffectPosterior::stepFrom(double u) {
  const Curve curve = curveAt(u);
  return curve.slope / curve.curvature;
}

double EffectPosterior::place(Placement& placement, double tolerance, Nodes& nodes) {
  const auto isAtMode = [](const Curve& curve, double within) {
    return std::abs(curve.slope) < within * std::sqrt(curve.curvature);
  };
  double u = placement.centre;
  Curve curve = curveAt(u);
  const double stretch = placement.scale * std::sqrt(curve.curvature);
  if (isAtMode(curve, kRuleStaysWithin) && std::abs(stretch - 1) < kRuleStaysWithin) return integrate(placement, nodes);

  // The curvature is at least 1, so the mode lies between u and u + slope. Newton's steps stay inside that bracket.
  double below = std::min(u, u + curve.slope);
  double above = std::max(u, u + curve.slope);
  for (int step = 0; step < kMaxModeSteps && !isAtMode(curve, kModeWithin); ++step) {
    const double next = u + curve.slope / curve.curvature;
    u = next >= below && next <= above && step % 4 != 3 ? next : (below + above) / 2;
    curve = curveAt(u);
    (curve.slope > 0 ? below : above) = u;
  }
  placement = {u, 1 / std::sqrt(curve.curvature), std::max(0, placement.rule - 1)};
  double logLik = integrate(placement, nodes);
  for (; placement.rule + 1 < sizeOf(kRuleSizes); ++placement.rule) {
    const double finer = integrate({placement.centre, placement.scale, placement.rule + 1}, trial_);
    if (std::abs(finer - logLik) < tolerance) break;
    logLik = finer;
    nodes.swap(trial_);
  }
  return logLik;
}

double EffectPosterior::integrate(const Placement& placement, Nodes& nodes) {
  const Nodes& rule = hermiteRule(placement.rule);
  nodes.clear();
  double highest = -std::numeric_limits<double>::infinity();
  Numbers effects;
  for (const Node& node : rule) effects.push_back(placement.centre + placement.scale * node.value);
  const Numbers heights = heightsAt(effects);
  for (int j = 0; j < sizeOf(rule); ++j) {
    nodes.push_back({effects[j], heights[j] + rule[j].value * rule[j].value / 2});
    highest = std::max(highest, nodes.back().weight);
  }
  double sum = 0;
  for (int j = 0; j < sizeOf(nodes); ++j) {
    nodes[j].weight = rule[j].weight * std::exp(nodes[j].weight - highest);
    sum += nodes[j].weight;
  }
  for (Node& node : nodes) node.weight /= sum;
  std::erase_if(nodes, [](const Node& node) { return !(node.weight > kLightestNode); });
  return highest + std::log(placement.scale * sum);
}

Nodes EffectPosterior::ofSeries(const Design& design, int series) {
  setSeries(design, series);
  Placement placement;
  Nodes nodes;
  place(placement, kQuadratureError / design.seriesCount(), nodes);
  return nodes;
}

Nodes effectGiven(const Model& model, const Sample& rows) {
  const Layout& layout = model.layout;
  if (!layout.effect) return {Node{}};
  // A level that the fit never saw says nothing that the model can weigh.
  Rows known = rows.rows;
  std::erase_if(known, [&](int row) { return !model.occurs(rows.levels[row]); });
  Design design = buildDesign({rows.frame, rows.levels, known}, layout);
  standardise(design, layout.predictors);
  if (known.empty()) design.firstRowOfSeries = {0, 0};
  EffectPosterior posterior(layout);
  posterior.setParameters(model.theta);
  posterior.setSeries(design, 0);
  Placement placement;
  Nodes nodes;
  posterior.place(placement, kQuadratureError, nodes);
  placement.rule = std::max({1, placement.rule, ruleForLogits(placement.scale * model.theta[layout.effect->at])});
  posterior.integrate(placement, nodes);
  return nodes;
}

const Nodes& EffectReader::through(int origin) {
  constexpr double kGrowth = 1.02;
  if (!model_.layout.effect && !nodes_.empty()) return nodes_;
  const Rows& rows = sample_.rows;
  const auto first = std::lower_bound(rows.begin(), rows.end(), sample_.frame.seriesOf(origin).begin);
  const auto last = std::upper_bound(first, rows.end(), origin);
  const bool isRecent = first != last && !known_.empty() && known_[0] == *first && known_.back() <= origin &&
                        static_cast<double>(last - first) < kGrowth * sizeOf(known_);
  if (isRecent) return nodes_;
  known_.assign(first, last);
  nodes_ = effectGiven(model_, {sample_.frame, sample_.levels, known_});
  return nodes_;
}

}  // namespace arosm
