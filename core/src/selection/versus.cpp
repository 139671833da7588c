#include "selection/versus.h"

#include <array>
#include <cctype>
#include <cstdio>

#include "model/spec_rules.h"
#include "support/text.h"

namespace arosm {
namespace {

// As an item of a CSV row.
std::string itemText(const std::string& name, const char* marks = ",;\"=\n") {
  if (name.find_first_of(marks) == std::string::npos) return name;
  std::string quoted = "\"";
  for (const char character : name) quoted.append(character == '"' ? 2 : 1, character);
  return quoted + "\"";
}

std::string itemText(double value) {
  std::array<char, 32> digits{};
  std::snprintf(digits.data(), digits.size(), "%.15g", value);
  return digits.data();
}

class VersusWriter {
 public:
  VersusWriter(Family family, const Names& levels) : levels_(levels), text_(nameOf(family)) {}

  const std::string& result() const { return text_; }

  void add(const char* field, bool /*isOn*/) { open(field); }
  void add(const char* field, int count) { assign(field, numberText(count)); }
  void add(const char* field, const std::optional<double>& number) { assign(field, itemText(*number)); }
  void add(const char* field, LagCoding coding) { assign(field, coding == LagCoding::kFactor ? "factor" : "score"); }

  void add(const char* field, AllowedMoves moves) { assign(field, moves == AllowedMoves::kUp ? "up" : "down"); }

  template <typename Item>
  void add(const char* field, const std::vector<Item>& items) {
    std::string row;
    for (const Item& item : items) row += text({row.empty() ? "" : ",", itemText(item)});
    assign(field, row);
  }

  void add(const char* field, const std::vector<int>& ranks) {
    Names labels;
    for (const int rank : ranks) labels.push_back(levels_[rank - 1]);
    add(field, labels);
  }

  void add(const char* field, const std::vector<Names>& groups) {
    constexpr const char* kMarks = ":,;\"=\n";
    for (const Names& group : groups) {
      if (std::string_view(field) == "interactions") {
        assign("interact", text({itemText(group[0], kMarks), ":", itemText(group[1], kMarks)}));
      } else {
        add(field, group);
      }
    }
  }

  void add(const char* /*field*/, const std::map<std::string, int>& splines) {
    for (const auto& [column, knots] : splines) assign("spline", text({itemText(column), "=", knots}));
  }

  void add(const char* /*field*/, const std::map<std::string, std::string>& references) {
    for (const auto& [column, category] : references) {
      const bool needsQuotes = category.find_first_of(";\"") != std::string::npos;
      assign("reference", text({itemText(column), "=", needsQuotes ? itemText(category) : category}));
    }
  }

 private:
  void open(std::string_view field) {
    text_ += "; ";
    for (const char letter : field) {
      if (std::isupper(letter) != 0) text_ += '-';
      text_ += static_cast<char>(std::tolower(letter));
    }
  }

  void assign(const char* field, const std::string& value) {
    open(field);
    text_ += text({"=", value});
  }

  const Names& levels_;
  std::string text_;
};

}  // namespace

std::string versusText(const ModelSpec& spec, const Names& levels) {
  const ModelSpec plain;
  VersusWriter writer(spec.family, levels);
  writer.add("order", spec.order);
#define AROSM_OPTION(field, ...) \
  if (spec.field != plain.field) writer.add(#field, spec.field);
#include "model_options.inc"
  return writer.result();
}

}  // namespace arosm
