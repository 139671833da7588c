#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <stdexcept>
#include <string>
#include <vector>

namespace arosm {

// Input that the caller can mend. The message names the cause, the place and the remedy.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A number that is missing, fixed or undefined.
inline constexpr double kNone = std::numeric_limits<double>::quiet_NaN();

inline constexpr int kMaxLevels = 50;
inline constexpr int kMaxOrder = 30;
inline constexpr int kMaxPredictors = 200;
inline constexpr int kMaxRows = 5'000'000;

using Numbers = std::vector<double>;
using NumberTable = std::vector<Numbers>;
using Names = std::vector<std::string>;
using Seed = std::uint64_t;

// Something that the user should know of a result. The code is stable; the text may be reworded.
struct Notice {
  std::string code;
  std::string text;
};

// A result's `warnings` hold the texts of its `notices`.
using Notices = std::vector<Notice>;

// Receives the share of the work done, 0 to 1. May be empty.
using Progress = std::function<void(double)>;

}  // namespace arosm
