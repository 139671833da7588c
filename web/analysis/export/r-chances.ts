// The end of the R script: effects and groups, worked out afresh from a model formula. It finds `data`, `rows` and
// `lags` already made.
import type { Effect, EffectValue, MaybeNumber, ModelSpec } from '../../../wasm/types';
import type { Dataset } from '../../data/types';
import { LAG, type ModelOption } from '../model-options';
import { changeModel, covariatesOf, familyOf, interactionsOf, orderOf, scoredCovariatesOf } from '../models';
import { effectName, rangeText } from '../results/chances';
import type { EffectsResult, FitResult, GroupsResult } from '../results/types';
import { coursesBlock } from './r-courses';
import { rColumn } from './r-terms';
import { rNumber, rNumbers, rString, rStrings } from './r-text';

const IN_FORMULA: string[] = [
  ...['family', 'order'],
  ...([
    'covariates',
    'references',
    'splines',
    'interactions',
    'firstValue',
    'absorbing',
    'dated',
  ] satisfies ModelOption[]),
  ...(['scores', 'ties', 'lags', 'persistence', 'jumps'] satisfies ModelOption[]),
];

const hasFormula = (model: ModelSpec): boolean =>
  familyOf(model) !== 'markov' && Object.keys(changeModel(model)).every((field) => IN_FORMULA.includes(field));

const KNOT_SHARES = ['c(.1, .5, .9)', 'c(.05, .35, .65, .95)', 'c(.05, .275, .5, .725, .95)'];

/** Each gives `distribution`, from standardised predictors and the last ranks to the chances of the levels that occur. */
const CUMULATIVE = `refit <- ordinal::clm(y ~ ., data = data.frame(y, Z))
  distribution <- function(Z, last) t(apply(cbind(0, plogis(outer(-drop(Z %*% refit$beta), refit$alpha, "+")), 1), 1, diff))`;

const MULTINOMIAL = `refit <- nnet::multinom(y ~ ., data.frame(y, Z), maxit = 10000, reltol = 1e-14, MaxNWts = 1e5, trace = FALSE)
  distribution <- function(Z, last) softmax(cbind(0, cbind(1, Z) %*% t(rbind(coef(refit)))))`;

function scoredDistribution({ persistence, jumps }: ModelSpec): string {
  const shapes = [
    ...(persistence ? ['1 * outer(last, seen, "==")'] : []),
    ...(jumps ? ['abs(outer(last, seen, "-"))'] : []),
  ];
  return `# With the scores held at arosm's, the logits are linear in the other parameters: Newton's method finds those.
  columns <- function(Z, last) sapply(c(
    lapply(seen[-1], function(k) outer(rep(1, nrow(Z)), seen == k)),
    lapply(seq_len(ncol(Z)), function(j) outer(Z[, j], phi[seen]))${shapes.length > 0 ? `,\n    list(${shapes.join(', ')})` : ''}
  ), c)
  chances_at <- function(theta, W) softmax(matrix(W %*% theta, ncol = length(seen)))
  W <- columns(Z, rows$lag1)
  hit <- c(outer(rows$rank, seen, "=="))
  theta <- numeric(ncol(W))
  for (round in 1:200) {
    p <- c(chances_at(theta, W))
    information <- crossprod(W, p * W) - crossprod(rowsum(p * W, rep(seq_along(y), length(seen))))
    gradient <- crossprod(W, hit - p)
    change <- solve(information + diag(1e-8, ncol(W)), gradient)
    while (sum(log(chances_at(theta + change, W)[hit])) < sum(log(p[hit])) - 1e-9) change <- change / 2
    theta <- theta + change
    if (sum(gradient * change) < 1e-9) break
  }
  distribution <- function(Z, last) chances_at(theta, columns(Z, last))`;
}

