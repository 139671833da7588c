#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>

#include "arosm/common.h"

namespace arosm {

// SplitMix64's finaliser: a bijection that spreads every input bit over the output.
inline std::uint64_t scramble(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9ULL;
  bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebULL;
  return bits ^ (bits >> 31U);
}

// Keeps apart the streams of jobs that share one seed.
enum class Purpose : std::uint64_t { kSample = 1, kPath, kBootstrap, kStart };

// SplitMix64 (Steele, Lea and Flood 2014). Draws are made from raw output, because the standard library's
// distributions differ between machines; and a stream costs nothing to start, so every replicate has its own.
class Random {
 public:
  Random(Seed seed, Purpose purpose, std::uint64_t stream)
      : state_(scramble(scramble(scramble(seed) + static_cast<std::uint64_t>(purpose)) + stream)) {}

  // In (0, 1).
  double uniform() {
    state_ += 0x9e3779b97f4a7c15ULL;
    return (static_cast<double>(scramble(state_) >> 12U) + 0.5) * 0x1p-52;
  }

  // Box-Muller, rounded to six decimals so that the last bit of a machine's log and cos does not show.
  double normal() {
    const double radius = std::sqrt(-2 * std::log(uniform()));
    return std::round(1e6 * radius * std::cos(2 * std::numbers::pi * uniform())) / 1e6;
  }

 private:
  std::uint64_t state_;
};

}  // namespace arosm
