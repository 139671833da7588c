// The part of the R script for what no package fits: a series effect, bridged gaps and one-way moves. It works the
// likelihood out at arosm's estimates, and finds `rows`, `y`, `X` and `compare` already made.
import type { MaybeNumber } from '../../../wasm/types';
import { isSet } from '../model-options';
import { familyOf } from '../models';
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

/** Each gives `log_weights`: of the levels that occur, in some rows, given the effect of their series. */
const CUMULATIVE = `stopifnot(length(slopes) == ncol(X))
sums <- drop(X %*% slopes)
log_weights <- function(own, effect) {
  above <- outer(-sums[own] - effect, c(intercepts, Inf), "+")
  below <- outer(-sums[own] - effect, c(-Inf, intercepts), "+")
  plogis(above, log.p = TRUE) + plogis(-below, log.p = TRUE) + log1p(-exp(below - above))
}`;

const SCORED = `stopifnot(length(slopes) == length(effects))
eta <- matrix(c(0, intercepts), nrow(rows), length(seen), byrow = TRUE)
for (j in seq_along(slopes)) eta <- eta + slopes[j] * (effects[[j]][, seen] - effects[[j]][, seen[1]])
log_weights <- function(own, effect) eta[own, , drop = FALSE] + effect * scores[own, seen, drop = FALSE]`;

const MULTINOMIAL = `eta <- cbind(0, cbind(1, X) %*% rbind(intercepts, matrix(slopes, ncol(X), length(intercepts), byrow = TRUE)))
log_weights <- function(own, effect) eta[own, , drop = FALSE]`;

const SATURATED = `log_weights <- function(own, effect) log(matrix(transition, q, byrow = TRUE)[rows$lag1[own], seen, drop = FALSE])`;

function chances({ model: { moves = 'any' } }: FitResult): string {
  const barred = { any: '', up: '>', down: '<' }[moves];
  return [
    '# The chance of each level, one step on.',
    'chances_given <- function(own, effect) {',
    '  weights <- log_weights(own, effect)',
    ...(barred ? [`  weights[outer(rows$lag1[own], seen, "${barred}")] <- -Inf`] : []),
    '  chances <- matrix(0, length(own), q)',
    '  chances[, seen] <- exp(weights - weights[cbind(seq_along(own), max.col(weights, "first"))])',
    '  chances / rowSums(chances)',
    '}',
  ].join('\n');
}

const STEP_BY_STEP = `loglik_given <- function(own, effect) sum(log(chances_given(own, effect)[cbind(seq_along(own), rows$rank[own])]))`;

const BRIDGED = `power <- function(P, k) if (k == 0) diag(q) else power(P %*% P, k %/% 2) %*% (if (k %% 2 == 1) P else diag(q))
# A row's likelihood is the entry of P1 P2 ... Pk from the last level seen. A dated level is entered by the last step.
loglik_given <- function(own, effect) {
  last <- chances_given(own, effect)
  sum(log(vapply(seq_along(own), function(i) {
    mass <- diag(q)[rows$lag1[own[i]], ]
    if (rows$gap[own[i]] == 1) return(last[i, rows$rank[own[i]]])
    legs <- rle(matrix_of[[own[i]]])
    for (j in seq_along(legs$values)) {
      P <- diag(q)
      P[origins, ] <- chances_given(length(y) + (legs$values[j] - 1) * length(origins) + seq_along(origins), effect)
      is_last <- j == length(legs$values)
      mass <- mass %*% power(P, legs$lengths[j] - is_last)
    }
    if (rows$rank[own[i]] %in% dated) mass[rows$rank[own[i]]] <- 0
    (mass %*% P)[rows$rank[own[i]]]
  }, 0)))
}`;

const QUADRATURE = `# A series' likelihood is the mean of that over a standard normal u. The integral is centred and scaled at its mode.
series_loglik <- function(own) {
  joint <- function(u) vapply(u, function(one) loglik_given(own, series_sd * one), 0) + dnorm(u, log = TRUE)
  mode <- optimize(function(u) max(joint(u), -1e300), c(-12, 12), maximum = TRUE)
  width <- sqrt(1e-6 / (2 * mode$objective - sum(joint(mode$maximum + c(-1e-3, 1e-3)))))
  area <- integrate(function(z) exp(joint(mode$maximum + width * z) - mode$objective), -Inf, Inf, rel.tol = 1e-6)$value
  mode$objective + log(width * area)
}
compare("quadrature at arosm's estimates", sum(vapply(split(counted, rows$series[counted]), series_loglik, 0)))`;

const limit = (what: string): string => `writeLines("VGAM, nnet and ordinal cannot fit this family with ${what}.")
writeLines("This confirms only the likelihood at arosm's estimates, and not that they are its maximum.")`;

function estimates({ coefficients, seriesSd }: FitResult): string {
  const valuesOf = (areSlopes: boolean): string =>
    rNumbers(coefficients.filter(({ term }) => (term !== '') === areSlopes).map(({ estimate }) => estimate));
  return [
    `intercepts <- ${valuesOf(false)}`,
    `slopes <- as.numeric(${valuesOf(true)})`,
    ...(seriesSd ? [`series_sd <- ${rNumber(seriesSd.estimate)}`] : []),
  ].join('\n');
}

const isOneWay = ({ model }: FitResult): boolean => isSet(model, 'moves') && familyOf(model) !== 'markov';

export const isBeyondPackages = (fit: FitResult): boolean =>
  fit.seriesSd !== null || fit.rows.bridged > 0 || isOneWay(fit);

/** The families with scores need `scores` and `effects` too, and a saturated chain has its matrix for estimates. */
export function ownLikelihood(fit: FitResult, transition: MaybeNumber[][] = []): string {
  const family = familyOf(fit.model);
  const isBridged = fit.rows.bridged > 0;
  const obstacle = isBridged ? 'bridged gaps' : isOneWay(fit) && 'one-way moves';
  const hasRefit = family === 'cumulative' && !obstacle;
  const method = `${isBridged ? 'matrix powers' : 'its formula'} at arosm's estimates`;
  return [
    ...(hasRefit ? [CLMM, ''] : []),
    "# arosm's estimates, at which the likelihood is worked out afresh.",
    family === 'markov' ? `transition <- ${rNumbers(transition.flat())}` : estimates(fit),
    'seen <- as.integer(levels(y))',
    { stereotype: SCORED, adjacent: SCORED, cumulative: CUMULATIVE, multinomial: MULTINOMIAL, markov: SATURATED }[
      family
    ],
    chances(fit),
    isBridged ? BRIDGED : STEP_BY_STEP,
    fit.seriesSd ? QUADRATURE : `compare("${method}", loglik_given(counted, 0))`,
    ...(hasRefit ? [] : [limit(obstacle || 'a series effect')]),
  ].join('\n');
}
