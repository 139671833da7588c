// The part of the R script for a model with a series effect. It finds `rows`, `y`, `X` and `compare` already made.
import type { FitResult } from '../results/types';
import { rNumber, rNumbers } from './r-text';

const CLMM = `# Proportional odds with a normal effect for each series, by ordinal, on standardised predictors.
tryCatch({
  refit <- ordinal::clmm(
    reformulate(c(colnames(X), "(1 | series)"), "y"), data = data.frame(y, series = factor(rows$series), scale(X)), nAGQ = 21
  )
  refitted <- refit$beta / apply(X, 2, sd)
  print_estimates(c(refit$alpha + sum(refitted * colMeans(X)), refitted, series_sd = sqrt(c(ordinal::VarCorr(refit)$series))))
  compare("ordinal::clmm", logLik(refit))
}, error = function(problem) cat("ordinal::clmm could not fit these data:", conditionMessage(problem), "\\n"))`;

const CUMULATIVE_CHANCES = `stopifnot(length(slopes) == ncol(X))
sums <- drop(X %*% slopes)
above <- c(intercepts, Inf)[as.integer(y)] - sums
below <- c(-Inf, intercepts)[as.integer(y)] - sums
# The log-likelihood of some rows, given the effect of their series.
loglik_given <- function(own, effect) {
  sum(plogis(above[own] - effect, log.p = TRUE) + plogis(effect - below[own], log.p = TRUE) + log1p(-exp(below[own] - above[own])))
}`;

const SCORED_CHANCES = `stopifnot(length(slopes) == length(effects))
seen <- as.integer(levels(y))
eta <- matrix(c(0, intercepts), nrow(rows), length(seen), byrow = TRUE)
for (j in seq_along(slopes)) eta <- eta + slopes[j] * (effects[[j]][, seen] - effects[[j]][, seen[1]])
# The log-likelihood of some rows, given the effect of their series, which acts along the scores.
loglik_given <- function(own, effect) {
  weights <- eta[own, , drop = FALSE] + effect * scores[own, seen, drop = FALSE]
  weights <- weights - weights[cbind(seq_along(own), max.col(weights, "first"))]
  sum(weights[cbind(seq_along(own), as.integer(y)[own])] - log(rowSums(exp(weights))))
}`;

const QUADRATURE = `# A series' likelihood is the mean of that over a standard normal u. The integral is centred and scaled at its mode.
series_loglik <- function(own) {
  joint <- function(u) vapply(u, function(one) loglik_given(own, series_sd * one), 0) + dnorm(u, log = TRUE)
  mode <- optimize(joint, c(-12, 12), maximum = TRUE)
  width <- sqrt(1e-6 / (2 * mode$objective - sum(joint(mode$maximum + c(-1e-3, 1e-3)))))
  area <- integrate(function(z) exp(joint(mode$maximum + width * z) - mode$objective), -Inf, Inf, rel.tol = 1e-6)$value
  mode$objective + log(width * area)
}
compare("quadrature at arosm's estimates", sum(vapply(split(seq_len(nrow(rows)), rows$series), series_loglik, 0)))`;

const LIMIT = `writeLines("VGAM, nnet and ordinal cannot fit this family with a series effect.")
writeLines("This confirms only the likelihood at arosm's estimates, and not that they are its maximum.")`;

function estimates({ coefficients, seriesSd }: FitResult): string {
  const valuesOf = (areSlopes: boolean): string =>
    rNumbers(coefficients.filter(({ term }) => (term !== '') === areSlopes).map(({ estimate }) => estimate));
  return `# arosm's estimates, at which the likelihood is worked out afresh.
intercepts <- ${valuesOf(false)}
slopes <- as.numeric(${valuesOf(true)})
series_sd <- ${rNumber(seriesSd?.estimate)}`;
}

export const cumulativeWithEffect = (fit: FitResult): string =>
  [CLMM, '', estimates(fit), CUMULATIVE_CHANCES, QUADRATURE].join('\n');

/** It needs `scores` and `effects` too. */
export const scoredWithEffect = (fit: FitResult): string =>
  [estimates(fit), SCORED_CHANCES, QUADRATURE, LIMIT].join('\n');