function fitting(model: ModelSpec): string {
  const distribution =
    { cumulative: CUMULATIVE, multinomial: MULTINOMIAL }[familyOf(model) as string] ?? scoredDistribution(model);
  return `# Fits a formula, and returns the function from a data frame to the chance of each level in each of its rows.
softmax <- function(eta) prop.table(exp(eta - apply(eta, 1, max)), 1)
spline <- function(x, knots) splines::ns(x, knots = knots[-c(1, length(knots))], Boundary.knots = range(knots))
fit_chances <- function(formula, rows, phi) {
  environment(formula) <- environment()
  categories <- lapply(Filter(is.factor, droplevels(rows)), levels)
  design <- function(frame) {
    for (name in intersect(names(categories), names(frame))) frame[[name]] <- factor(frame[[name]], categories[[name]])
    for (name in intersect(names(which(lengths(categories) < 2)), names(frame))) frame[[name]] <- 0
    model.matrix(formula, model.frame(formula, frame, na.action = na.pass))
  }
  X <- design(rows)
  varies <- which(apply(X, 2, function(values) any(values != values[1])))
  kept <- varies[with(qr(scale(X[, varies, drop = FALSE])), sort(pivot[seq_len(rank)]))]
  Z <- scale(X[, kept, drop = FALSE])
  y <- factor(rows$rank)
  seen <- as.integer(levels(y))
  ${distribution}
  function(frame) {
    own <- scale(design(frame)[, kept, drop = FALSE], attr(Z, "scaled:center"), attr(Z, "scaled:scale"))
    own[is.na(own)] <- 0
    chances <- matrix(0, nrow(frame), q)
    chances[, seen] <- distribution(own, frame$lag1)
    ended <- which(frame$lag1 %in% absorbing)
    chances[ended, ] <- diag(q)[frame$lag1[ended], ]
    chances
  }
}
beside <- function(what, here, arosm) {
  cat(sprintf("%s: %s (largest difference from arosm %.4f)\\n", what, paste(sprintf("%.4f", here), collapse = " "), max(abs(here - arosm))))
}`;
}

/** The covariates go by their names in `data`, whose model is `model`. */
function formulaOf(model: ModelSpec, extra: string[] = []): string {
  const lag = (back: number): string =>
    ({ rank: `lag${back}`, factor: `factor(lag${back}, setdiff(seq_len(q), absorbing))`, score: `I(phi[lag${back}])` })[
      model.lags ?? 'rank'
    ];
  const knots = new Map(Object.entries(model.splines ?? {}));
  const covariate = (name: string): string => {
    const column = rColumn(model, name);
    return knots.has(name)
      ? `spline(${column}, quantile(rows$${column}, ${KNOT_SHARES[knots.get(name)! - 3]}))`
      : column;
  };
  const terms = [
    ...Array.from({ length: orderOf(model) }, (_, j) => lag(j + 1)),
    ...scoredCovariatesOf(model).map(covariate),
    ...extra,
    ...(model.firstValue ? ['first'] : []),
    ...interactionsOf(model).map((pair) => pair.map((name) => (name === LAG ? lag(1) : covariate(name))).join(':')),
  ];
  return `~ ${terms.join(' + ')}`;
}

/** A level that never occurs takes the score below it. */
function rScores(phi: readonly MaybeNumber[]): string {
  return rNumbers(phi.map((_, k) => phi.findLast((score, j) => j <= k && score !== null) ?? 0));
}

const categoriesOf = (dataset: Dataset, name: string): readonly string[] | null => {
  const column = dataset.covariate(name, dataset);
  return 'codes' in column ? column.levels : null;
};

function effectLines(dataset: Dataset, model: ModelSpec, effect: Effect): string[] {
  const { name, kind } = effect;
  const column = kind === 'covariate' ? rColumn(model, name) : kind === 'firstValue' ? 'first' : name.replace(' ', '');
  const labels = kind === 'covariate' ? categoriesOf(dataset, name) : dataset.levels;
  const at = (value: EffectValue): string =>
    `mean_chances("${column}", ${rNumber(labels ? labels.indexOf(String(value)) + 1 : Number(value))})`;
  return effect.changes.map((change) => {
    const what = rString(
      `Change in the chances, ${effectName(effect)} from ${rangeText(change)}`.replace(/[“”]/g, "'"),
    );
    return `beside(${what}, ${at(change.to)} - ${at(change.from)}, ${rNumbers(change.chances.map(({ estimate }) => estimate))})`;
  });
}

function effectsBlock(dataset: Dataset, { model, phi }: FitResult, { effects }: EffectsResult): string {
  return `# Effects: the mean chances over the rows that count, with one predictor set to a value.
chances_of <- fit_chances(${formulaOf(model)}, rows, ${rScores(phi)})
mean_chances <- function(column, value) colMeans(chances_of(replace(rows, column, value)))
${effects.flatMap((effect) => effectLines(dataset, model, effect)).join('\n')}`;
}

