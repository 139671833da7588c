#pragma once

#include "arosm/backtest.h"
#include "arosm/chain.h"
#include "arosm/check.h"
#include "arosm/compare.h"
#include "arosm/data.h"
#include "arosm/fit.h"
#include "arosm/forecast.h"
#include "arosm/kappa.h"
#include "arosm/search.h"
#include "arosm/simulate.h"
#include "arosm/study.h"
