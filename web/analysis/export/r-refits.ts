// The part of the R script that refits. It finds `rows`, `y`, the predictors `X` and `compare` already made.
// Every optimiser gets standardised predictors, and estimates are printed in the data's own units.
import type { MaybeNumber, Ruler } from '../../../wasm/types';
import { familyOf, interactionsOf, orderOf } from '../models';
import type { FitResult } from '../results/types';
import { isBeyondPackages, ownLikelihood } from './r-own-likelihood';
import { rTerm } from './r-predictors';
import { termEffects, termsBeyondPackages, uncentredStays } from './r-terms';
import { rNumbers, rString, rStrings } from './r-text';

const MULTINOMIAL = `# The multinomial logit, by nnet. Its optimiser needs standardised predictors, which leave the likelihood as it is.
refit <- nnet::multinom(y ~ ., data.frame(y, scale(X)), maxit = 10000, reltol = 1e-14, MaxNWts = 1e5, trace = FALSE)
compare("nnet::multinom", logLik(refit))`;

const CUMULATIVE = `# Proportional odds, by ordinal. Its optimiser needs standardised predictors, which leave the likelihood as it is.
refit <- ordinal::clm(y ~ ., data = data.frame(y, scale(X)))
slopes <- refit$beta / apply(X, 2, sd)
print_estimates(c(refit$alpha + sum(slopes * colMeans(X)), slopes))
compare("ordinal::clm", logLik(refit))`;

const MARKOV = `# The saturated chain needs no package: its estimates are the relative frequencies after each history.
counts <- table(do.call(paste, c(list(character(nrow(rows))), rows[lags])), y)
shares <- prop.table(counts, 1)
compare("relative frequencies", sum(counts[counts > 0] * log(shares[counts > 0])))`;

/** VGAM's `xij` lets a predictor take another value for each level, which covers every option of the model. */
const GIVEN_SCORES = `# With the scores given, the model is a multinomial logit with one slope for each of these effects.
# They are standardised for the optimiser, which leaves the likelihood as it is.
suppressPackageStartupMessages(library(VGAM))
seen <- as.integer(levels(y))
frame <- data.frame(y)
by_level <- centres <- list()
spreads <- c()
for (name in names(effects)) {
  against_baseline <- effects[[name]][, seen[-1], drop = FALSE] - effects[[name]][, seen[1]]
  centres[[name]] <- colMeans(against_baseline)
  against_baseline <- sweep(against_baseline, 2, centres[[name]])
  spreads[name] <- max(abs(against_baseline))
  against_baseline <- against_baseline / spreads[name]
  colnames(against_baseline) <- paste0(name, "_", seen[-1])
  frame <- cbind(frame, against_baseline)
  frame[[name]] <- against_baseline[, 1]
  by_level[[name]] <- reformulate(colnames(against_baseline), name)
}
refit <- suppressWarnings(vglm(
  reformulate(names(effects), "y"), multinomial(refLevel = 1, parallel = FALSE ~ 1), data = frame,
  xij = unname(by_level), form2 = reformulate(names(frame)[-1]), maxit = 200, epsilon = 1e-10
))
slopes <- coef(refit)[names(effects)] / spreads
estimates <- c(head(coef(refit), length(seen) - 1) - drop(do.call(cbind, centres) %*% slopes), slopes)`;

const FREE_SCORES = `# A reduced-rank multinomial logit of rank 1 estimates the scores too, but does not keep them in order.
# It is higher than arosm where the order binds (status "boundary"), and lower where it stops at a lower local maximum.
set.seed(1)
tryCatch({
  free <- suppressWarnings(rrvglm(
    reformulate(colnames(X), "y"), multinomial(refLevel = 1), data = data.frame(y, scale(X)),
    Rank = 1, Index.corner = length(seen) - 1, maxit = 200
  ))
  cat("Scores by rrvglm:", round(c(0, Coef(free)@A), 4), "\\n")
  compare("VGAM::rrvglm, scores free", logLik(free))
}, error = function(problem) cat("VGAM::rrvglm could not fit these data:", conditionMessage(problem), "\\n"))`;

