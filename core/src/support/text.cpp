#include "support/text.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>

namespace arosm {

std::string numberText(double value) {
  if (std::isnan(value)) return "missing";
  std::array<char, 32> digits{};
  const bool whole = value == std::floor(value) && std::abs(value) < 1e16;
  std::snprintf(digits.data(), digits.size(), whole ? "%.0f" : "%.6g", value);
  return digits.data();
}

std::string quote(std::string_view name) {
  return text({"“", name, "”"});
}

std::string joined(const Names& items) {
  constexpr std::size_t kLongest = 12;
  const std::size_t shown = std::min(items.size(), kLongest);
  std::string list;
  for (std::size_t i = 0; i < shown; ++i) {
    if (i > 0) list += i + 1 == items.size() ? " and " : ", ";
    list += items[i];
  }
  return shown < items.size() ? text({list, " and ", items.size() - shown, " more"}) : list;
}

std::string quoteAll(Names names) {
  for (std::string& name : names) name = quote(name);
  return joined(names);
}

std::string countText(double count) {
  std::string digits = numberText(count);
  if (digits.find_first_not_of("0123456789") != std::string::npos) return digits;
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, 1, ',');
  return digits;
}

std::string counted(double count, std::string_view noun) {
  return text({countText(count), " ", noun, count == 1 ? "" : "s"});
}

void requireBetween(std::string_view what, double value, double low, double high) {
  if (value >= low && value <= high) return;
  refuse({what, " is ", value, ". Choose a value from ", low, " to ", high, "."});
}

void TextPart::appendTo(std::string& sentence) const {
  if (isNumber_) {
    sentence += numberText(number_);
  } else {
    sentence += words_;
  }
}

std::string text(std::initializer_list<TextPart> parts) {
  std::string sentence;
  for (const TextPart& part : parts) part.appendTo(sentence);
  return sentence;
}

void refuse(std::initializer_list<TextPart> parts) {
  throw InputError(text(parts));
}

}  // namespace arosm
