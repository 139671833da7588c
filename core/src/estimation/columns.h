#pragma once

#include "estimation/design.h"

namespace arosm {

struct DroppedPredictor {
  enum class Reason {
    kConstant,
    // A linear combination of the predictors before it.
    kCollinear,
    // The terms before it can already do all that it does.
    kSpanned,
  };

  std::string name;
  Reason reason = Reason::kConstant;
};

// Removes constant and collinear predictors, and gives the others their centre and scale.
std::vector<DroppedPredictor> screenColumns(const Design& raw, const ModelSpec& spec, Predictors& predictors);

// Removes the predictors of shapes that the terms before them span. The design is standardised.
std::vector<DroppedPredictor> screenShapes(const Design& design, const Layout& layout, Predictors& predictors);

}  // namespace arosm
