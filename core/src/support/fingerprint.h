#pragma once

#include <cstring>

#include "support/random.h"

namespace arosm {

// Two different lists share one of these with a chance of about 2^-64.
class Fingerprint {
 public:
  void add(double value) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    state_ = scramble(state_ ^ bits) + 1;
  }

  template <typename List>
  void addAll(const List& values) {
    add(static_cast<double>(values.size()));
    for (const auto value : values) add(value);
  }

  std::uint64_t value() const { return state_; }

 private:
  std::uint64_t state_ = 1;
};

}  // namespace arosm
