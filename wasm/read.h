#pragma once

// Arguments come in as JavaScript values. A wrong type or an unknown name is an error, never a default.

#include <emscripten/val.h>

#include <algorithm>
#include <cmath>
#include <type_traits>

#include "fields.h"
#include "write.h"

namespace arosm::wasm {

using emscripten::val;

inline bool isAbsent(const val& source) {
  return source.isUndefined() || source.isNull();
}

inline Names keysOf(const val& source) {
  return emscripten::vecFromJSArray<std::string>(val::global("Object").call<val>("keys", source));
}

class Reader {
 public:
  Reader(val source, std::string name) : source_(std::move(source)), name_(std::move(name)) {}

  void read(bool& target) const {
    require(source_.isTrue() || source_.isFalse(), "true or false");
    target = source_.isTrue();
  }

  void read(double& target) const {
    require(source_.isNumber() || isAbsent(source_), "a number");
    target = isAbsent(source_) ? kNone : source_.as<double>();
  }

  void read(int& target) const {
    target = static_cast<int>(wholeNumber(-2e9, 2e9, "a whole number of at most nine digits"));
  }
  void read(Seed& target) const { target = static_cast<Seed>(wholeNumber(0, 0x1p53, "a whole number, 0 or more")); }

  void read(std::string& target) const {
    require(source_.isString(), "text");
    target = source_.as<std::string>();
  }

  void read(CovariateValue& target) const {
    if (source_.isString()) return read(target.emplace<std::string>());
    if (!isAbsent(source_)) read(target.emplace<double>());
  }

  void read(Progress& target) const {
    requireFunction();
    target = [callback = source_](double fraction) mutable { callback(fraction); };
  }

  template <typename Part>
  void read(std::function<void(const Part&)>& target) const {
    requireFunction();
    target = [callback = source_](const Part& part) mutable {
      JsonWriter writer;
      writer.write(part);
      callback(val::global("JSON").call<val>("parse", writer.take()));
    };
  }

  template <typename T>
  void read(std::optional<T>& target) const {
    if (!isAbsent(source_)) read(target.emplace());
  }

  template <typename T>
  void read(std::vector<T>& target) const {
    const bool typed = val::global("ArrayBuffer").call<bool>("isView", source_);
    require(typed || source_.isArray(), "a list");
    target.resize(source_["length"].as<std::size_t>());
    if constexpr (std::is_same_v<T, double>) {
      if (typed) return val(emscripten::typed_memory_view(target.size(), target.data())).call<void>("set", source_);
    }
    for (std::size_t i = 0; i < target.size(); ++i) item(i).read(target[i]);
  }

  template <typename T>
  void read(std::map<std::string, T>& target) const {
    requireObject();
    for (const std::string& key : keysOf(source_)) field(key).read(target[key]);
  }

  template <typename T>
  void read(T& target) const {
    if constexpr (std::is_enum_v<T>) {
      target = static_cast<T>(choice(wordsOf(target)));
    } else {
      readFields(target);
    }
  }

  // Several structs may share one object, as a model and the options of what is done with it do.
  template <typename... Structs>
  void readFields(Structs&... targets) const {
    requireObject();
    const Names keys = keysOf(source_);
    Names known;
    const auto visit = [&](const char* name, auto& member) {
      if (isGiven(name, keys, known)) field(name).read(member);
    };
    (Fields<Structs>::each(targets, visit), ...);
    requireKnown(keys, known);
  }

 private:
  [[gnu::noinline]] Reader field(const std::string& key) const {
    return {source_[key], name_.empty() ? key : name_ + "." + key};
  }

  [[gnu::noinline]] Reader item(std::size_t i) const { return {source_[i], name_ + "[" + std::to_string(i) + "]"}; }

  [[gnu::noinline]] bool isGiven(const char* name, const Names& keys, Names& known) const {
    known.emplace_back(name);
    return std::find(keys.begin(), keys.end(), known.back()) != keys.end() && !isAbsent(source_[name]);
  }

  [[gnu::noinline]] void require(bool holds, std::string_view wanted) const {
    if (holds) return;
    throw InputError((name_.empty() ? "The options" : "The value of “" + name_ + "”") + " must be " +
                     std::string(wanted) + ".");
  }

  void requireFunction() const { require(source_.typeOf().as<std::string>() == "function", "a function"); }

  [[gnu::noinline]] void requireObject() const {
    require(source_.typeOf().as<std::string>() == "object" && !source_.isNull() && !source_.isArray(), "an object");
  }

  template <typename List>
  static std::string listed(const List& words) {
    std::string list;
    for (const auto& word : words) list.append(list.empty() ? "" : ", ").append(word);
    return list;
  }

  [[gnu::noinline]] void requireKnown(const Names& keys, const Names& known) const {
    for (const std::string& key : keys) {
      if (std::find(known.begin(), known.end(), key) != known.end() || isAbsent(source_[key])) continue;
      throw InputError("There is no option “" + field(key).name_ + "” here. Choose among " + listed(known) + ".");
    }
  }

  [[gnu::noinline]] double wholeNumber(double low, double high, std::string_view wanted) const {
    const double value = source_.isNumber() ? source_.as<double>() : kNone;
    require(value >= low && value <= high && value == std::floor(value), wanted);
    return value;
  }

  [[gnu::noinline]] std::ptrdiff_t choice(const Words& words) const {
    const auto found = std::find(words.begin(), words.end(), source_.isString() ? source_.as<std::string>() : "");
    require(found != words.end(), "one of " + listed(words));
    return found - words.begin();
  }

  val source_;
  std::string name_;
};

}  // namespace arosm::wasm
