#include <emscripten/bind.h>
#include <emscripten/heap.h>

#include <new>

#include "ledger.h"
#include "left_out.h"
#include "read.h"
#include "write.h"

namespace arosm::wasm {
namespace {

template <typename T>
T argument(const val& source) {
  T target;
  Reader(source, "").read(target);
  return target;
}

// An exception would reach JavaScript without its message, so each call answers with a result or a reason.
template <typename Work>
std::string answer(Work work) {
  const auto reply = [](const char* kind, const auto& content) {
    JsonWriter writer;
    writer.write(content);
    return std::string("{\"") + kind + "\":" + writer.take() + "}";
  };
  try {
    return reply("result", work());
  } catch (const InputError& error) {
    return reply("refusal", std::string(error.what()));
  } catch (const Unfinished&) {
    return reply("unfinished", true);
  } catch (const LeftOut&) {
    return reply("leftOut", true);
  } catch (const std::bad_alloc&) {
    return reply("outOfMemory", true);
  } catch (const std::exception& error) {
    return reply("fault", std::string(error.what()));
  }
}

// For analyses of data, or of parameters, that take one object of options.
template <typename Result, typename Subject, typename Options, Result (*Analyse)(const Subject&, const Options&)>
std::string withOptions(const val& subject, const val& options) {
  return answer([&] { return Analyse(argument<Subject>(subject), argument<Options>(options)); });
}

// For analyses of data by one model, whose fields stand among the options.
template <typename Result, typename Options, Result (*Analyse)(const Data&, const ModelSpec&, const Options&)>
std::string withModel(const val& data, const val& given) {
  return answer([&] {
    ModelSpec spec;
    Options options;
    Reader(given, "").readFields(spec, options);
    return Analyse(argument<Data>(data), spec, options);
  });
}

template <typename Result, typename Subject, Result (*Analyse)(const Subject&)>
std::string alone(const val& subject) {
  return answer([&] { return Analyse(argument<Subject>(subject)); });
}

void setLedger(const val& source) {
  static std::optional<ScriptLedger> ledger;
  shareThrough(isAbsent(source) ? nullptr : &ledger.emplace(source));
}

double memoryBytes() {
  return static_cast<double>(emscripten_get_heap_size());
}

}  // namespace

EMSCRIPTEN_BINDINGS(arosm) {
  using emscripten::function;
  function("describe", &withOptions<Description, Data, ModelSpec, describe>);
  function("fit", &withModel<Fit, FitOptions, fit>);
  function("transitions", &withOptions<Transitions, Data, TransitionsOptions, transitions>);
  function("memoryBytes", &memoryBytes);
  function("setLedger", &setLedger);
#ifndef AROSM_FIT_ONLY
  function("rememberFits", &rememberFits);
  function("kappa", &withOptions<Kappa, Data, KappaOptions, kappa>);
  function("perSeries", &alone<PerSeries, Data, perSeries>);
  function("compare", &withOptions<Comparison, Data, CompareOptions, compare>);
  function("search", &withModel<Search, SearchOptions, search>);
  function("chainOfFit", &withModel<Chain, ChainOptions, chain>);
  function("chainOfParameters", &withOptions<Chain, Parameters, ChainOptions, chain>);
  function("forecast", &withModel<Forecast, ForecastOptions, forecast>);
  function("backtest", &withOptions<Backtest, Data, BacktestOptions, backtest>);
  function("check", &withModel<Check, CheckOptions, check>);
  function("effects", &withModel<Effects, EffectsOptions, effects>);
  function("groups", &withModel<Groups, GroupsOptions, groups>);
  function("powerOfPilot", &withModel<Power, PowerOptions, power>);
  function("powerOfParameters", &withOptions<Power, Parameters, PowerOptions, power>);
  function("simulateFit", &withModel<Simulation, SimulateOptions, simulate>);
  function("simulateParameters", &withOptions<Simulation, Parameters, SimulateOptions, simulate>);
  function("fitReplicates", &alone<std::vector<Replicate>, SampleOptions, fitReplicates>);
  function("summarizeReplicates",
           &withOptions<EstimatorSummary, Parameters, std::vector<Replicate>, summarizeReplicates>);
  function("studyDependence", &alone<DependenceSummary, SampleOptions, studyDependence>);
#endif
}

}  // namespace arosm::wasm
