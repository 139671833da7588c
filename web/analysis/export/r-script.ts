import { InputError } from '../../../wasm/errors';
import type { Covariate, MaybeNumber } from '../../../wasm/types';
import type { Dataset } from '../../data/types';
import { covariatesOf, orderOf } from '../models';
import type { FitResult } from '../results/types';
import { coursesBlock } from './r-courses';
import { predictorsBlock } from './r-predictors';
import { refit, sharedScores, usesScores } from './r-refits';
import { halfLifeLimit, pastColumns } from './r-terms';
import { rNumber, rNumbers, rString, rStrings } from './r-text';

/** The data layer gives numbers or factors, never plain strings. */
const numbersOf = (column: Covariate): ArrayLike<MaybeNumber> =>
  'codes' in column ? column.codes : (column as ArrayLike<MaybeNumber>);

function heading(fit: FitResult): string {
  return `# Refits an arosm model in R, and compares the log-likelihoods. Run it with Rscript, or source it.
# It needs one of the packages VGAM, nnet and ordinal. The data are inside this file.

model <- ${rString(fit.name)}
arosm_status <- ${rString(fit.status)}
arosm_loglik <- ${rNumber(fit.logLik)}
arosm_rows <- ${fit.n}
level_labels <- ${rStrings(fit.levels)}
q <- length(level_labels)
absorbing <- ${rNumbers(fit.model.absorbing ?? [])}`;
}

function dataBlock(dataset: Dataset, names: string[]): string {
  const { ranks, steps, starts } = dataset;
  const columns = names.map((name) => numbersOf(dataset.covariate(name, dataset)));
  const lines = [['series', 'step', 'rank', ...names.map((_, j) => `x${j + 1}`)].join(',')];
  for (let series = 0; series + 1 < starts.length; series++) {
    for (let row = starts[series]!; row < starts[series + 1]!; row++) {
      const cells = [series + 1, steps[row], ranks[row] || null, ...columns.map((column) => column[row])];
      lines.push(cells.map(rNumber).join(','));
    }
  }
  return `# The data as arosm read them: rank is the position of the level, and a jump in step is a gap.
data <- read.csv(text = "${lines.join('\n')}")`;
}

function covariateBlock(dataset: Dataset, { model }: FitResult, names: string[]): string {
  const references = new Map(Object.entries(model.references ?? {}));
  const factors = names.flatMap((name, j) => {
    const column = dataset.covariate(name, dataset);
    if (!('codes' in column)) return [];
    const reference = Math.max(0, column.levels.indexOf(references.get(name) ?? '')) + 1;
    const codes = `unique(c(${reference}, 1:${column.levels.length}))`;
    return [`x${j + 1}_labels <- ${rStrings(column.levels)}`, `data$x${j + 1} <- factor(data$x${j + 1}, ${codes})`];
  });
  const labels = names.map((name, j) => `x${j + 1} = ${rString(name)}`);
  return [`covariates <- c(${labels.join(', ')})`, ...factors].join('\n');
}

const countingRows = (fit: FitResult): string[] => [
  ...pastColumns(fit),
  'rows <- droplevels(na.omit(data))',
  'y <- factor(rows$rank)',
  'counted <- seq_along(y)',
];

const LAST_SEEN = `# A row's lag is the last level seen, \`gap\` steps earlier. None reaches back past a restart or the start of a series.
lags <- "lag1"
part <- cumsum(!duplicated(data$series) | seq_len(nrow(data)) %in% restarts)
latest <- ave(seq_len(nrow(data)) * !is.na(data$rank), part, FUN = function(i) c(0, head(cummax(i), -1)))
latest[latest == 0] <- NA
data$lag1 <- data$rank[latest]
data$gap <- data$step - data$step[latest]`;

const innerSteps = ({
  model,
}: FitResult): string => `# Every step of every gap. Each distinct one has a matrix, whose rows are added after those that count.
inner <- rows[rep(seq_along(y), rows$gap), ]
inner$step <- inner$step - inner$gap + sequence(rows$gap)
for (name in names(covariates)) inner[[name]][] <- later_values(name, inner$series, inner$step)
key <- do.call(paste, c(list(character(nrow(inner))), inner[c(names(covariates)${model.firstValue ? ', "first"' : ''}${(model.scoreKnots ?? 1) > 1 ? ', "step"' : ''})]))
matrix_of <- split(match(key, unique(key)), rep(seq_along(y), rows$gap))
origins <- setdiff(sort(union(rows$lag1, rows$rank)), absorbing)
inner <- inner[rep(which(!duplicated(key)), each = length(origins)), ]
inner$lag1 <- origins
rows <- rbind(rows, inner)`;

function bridgedRowsBlock(dataset: Dataset, fit: FitResult): string {
  const restarts = [...(dataset.restarts ?? [])].flatMap((isRestart, row) => (isRestart ? row + 1 : []));
  return [
    `dated <- ${rNumbers(fit.model.dated ?? [])}`,
    `restarts <- ${rNumbers(restarts)}`,
    LAST_SEEN,
    ...countingRows(fit),
    coursesBlock(dataset, fit.model),
    innerSteps(fit),
  ].join('\n');
}

function rowsBlock(fit: FitResult): string {
  return `# No lag crosses a gap or the start of a series. A row counts when all that it needs is observed.
lags <- sprintf("lag%d", seq_len(${orderOf(fit.model)}))
place <- function(back) sprintf("%d %d", data$series, data$step - back)
for (back in seq_along(lags)) data[[lags[back]]] <- data$rank[match(place(back), place(0L))]
${countingRows(fit).join('\n')}`;
}

const REPORTING = `writeLines(c(model, sprintf("%s: %s", names(covariates), covariates)))
cat(sprintf("Rows: %d here, %d in arosm\\n", length(y), arosm_rows))
cat(sprintf("Log-likelihood by arosm (%s): %.4f\\n", arosm_status, arosm_loglik))
if (arosm_status == "separated") cat("That is a limit at infinite estimates, so R may stop short of it.\\n")
print_estimates <- function(estimates) cat(sprintf("Estimate of %s: %.7g\\n", names(estimates), estimates), sep = "")
compare <- function(method, loglik) {
  if (!is.finite(loglik)) return(cat(method, "broke down on these data, so it confirms nothing.\\n"))
  cat(sprintf("Log-likelihood by %s: %.4f (difference %.4f)\\n", method, loglik, loglik - arosm_loglik))
}`;

/** A script that holds the data, makes the lags afresh and refits the model with R's own packages. */
export function rScript(dataset: Dataset, fit: FitResult, transition?: MaybeNumber[][]): string {
  if (fit.status === 'failed') throw new InputError(`There is no fit to confirm. ${fit.message} ${fit.remedy}`);
  const names = covariatesOf(fit.model);
  const rows = fit.rows.bridged > 0 ? bridgedRowsBlock(dataset, fit) : rowsBlock(fit);
  const blocks = [heading(fit), dataBlock(dataset, names), covariateBlock(dataset, fit, names), rows];
  if (usesScores(fit)) blocks.push(sharedScores(fit));
  return `${[...blocks, predictorsBlock(fit), REPORTING, refit(fit, transition), ...halfLifeLimit(fit)].join('\n\n')}\n`;
}