const estimatesOf = ({ scores }: Ruler): string => rNumbers(scores.map(({ estimate }) => estimate));
const atEveryRow = (scores: string): string => `matrix(${scores}, nrow(rows), q, byrow = TRUE)`;

/** R code for the first group's scores, with a row per row of the data. */
export function sharedScores({ rulers, phi }: FitResult): string {
  const knots = rulers.filter(({ group, time }) => group === 0 && time !== null);
  if (knots.length === 0) return `scores <- ${atEveryRow(rNumbers(phi))}`;
  return [
    `knot_steps <- ${rNumbers(knots.map(({ time }) => time))}`,
    `knot_scores <- rbind(${knots.map(estimatesOf).join(', ')})`,
    'between_knots <- function(values) if (anyNA(values)) rows$step * NA else approx(knot_steps, values, rows$step, rule = 2)$y',
    'scores <- apply(knot_scores, 2, between_knots)',
  ].join('\n');
}

function effects(fit: FitResult): string {
  const ownGroups = fit.rulers
    .filter(({ group }) => group > 0)
    .map((ruler) => {
      const members = fit.model.ownScores?.[ruler.group - 1] ?? [];
      const within = interactionsOf(fit.model).filter((pair) => pair.every((name) => members.includes(name)));
      const terms = [...members.map((name) => [name]), ...within].map((names) => rTerm(fit.model, names));
      const columns = `colnames(X)[term_of %in% ${rStrings(terms)}]`;
      return `for (name in ${columns}) effects[[name]] <- X[, name] * ${atEveryRow(estimatesOf(ruler))}`;
    });
  return [
    '# What each predictor adds to each level: its value times the score of the level.',
    'effects <- lapply(as.data.frame(X), function(values) values * scores)',
    ...ownGroups,
    ...termEffects(fit),
  ].join('\n');
}

/** The options for which no package estimates the scores. */
function beyondPackages({ model }: FitResult): string[] {
  return [
    ...termsBeyondPackages(model),
    ...(model.lags === 'score' ? ['lags at their scores'] : []),
    ...(model.ownScores?.length ? ['own scores'] : []),
    ...((model.scoreKnots ?? 1) > 1 ? ['moving scores'] : []),
    ...(model.ties?.length ? ['tied scores'] : []),
  ];
}

function scoredRefit(fit: FitResult): string {
  const given = [effects(fit), '', GIVEN_SCORES, ...uncentredStays(fit), 'print_estimates(estimates)'].join('\n');
  const estimatesScores = fit.rulers.some(({ fixed, distances }) => !fixed && distances.length > 1);
  if (!estimatesScores) return `${given}\ncompare("VGAM::vglm", logLik(refit))`;
  const held = `${given}\ncompare("VGAM::vglm, scores held at arosm's", logLik(refit))`;
  const options = beyondPackages(fit);
  if (options.length === 0) return `${held}\n\n${FREE_SCORES}`;
  const limit =
    `VGAM, nnet and ordinal cannot estimate the scores of a model with ${options.join(', ')}.\n` +
    'This confirms the likelihood and the other estimates, but not that these scores are the best.';
  return `${held}\n${limit
    .split('\n')
    .map((line) => `writeLines(${rString(line)})`)
    .join('\n')}`;
}

/** Whether the refit needs `sharedScores`. */
export function usesScores(fit: FitResult): boolean {
  const { model, coefficients } = fit;
  const hasSlopes = isBeyondPackages(fit) || coefficients.some(({ kind }) => kind !== 'intercept');
  return hasSlopes && ['stereotype', 'adjacent'].includes(familyOf(model));
}

export function refit(fit: FitResult, transition?: MaybeNumber[][]): string {
  if (isBeyondPackages(fit))
    return [...(usesScores(fit) ? [effects(fit)] : []), ownLikelihood(fit, transition)].join('\n\n');
  if (usesScores(fit)) return scoredRefit(fit);
  if (familyOf(fit.model) === 'cumulative') return CUMULATIVE;
  return familyOf(fit.model) === 'markov' && orderOf(fit.model) > 0 ? MARKOV : MULTINOMIAL;
}
