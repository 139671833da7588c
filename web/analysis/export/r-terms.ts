// The terms of the past besides the lags, made afresh in R from the ranks and the time steps.
import type { ModelSpec } from '../../../wasm/types';
import { covariatesOf, hasStays } from '../models';
import type { FitResult } from '../results/types';
import { isBeyondPackages } from './r-own-likelihood';
import { rNumber, rStrings } from './r-text';

const FADING = `# Each level's share of the weights 2^(-age / half_life) on all earlier observations of the series.
shares <- matrix(NA_real_, nrow(data), q)
for (own in split(seq_len(nrow(data)), data$series)) {
  weights <- numeric(q)
  last_step <- data$step[own[1]]
  for (i in own[!is.na(data$rank[own])]) {
    shares[i, ] <- weights / sum(weights)
    weights <- weights * 2^(-(data$step[i] - last_step) / half_life) + (seq_len(q) == data$rank[i])
    last_step <- data$step[i]
  }
}`;

const DURATION = `# The steps in a row, up to the last one, that were observed at its level.
run <- rep(1, nrow(data))
for (i in which(data$rank == data$lag1)) run[i] <- run[i - 1] + 1
data$lasted <- run[match(place(1L), place(0L))]`;

const FIRST_VALUE = `# The series' first observed rank, for the rows after it.
observed_before <- ave(1 * !is.na(data$rank), data$series, FUN = function(seen) cumsum(seen) - seen)
data$first <- ifelse(observed_before > 0, ave(data$rank, data$series, FUN = function(rank) na.omit(rank)[1]), NA)`;

const ABSORBED = `# Rows that follow an absorbing level do not count.
data <- data[ave(1 * (data$rank %in% absorbing), data$series, FUN = function(ends) cumsum(ends) - ends) == 0, ]`;

/** The script's name for one of the model's covariates. */
export const rColumn = (model: ModelSpec, name: string): string => `x${covariatesOf(model).indexOf(name) + 1}`;

export function rColumns(model: ModelSpec, names: readonly string[]): string {
  return rStrings(names.map((name) => rColumn(model, name)));
}

/** Adds columns to `data`, which has its lags and still has its incomplete rows, and drops the absorbed rows. */
export function pastColumns({ model, halfLife }: FitResult): string[] {
  return [
    ...(halfLife ? [`half_life <- ${rNumber(halfLife.estimate)}`, FADING] : []),
    ...(halfLife && model.memory ? ['data$memory <- drop(shares %*% seq_len(q))'] : []),
    ...(halfLife && model.recurrence ? ['data$shares <- shares'] : []),
    ...(model.split ?? [])
      .map((name) => rColumn(model, name))
      .map((x) => `${x}_means <- as.vector(tapply(data$${x}, data$series, mean, na.rm = TRUE))`),
    ...(model.duration ? [DURATION] : []),
    ...(model.firstValue ? [FIRST_VALUE] : []),
    ...(model.absorbing?.length ? [ABSORBED] : []),
  ];
}

function stayEffects(fit: FitResult): string[] {
  const { model } = fit;
  const { duration, stayByLevel, stayCovariates = [] } = model;
  const effect = (name: string, values: string): string =>
    stayByLevel
      ? `for (k in seq_len(q)) effects[[paste0("${name}.at", k)]] <- ${values} * (rows$lag1 == k)`
      : `effects$${name} <- ${values}`;
  const covariates = [
    `staying <- Filter(function(values) length(unique(values)) > 1, rows[${rColumns(model, stayCovariates)}])`,
    'W <- model.matrix(reformulate(c("1", names(staying))), staying)[, -1, drop = FALSE]',
    // Centred for the optimiser. Without a refit, arosm's slopes are taken as they are.
    ...(isBeyondPackages(fit) ? [] : ['W <- scale(W, scale = FALSE)']),
    'on_staying <- sprintf("staying.%s", colnames(W))',
    'for (j in seq_along(on_staying)) effects[[on_staying[j]]] <- stays * W[, j]',
  ];
  return [
    'stays <- 1 * outer(rows$lag1, seq_len(q), "==")',
    effect('persistence', 'stays'),
    ...(duration ? [effect('duration', 'stays * log(rows$lasted)')] : []),
    ...(stayCovariates.length > 0 ? covariates : []),
  ];
}

/** What the terms that go by no score add to each level. */
export function termEffects(fit: FitResult): string[] {
  const { model, halfLife } = fit;
  const effects = [
    ...(hasStays(model) ? stayEffects(fit) : []),
    ...(model.jumps ? ['effects$jumps <- -abs(outer(rows$lag1, seq_len(q), "-"))'] : []),
    ...(halfLife && model.recurrence ? ['effects$recurrence <- rows$shares'] : []),
  ];
  if (effects.length === 0) return [];
  return [
    ...effects,
    '# Without the effects that the others already span.',
    'contrasts_of <- function(effect) scale(effect[counted, as.integer(levels(y))[-1]] - effect[counted, min(rows$rank)], scale = FALSE)',
    'effects <- effects[with(qr(sapply(effects, contrasts_of)), sort(pivot[seq_len(rank)]))]',
  ];
}

/** The covariates of staying were centred, so persistence is moved back to where they are 0. It changes `estimates`. */
export function uncentredStays({ model }: FitResult): string[] {
  if (!model.stayCovariates?.length) return [];
  return [
    'pulls <- startsWith(names(estimates), "persistence")',
    'estimates[pulls] <- estimates[pulls] - sum(estimates[on_staying] * attr(W, "scaled:center"), na.rm = TRUE)',
  ];
}

/** By name, those with which no package estimates the scores. */
export function termsBeyondPackages(model: ModelSpec): string[] {
  return [
    ...(hasStays(model) ? ['persistence'] : []),
    ...(model.jumps ? ['jumps'] : []),
    ...(model.recurrence ? ['recurrence'] : []),
  ];
}

export function halfLifeLimit({ halfLife }: FitResult): string[] {
  if (!halfLife || halfLife.fixed) return [];
  return [
    `cat(sprintf("The half-life is held at arosm's estimate, %.4g steps. Change half_life to try another.\\n", half_life))`,
  ];
}
