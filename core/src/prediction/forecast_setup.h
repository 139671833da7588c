#pragma once

#include "prediction/predictive.h"

namespace arosm {

// What a forecast of one series starts from, before any model is fitted.
struct ForecastSetup {
  // The rows that the fit may see.
  Rows training;
  const Frame* frame = nullptr;
  int origin = 0;
  // Per step, the time and the value of each of the data's covariates that the model names.
  Numbers times;
  NumberTable covariates;

  Outlook outlookFor(const Model& model) const;
};

// Also fills in the result's series, origin, times, truth and covariates, with their notices.
ForecastSetup setUpForecast(const Frame& frame, const ModelSpec& spec, const ForecastOptions& options,
                            Forecast& result);

}  // namespace arosm
