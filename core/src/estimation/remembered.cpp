#include <array>
#include <deque>

#include "arosm/sharing.h"
#include "estimation/estimation.h"
#include "support/fingerprint.h"

namespace arosm {
namespace {

struct RememberedFit {
  ModelSpec spec;
  std::uint64_t fingerprint;
  NumberTable findings;
};

// The latest first; none where fits are not remembered.
thread_local std::optional<std::deque<RememberedFit>> rememberedFits;

// The bindings name every field, so that a new one cannot be overlooked.
std::uint64_t fingerprintOf(const Sample& sample, int extraStarts) {
  const auto& [labels, y, covariates, series, seriesNames, time, gaps, restarts, unit] = sample.frame.data();
  Fingerprint print;
  print.addAll(std::array{sizeOf(labels), sample.frame.bridges() ? 1 : 0, extraStarts});
  for (const Numbers* column : {&y, &series, &time, &restarts}) print.addAll(*column);
  print.addAll(sample.levels);
  print.addAll(sample.rows);
  for (const auto& [name, values, categories, knownAhead, period] : covariates) {
    print.addAll(name);
    print.addAll(values);
    print.addAll(std::array{knownAhead, period});
    for (const std::string& category : categories) print.addAll(category);
  }
  return print.value();
}

}  // namespace

void rememberFits(bool remembers) {
  rememberedFits.reset();
  if (remembers) rememberedFits.emplace();
}

Estimation estimateOrRecall(const Sample& sample, const ModelSpec& spec, const MultistartOptions& options) {
  constexpr std::size_t kMostRemembered = 32;
  if (!rememberedFits || options.from != nullptr || !options.nested.empty()) return estimate(sample, spec, options);
  const std::uint64_t fingerprint = fingerprintOf(sample, options.extraStarts);
  for (const RememberedFit& fit : *rememberedFits) {
    if (fit.fingerprint == fingerprint && fit.spec == spec) return restore(sample, spec, fit.findings);
  }
  Estimation estimation = estimate(sample, spec, options);
  rememberedFits->push_front({spec, fingerprint, findingsOf(estimation)});
  if (rememberedFits->size() > kMostRemembered) rememberedFits->pop_back();
  return estimation;
}

}  // namespace arosm
