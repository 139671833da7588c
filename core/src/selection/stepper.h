#pragma once

#include <limits>

#include "arosm/search.h"
#include "estimation/estimation.h"
#include "selection/moves.h"

namespace arosm {

// Stands on one model, and tries changes of it on the rows up to a time.
class Stepper {
 public:
  // The start is fitted to those rows. The frame must outlive this.
  Stepper(const Frame& frame, const ModelSpec& start, const Estimation& fitted,
          double lastTime = std::numeric_limits<double>::infinity());

  // Takes the move that lowers BIC most, if there is one. It goes nowhere twice, nor to a fit that has failed, or
  // that is separated or unidentified where the start was not.
  std::optional<SearchStep> takeBest(Moves moves, const Progress& progress = {});

  const ModelSpec& spec() const { return visited_.back(); }
  const Model& model();
  // Whether its fits are too costly for whole searches.
  bool isDear();
  int tried() const { return tried_; }

 private:
  Rows rowsFor(int order) const;
  // None where the move would cost too many.
  Rows rowsToCompare(const Move& move) const;
  double heldHalfLife(const Move& move);
  // An upper confidence bound on the fall in BIC, from a part of the rows.
  double hopeOf(const Move& move);
  // Both are tasks that workers share. They give the findings of a fit and then a list of figures, or nothing.
  NumberTable attempt(const Move& move);
  NumberTable settle(const Move& move, NumberTable trial);
  bool isAcceptable(const Estimation& estimation) const;

  const Frame& frame_;
  double lastTime_;
  Needs needs_;
  Status startStatus_;
  // Of any model that it has stood on.
  int mostRows_;
  std::vector<ModelSpec> visited_;
  // Moves that led to such a fit, which further terms do not mend.
  Names barred_;
  // Of the current fit, on its own rows. The model is restored when it is needed.
  double bic_;
  NumberTable findings_;
  std::optional<Model> model_;
  // The same on a part of the rows that it can use, and of those that one more lag can.
  std::array<std::optional<Estimation>, 2> onPart_;
  int tried_ = 0;
};

}  // namespace arosm
