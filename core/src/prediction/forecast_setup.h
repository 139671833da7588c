#pragma once

#include "prediction/predictive.h"

namespace arosm {

// What a forecast of one series starts from, before any model is fitted.
struct ForecastSetup {
  // The rows that the fit may see.
  const Rows* training = nullptr;
  const Frame* frame = nullptr;
  int origin = 0;
  // Per step, the time and the value of each of the data's covariates that the model names.
  Numbers times;
  NumberTable covariates;

  Outlook outlookFor(const Model& model) const;
};

// What the forecasts of all series share. Its arguments must outlive it, and it must outlive its setups.
class ForecastPlan {
 public:
  ForecastPlan(const Frame& frame, const ModelSpec& spec, const ForecastOptions& options);

  const SeriesSpan& chosenSeries() const { return *chosen_; }
  const Rows& training() const { return training_; }
  int horizon() const { return horizon_; }
  // Also fills in the result's series, origin, times, truth and covariates, with their notices.
  ForecastSetup setUp(const SeriesSpan& span, Forecast& result);

 private:
  void addCovariates(ForecastSetup& setup, Forecast& result);

  const Frame& frame_;
  const ForecastOptions& options_;
  Needs needs_;
  int order_;
  int horizon_;
  const SeriesSpan* chosen_;
  Rows training_;
  // By position, of all but the parts of split covariates.
  std::vector<std::pair<int, CovariateCourse>> courses_;
};

}  // namespace arosm