const RUN_FORWARD = `# Each series starts from its first whole history, and the chances of its histories are pushed forward.
history <- sprintf("lag%d", seq_len(max(1, length(lags))))
starts <- data[complete.cases(data[c("rank", head(history, -1))]), ]
for (name in others) starts <- starts[starts$series %in% data$series[!is.na(data[[name]])], ]
starts <- starts[!duplicated(starts$series), ]
starts <- setNames(starts[c("series", "step", "rank", head(history, -1))], c("series", "step", history))
starts$first <- with(data[!is.na(data$rank), ], rank[match(starts$series, series)])
expected_steps <- function(value) {
  state <- cbind(starts, mass = 1 / nrow(starts))
  steps <- numeric(q)
  for (ahead in seq_len(horizon)) {
    frame <- replace(state, by, value)
    for (name in others) frame[[name]] <- later_values(name, state$series, state$step + ahead)
    flow <- chances_of(frame) * state$mass
    steps <- steps + colSums(flow)
    moved <- state[row(flow), ]
    moved[history] <- cbind(c(col(flow)), moved[head(history, -1)])
    key <- do.call(paste, moved[c("series", history)])
    state <- moved[!duplicated(key), ]
    state$mass <- drop(rowsum(c(flow), key, reorder = FALSE))
  }
  steps
}`;

/** Each series' value of the grouping, as the data hold it. */
function seriesValues(dataset: Dataset, by: string): number[] {
  const column = dataset.covariate(by, dataset);
  const values = Array.from(('codes' in column ? column.codes : column) as ArrayLike<number>);
  const { starts } = dataset;
  return [...starts.subarray(1)].map(
    (end, s) => values.slice(starts[s], end).find((value) => !Number.isNaN(value)) ?? NaN,
  );
}

function groupsBlock(dataset: Dataset, { model }: FitResult, result: GroupsResult): string {
  const { by, values, groups, horizon, phi } = result;
  const isInModel = covariatesOf(model).includes(by);
  const others = covariatesOf(model).filter((name) => name !== by);
  const ofSeries = seriesValues(dataset, by);
  const codes = [...new Set(ofSeries.filter((value) => !Number.isNaN(value)))].sort((a, b) => a - b);
  const joining = [`rows$group <- factor(${rNumbers(ofSeries)}[rows$series])`, 'rows <- rows[!is.na(rows$group), ]'];
  return [
    '# Groups: every series is given each value in turn, and run forward.',
    ...(isInModel ? [] : joining),
    `by <- "${isInModel ? rColumn(model, by) : 'group'}"`,
    `others <- as.character(${rStrings(others.map((name) => rColumn(model, name)))})`,
    coursesBlock(dataset, model),
    `horizon <- ${horizon}`,
    `chances_of <- fit_chances(${formulaOf(model, isInModel ? [] : ['group'])}, rows, ${rScores(phi)})`,
    RUN_FORWARD,
    ...values.map((label, g) => {
      const what = rString(`Expected steps at each level, ${by} = ${label}`);
      return `beside(${what}, expected_steps(${rNumber(codes[g])}), ${rNumbers(groups[label].steps)})`;
    }),
  ].join('\n');
}

/** It confirms the estimates, not their intervals. Where no formula holds the model, it says that it confirms neither. */
export function rChances(dataset: Dataset, fit: FitResult, effects?: EffectsResult, groups?: GroupsResult): string {
  const hasEffects = Boolean(effects?.effects.length);
  if (!hasEffects && !groups) return '';
  if (!hasFormula(fit.model) || fit.rows.bridged > 0) {
    const left = groups ? 'the effects as chances or the groups' : 'the effects as chances';
    return `\nwriteLines("No formula holds this model, so this script does not confirm ${left}.")\n`;
  }
  const blocks = [
    fitting(fit.model),
    ...(hasEffects ? [effectsBlock(dataset, fit, effects!)] : []),
    ...(groups ? [groupsBlock(dataset, fit, groups)] : []),
  ];
  const onError =
    'error = function(problem) cat("R could not work out the chances:", conditionMessage(problem), "\\n")';
  return `\ntryCatch({\n${blocks.join('\n\n')}\n}, ${onError})\n`;
}
