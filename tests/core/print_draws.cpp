// Prints, as JSON, what one seed draws natively: a series with a covariate, and forecast paths from its fit.

#include <cstdio>

#include "arosm/arosm.h"

namespace {

template <typename List>
void print(const List& values, const char* after) {
  const char* before = "[";
  for (const double value : values) {
    std::printf("%s%.17g", before, value);
    before = ",";
  }
  std::printf("]%s", after);
}

}  // namespace

int main() {
  constexpr arosm::Seed kSeed = 20260101;
  const arosm::Parameters parameters{
      .alpha = {0, -1, -2.5, -4}, .phi = {0, 0.4, 0.7, 1}, .beta = {1.2, 0.3}, .covariates = {{"x", 0.8}}};
  arosm::Simulation drawn = arosm::simulate(parameters, {.length = 2000, .seed = kSeed});
  const arosm::Data data{.levels = {"a", "b", "c", "d"}, .y = drawn.y, .covariates = {{"x", drawn.covariates["x"]}}};
  const arosm::ModelSpec spec{.order = 2, .covariates = {"x"}};
  const arosm::Forecast forecast =
      arosm::forecast(data, spec, {.horizon = 50, .paths = 5000, .seed = kSeed, .samplePaths = 1});
  std::printf("[");
  print(drawn.y, ",");
  print(drawn.covariates["x"], ",");
  print(forecast.samplePaths[0], ",");
  print(forecast.frequencies.back(), ",");
  print(arosm::simulate(data, spec, {.seed = kSeed}).y, "]\n");
}
