#pragma once

#include "arosm/common.h"
#include "support/lists.h"
#include "support/text.h"

namespace arosm {

// A result's `warnings` are the texts of its `notices`, each once.
template <typename Result>
void warn(Result& result, const Notice& notice) {
  if (contains(result.warnings, notice.text)) return;
  result.warnings.push_back(notice.text);
  result.notices.push_back(notice);
}

template <typename Result>
void warn(Result& result, const char* code, std::initializer_list<TextPart> parts) {
  warn(result, Notice{code, text(parts)});
}

template <typename Result>
void warnAll(Result& result, const Notices& notices) {
  for (const Notice& notice : notices) warn(result, notice);
}

}  // namespace arosm
