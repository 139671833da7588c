#pragma once

#include <array>
#include <vector>

namespace arosm {

struct Node {
  double value = 0;
  double weight = 1;
};

// A distribution on a few points, with weights that add up to 1.
using Nodes = std::vector<Node>;

// The sizes of the Gauss-Hermite rules on offer.
inline constexpr std::array kRuleSizes{3, 5, 7, 11, 17, 27, 43, 71};

// For the standard normal distribution, by its position in kRuleSizes.
const Nodes& hermiteRule(int rule);

// The first rule that averages a logistic curve well, where one standard deviation moves it by this many logits.
int ruleForLogits(double logits);

// The point at which the weights so far pass a share.
double nodeAt(const Nodes& nodes, double share);

}  // namespace arosm
