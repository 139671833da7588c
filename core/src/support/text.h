#pragma once

#include <string>
#include <string_view>
#include <type_traits>

#include "arosm/common.h"

namespace arosm {

// Whole numbers in full, others to six significant digits.
std::string numberText(double value);

std::string quote(std::string_view name);

// "a", "a and b", "a, b and c"; long lists are cut short.
std::string joined(const Names& items);
std::string quoteAll(Names names);

// "3,197", as the tables have it.
std::string countText(double count);

// "1 row", "2 rows".
std::string counted(double count, std::string_view noun);

// Throws unless low <= value <= high.
void requireBetween(std::string_view what, double value, double low, double high);

// One part of a sentence: words or a number.
class TextPart {
 public:
  TextPart(const char* words) : words_(words) {}
  TextPart(const std::string& words) : words_(words) {}
  TextPart(std::string_view words) : words_(words) {}
  template <typename Number, typename = std::enable_if_t<std::is_arithmetic_v<Number>>>
  TextPart(Number number) : number_(static_cast<double>(number)), isNumber_(true) {}

  void appendTo(std::string& sentence) const;

 private:
  std::string_view words_;
  double number_ = 0;
  bool isNumber_ = false;
};

std::string text(std::initializer_list<TextPart> parts);

// Throws an InputError with this sentence.
[[noreturn]] void refuse(std::initializer_list<TextPart> parts);

}  // namespace arosm
