// The part of the R script that gives covariates at steps which have no row. It finds `data` already made.
import type { ModelSpec } from '../../../wasm/types';
import { toSeriesData } from '../../data/series/engine-input';
import type { Dataset } from '../../data/types';
import { covariatesOf } from '../models';
import { rColumn } from './r-terms';
import { rNumber } from './r-text';

const LATER_VALUES = `later_values <- function(name, series, step) {
  known <- data[!is.na(data[[name]]), ]
  x <- known[[name]]
  place <- function(of, at) of * (max(data$step, step) + 1) + at
  last <- pmax(findInterval(place(series, step), place(known$series, known$step)), match(series, known$series))
  if (!name %in% names(periods)) return(x[last])
  follows <- diff(known$series) == 0
  rises <- diff(as.numeric(x))[follows]
  slope <- sum(rises) / sum(diff(known$step)[follows])
  if (!is.na(periods[name])) {
    wave <- function(at) cbind(sin(2 * pi * at / periods[name]), cos(2 * pi * at / periods[name]))
    later <- drop(wave(step) %*% solve(crossprod(wave(known$step)) + diag(1e-12, 2), crossprod(wave(known$step), x)))
  } else if (is.numeric(x) && any(follows) && diff(range(rises / diff(known$step)[follows])) <= 0.05 * abs(slope)) {
    later <- x[last] + slope * (step - known$step[last])
  } else {
    # What the series have at that step, or at the latest before it.
    steps <- sort(unique(known$step))
    latest <- steps[pmax(1, findInterval(step, steps))]
    later <- (if (is.numeric(x)) ave(x, known$step) else x)[match(latest, known$step)]
    step <- latest
  }
  replace(later, step == known$step[last], x[last][step == known$step[last]])
}`;

export function coursesBlock(dataset: Dataset, model: ModelSpec): string {
  const ofTime = covariatesOf(model).filter((name) => dataset.knownAhead(name) === Infinity);
  const periods = new Map(Object.entries(toSeriesData(dataset, ofTime).periods!));
  return `# A covariate keeps the series' last value. Those that are made from time run on: as a wave where they have a period.
periods <- c(${ofTime.map((name) => `${rColumn(model, name)} = ${rNumber(periods.get(name))}`).join(', ')})
${LATER_VALUES}`;
}
