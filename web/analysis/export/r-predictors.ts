// The part of the R script that makes the predictors `X` from `rows`, in the order of arosm's coefficients.
import type { ModelSpec } from '../../../wasm/types';
import { LAG } from '../model-options';
import { interactionsOf, unsplitCovariatesOf } from '../models';
import type { FitResult } from '../results/types';
import { rColumn, rColumns } from './r-terms';
import { rString } from './r-text';

const LAG_CODINGS = {
  rank: [],
  factor: ['predictors[lags] <- lapply(predictors[lags], factor, setdiff(seq_len(q), absorbing))'],
  score: ['predictors[lags] <- lapply(predictors[lags], function(rank) scores[cbind(seq_along(rank), rank)])'],
};

const COLUMNS = `columns_of <- function(values, name) {
  if (!is.factor(values)) return(matrix(values, dimnames = list(NULL, name)))
  others <- levels(values)[-1]
  matrix(1 * outer(as.character(values), others, "=="), length(values), dimnames = list(NULL, sprintf("%s.%s", name, others)))
}
terms <- Map(columns_of, predictors, names(predictors))`;

const SPLINE = `# A natural cubic spline, with its knots at quantiles of the rows that count.
spline_of <- function(column, count) {
  x <- column[, 1]
  knots <- quantile(x[counted], list(c(.1, .5, .9), c(.05, .35, .65, .95), c(.05, .275, .5, .725, .95))[[count - 2]], names = FALSE)
  cube <- function(j) pmax(x - knots[j], 0)^3
  bend <- function(j) {
    share <- (knots[count] - knots[j]) / (knots[count] - knots[count - 1])
    (cube(j) - share * cube(count - 1) + (share - 1) * cube(count)) / (knots[count] - knots[1])^2
  }
  basis <- cbind(x, sapply(seq_len(count - 2), bend))
  colnames(basis) <- sprintf("%s.spline%d", colnames(column), seq_len(count - 1))
  basis
}`;

const PRODUCTS = `# An interaction: every column of one predictor times every column of another.
products_of <- function(a, b) {
  i <- rep(seq_len(ncol(a)), each = ncol(b))
  j <- rep(seq_len(ncol(b)), ncol(a))
  matrix(a[, i] * b[, j], nrow(a), dimnames = list(NULL, sprintf("%s.by.%s", colnames(a)[i], colnames(b)[j])))
}`;

const SCREENING = `X <- do.call(cbind, c(list(matrix(0, nrow(rows), 0)), terms))
varies <- which(apply(X[counted, , drop = FALSE], 2, function(values) any(values != values[1])))
kept <- varies[with(qr(cbind(1, scale(X[counted, varies, drop = FALSE]))), sort(pivot[seq_len(rank)]))[-1] - 1]
X <- X[, kept, drop = FALSE]
term_of <- rep(names(terms), vapply(terms, ncol, 0))[kept]`;

/** The script's name for a covariate or an interaction, as `term_of` holds it. */
export function rTerm(model: ModelSpec, names: readonly string[]): string {
  return names.map((name) => (name === LAG && names.length > 1 ? 'lag1' : rColumn(model, name))).join(':');
}

function curvesAndProducts(model: ModelSpec): string[] {
  const splines = Object.entries(model.splines ?? {}).map(([name, knots]) => {
    const term = `terms$${rColumn(model, name)}`;
    return `${term} <- spline_of(${term}, ${knots})`;
  });
  const products = interactionsOf(model).map((pair) => {
    const name = rTerm(model, pair);
    const sides = name.split(':').map((side) => `terms$${side}`);
    return `terms[[${rString(name)}]] <- products_of(${sides.join(', ')})`;
  });
  return [...(splines.length > 0 ? [SPLINE, ...splines] : []), ...(products.length > 0 ? [PRODUCTS, ...products] : [])];
}

export function predictorsBlock({ model, halfLife }: FitResult): string {
  return [
    '# The predictors, without those that are constant or collinear.',
    `predictors <- rows[c(lags, ${rColumns(model, unsplitCovariatesOf(model))})]`,
    ...(model.split ?? []).flatMap((name) => {
      const x = rColumn(model, name);
      return [
        `predictors$${x}.within <- rows$${x} - ${x}_means[rows$series]`,
        `predictors$${x}.between <- ${x}_means[rows$series]`,
      ];
    }),
    ...(model.firstValue ? ['predictors$first <- rows$first'] : []),
    ...LAG_CODINGS[model.lags ?? 'rank'],
    COLUMNS,
    ...curvesAndProducts(model),
    ...(halfLife && model.memory ? ['terms$memory <- columns_of(rows$memory, "memory")'] : []),
    SCREENING,
  ].join('\n');
}
