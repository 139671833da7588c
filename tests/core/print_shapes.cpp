// Prints, as JSON, the shape in which each of the core's structs crosses to JavaScript, by its TypeScript name.

#include <cstdio>
#include <type_traits>

#include "../../wasm/fields.h"
#include "support/statistics.h"

namespace arosm::wasm {
namespace {

std::string quoted(std::string_view word) {
  return std::string(1, '"').append(word) + '"';
}

void addItem(std::string& list, const std::string& item) {
  list += (list.empty() ? "" : ",") + item;
}

template <typename T>
struct ShapeOf {
  static std::string fields() {
    std::string list;
    T value;
    Fields<T>::each(value, [&]<typename Member>(const char* name, const Member&) {
      addItem(list, quoted(name) + ":" + ShapeOf<Member>::text());
    });
    return list;
  }

  static std::string text() {
    if constexpr (std::is_same_v<T, bool>) {
      return quoted("boolean");
    } else if constexpr (std::is_arithmetic_v<T>) {
      return quoted("number");
    } else if constexpr (std::is_same_v<T, std::string>) {
      return quoted("string");
    } else if constexpr (std::is_same_v<T, CovariateValue>) {
      return quoted("number or string");
    } else if constexpr (requires { &T::target_type; }) {
      return quoted("function");
    } else if constexpr (std::is_enum_v<T>) {
      std::string list;
      for (const std::string_view word : wordsOf(T{})) addItem(list, quoted(word));
      return "{\"words\":[" + list + "]}";
    } else {
      return "{\"fields\":{" + fields() + "}}";
    }
  }
};

template <typename T>
struct ShapeOf<std::optional<T>> {
  static std::string text() { return "{\"optional\":" + ShapeOf<T>::text() + "}"; }
};

template <typename T>
struct ShapeOf<std::vector<T>> {
  static std::string text() { return "{\"list\":" + ShapeOf<T>::text() + "}"; }
};

template <typename T>
struct ShapeOf<std::map<std::string, T>> {
  static std::string text() { return "{\"map\":" + ShapeOf<T>::text() + "}"; }
};

// Several structs may share one object.
template <typename... Structs>
void addShape(std::string& shapes, const char* name) {
  std::string fields;
  (addItem(fields, ShapeOf<Structs>::fields()), ...);
  addItem(shapes, quoted(name) + ":{\"fields\":{" + fields + "}}");
}

std::string allShapes() {
  std::string shapes;
#define SHAPE(Struct) addShape<Struct>(shapes, #Struct)
  SHAPE(Description), SHAPE(Kappa), SHAPE(Fit), SHAPE(Comparison), SHAPE(Chain), SHAPE(Forecast), SHAPE(Backtest);
  SHAPE(Search), SHAPE(Check), SHAPE(Simulation), SHAPE(Replicate), SHAPE(EstimatorSummary), SHAPE(DependenceSummary);
  SHAPE(Power), SHAPE(Effects), SHAPE(Groups), SHAPE(PerSeries), SHAPE(Transitions), SHAPE(TransitionsOptions);
  SHAPE(KappaOptions), SHAPE(CompareOptions), SHAPE(BacktestOptions), SHAPE(SimulateOptions);
  addShape<ModelSpec, FitOptions>(shapes, "FitOptions");
  addShape<ModelSpec, ChainOptions>(shapes, "FittedChainOptions");
  addShape<ModelSpec, ForecastOptions>(shapes, "ForecastOptions");
  addShape<ModelSpec, CheckOptions>(shapes, "CheckOptions");
  addShape<ModelSpec, SearchOptions>(shapes, "SearchOptions");
  addShape<ModelSpec, EffectsOptions>(shapes, "EffectsOptions");
  addShape<ModelSpec, GroupsOptions>(shapes, "GroupsOptions");
  addShape<ModelSpec, PowerOptions>(shapes, "PowerOptions");
  addShape<SampleOptions>(shapes, "ReplicateOptions");
  return shapes;
}

}  // namespace
}  // namespace arosm::wasm

int main() {
  std::printf("{\"significance\":%g,\"shapes\":{%s}}\n", arosm::kSignificance, arosm::wasm::allShapes().c_str());
}
