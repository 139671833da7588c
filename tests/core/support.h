#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <functional>

#include "arosm/arosm.h"
#include "support/random.h"

namespace arosm::testing {

// The paper's Model 3 for the sleep data, and the AR-OSM(2) of its Case 1.
Parameters sleepModel();
Parameters weakOrderTwo();

// An AR-OSM(1) of moderate dependence.
Parameters fourLevels();
// Six levels that are all visited, with two covariates, "x" and "w".
Parameters sixLevels();

// Levels are labelled "a", "b", ...; a rank of 0 is missing.
Data series(int levelCount, const Numbers& ranks);

// From text such as "1213", a digit per rank.
Data series(int levelCount, const std::string& digits);

Data simulated(const Parameters& parameters, int length, Seed seed = 1);

// One two-row series per count, so that the one-step table is exactly this.
Data fromTable(const std::vector<std::vector<int>>& counts);

// A stereotype or adjacent model with each term by the toss of a coin.
ModelSpec randomMix(Random& random, const Names& covariates);

// The distribution of the next rank from a fit's reported values, by the paper's formula, written apart from the
// core's. `past` holds ranks, the latest last.
Numbers distributionByFormula(const Fit& fit, const ModelSpec& spec, const std::vector<int>& past,
                              const Numbers& covariates);

// The message of the InputError that the call throws, or "" where it throws none.
std::string refusalOf(const std::function<void()>& call);

bool mentions(const Names& sentences, const std::string& words);

void expectNear(const Numbers& actual, const Numbers& expected, double tolerance);

}  // namespace arosm::testing

#define EXPECT_SAYS(sentence, words) EXPECT_PRED_FORMAT2(::testing::IsSubstring, words, sentence)
#define EXPECT_REFUSES(call, words) EXPECT_SAYS(::arosm::testing::refusalOf([&] { call; }), words)
