#pragma once

#include "estimation/design.h"
#include "model/model.h"
#include "support/quadrature.h"

namespace arosm {

// A Gauss-Hermite rule, moved to where one series' effect lies.
struct Placement {
  double centre = 0;
  double scale = 0;
  int rule = 0;
};

// The distribution of a series' effect u given its rows, one series of a design at a time. The layout must outlive it.
class EffectPosterior {
 public:
  explicit EffectPosterior(const Layout& layout) : layout_(layout), equation_(layout), weights_(layout.slotCount()) {}

  // Where the rows span gaps or move one way, the family's likelihood gives the heights, with all their terms.
  bool asksTheFamily(const Design& design) const { return design.bridges || layout_.movesOneWay(); }

  void setParameters(const Numbers& theta);
  void setSeries(const Design& design, int series);

  // Moves a rule to the mode, with nodes enough for this error in the log-likelihood, and integrates. One that is near
  // enough stays where it is, so that the likelihood is smooth over the last steps of an optimisation.
  double place(Placement& placement, double tolerance, Nodes& nodes);
  // The series' log-likelihood, and the posterior on the rule's nodes.
  double integrate(const Placement& placement, Nodes& nodes);
  // Sets the series, and gives its posterior on a rule that is placed anew.
  Nodes ofSeries(const Design& design, int series);
  // Newton's step from u towards the mode.
  double stepFrom(double u);

 private:
  // Of the log of the rows' likelihood times the density of u.
  struct Curve {
    double slope = 0;
    double curvature = 1;
  };

  double heightAt(double u, Curve* curve = nullptr);
  Numbers heightsAt(const Numbers& effects);
  // Of the block that starts at this row.
  double logitHeight(int begin, double u, Curve* curve);
  double cumulativeHeight(int begin, double u, Curve* curve) const;
  Curve curveAt(double u);

  const Layout& layout_;
  Equation<false> equation_;
  Numbers theta_;
  const Design* design_ = nullptr;
  int series_ = 0;
  int begin_ = 0;
  int end_ = 0;
  // [block][slot][lane]: eta at u = 0, and its slope in u. The cumulative family has one sum per row.
  Numbers bases_;
  Numbers loads_;
  // The sums of both over the outcomes.
  double observedBase_ = 0;
  double observedLoad_ = 0;
  // Room to work in.
  LaneTable<> weights_;
  LaneTable<> work_{4};
  Nodes trial_;
  Design repeated_;
};

// The posterior of a series' effect, given these rows of it, on nodes enough for a forecast. It is the standard normal
// distribution without rows, and the point 0 for a model without the effect.
Nodes effectGiven(const Model& model, const Sample& rows);

// Gives that posterior for origins that come in rising order, from the rows up to each. Long series have it worked
// out anew once they have grown by a fiftieth. All must outlive it.
class EffectReader {
 public:
  EffectReader(const Model& model, const Sample& sample) : model_(model), sample_(sample) {}

  const Nodes& through(int origin);

 private:
  const Model& model_;
  Sample sample_;
  Rows known_;
  Nodes nodes_;
};

}  // namespace arosm
