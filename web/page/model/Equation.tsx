import type { ComponentChildren, JSX } from 'preact';
import type { ModelSpec } from '../../../wasm/types';
import { listed, quotedLevel } from '../../analysis/format';
import { LAG } from '../../analysis/model-options';
import {
  familyOf,
  hasStays,
  interactionsOf,
  knotCountOf,
  orderOf,
  partsOf,
  unsplitCovariatesOf,
} from '../../analysis/models';
import { shortened } from '../charts/spec';

/** Browsers do not break MathML into lines, so an equation is a list of pieces, and lines break between them. */
type Piece = JSX.Element;

const MAX_TERMS = 4;
const MAX_NAME_LENGTH = 18;

/** The spacing is stated, since an operator that opens a piece would get none. Preact drops attributes set to `false`. */
function spaced(text: string, space: string): Piece {
  const attributes: object = { stretchy: 'false', lspace: space, rspace: space };
  return <mo {...attributes}>{text}</mo>;
}

const row = (...parts: ComponentChildren[]): Piece => <mrow>{parts}</mrow>;
const symbol = (text: string): Piece => <mi>{text}</mi>;
const number = (value: number): Piece => <mn>{value}</mn>;
const operator = (text: string): Piece => spaced(text, '0.24em');
const tight = (text: string): Piece => spaced(text, '0');
const gap = (): Piece => <mspace width="0.2em" />;
const level = (): Piece => symbol('k');

function indexed(name: string, ...indices: Piece[]): Piece {
  return (
    <msub>
      {symbol(name)}
      {row(...indices.flatMap((index, i) => (i > 0 ? [tight(','), index] : [index])))}
    </msub>
  );
}

function fraction(above: Piece, below: Piece): Piece {
  return (
    <mfrac>
      {above}
      {below}
    </mfrac>
  );
}

const past = (lag: number): Piece => indexed('Y', row(symbol('t'), tight('−'), number(lag)));

function probability(relation: string, value: Piece): Piece {
  return row(symbol('P'), tight('('), indexed('Y', symbol('t')), operator(relation), value, tight(')'));
}

function elided(terms: Piece[]): Piece[] {
  return terms.length > MAX_TERMS ? [terms[0]!, symbol('⋯'), terms.at(-1)!] : terms;
}

function lagTerms(model: ModelSpec, perLevel: Piece[]): Piece[] {
  const term = (lag: number): Piece => {
    if (model.lags === 'factor') return indexed('β', ...perLevel, number(lag), past(lag));
    const value = model.lags === 'score' ? indexed('φ', past(lag)) : past(lag);
    return row(indexed('β', ...perLevel, number(lag)), value);
  };
  return elided(Array.from({ length: orderOf(model) }, (_, j) => term(j + 1)));
}

const column = (name: string): Piece => <mtext>{shortened(name, MAX_NAME_LENGTH)}</mtext>;

const columnsOf = (model: ModelSpec): string[] => [
  ...unsplitCovariatesOf(model),
  ...(model.split ?? []).flatMap(partsOf),
];

function covariateTerms(model: ModelSpec, names: string[], perLevel: Piece[] = []): Piece[] {
  const all = columnsOf(model);
  const term = (name: string): Piece => {
    const indices = [...perLevel, number(all.indexOf(name) + 1)];
    if (knotCountOf(model, name)) return row(indexed('s', ...indices), tight('('), column(name), tight(')'));
    return row(indexed('γ', ...indices), gap(), column(name));
  };
  return elided(names.map(term));
}

/** Those whose two sides share this group of own scores; or, for −1, all others. */
function interactionTerms(model: ModelSpec, group: number, perLevel: Piece[] = []): Piece[] {
  const groupOf = (pair: string[]): number =>
    (model.ownScores ?? []).findIndex((names) => pair.every((name) => names.includes(name)));
  const side = (name: string): Piece => {
    if (name === LAG) return model.lags === 'score' ? indexed('φ', past(1)) : past(1);
    return knotCountOf(model, name) ? row(symbol('s'), tight('('), column(name), tight(')')) : column(name);
  };
  const terms = interactionsOf(model).flatMap((pair, j) =>
    groupOf(pair) === group
      ? row(indexed('ξ', ...perLevel, number(j + 1)), gap(), side(pair[0]!), spaced('×', '0.12em'), side(pair[1]!))
      : [],
  );
  return elided(terms);
}

/** `opening` times the sum of the terms. */
function product(opening: Piece, terms: Piece[]): Piece[] {
  const isSum = terms.length > 1;
  return terms.map((term, i) =>
    row(
      i === 0 ? row(opening, isSum ? tight('(') : gap()) : operator('+'),
      term,
      isSum && i === terms.length - 1 && tight(')'),
    ),
  );
}

function score(model: ModelSpec, levelCount: number): Piece {
  if (familyOf(model) === 'adjacent') return fraction(row(level(), operator('−'), number(1)), number(levelCount - 1));
  return row(indexed('φ', level()), (model.scoreKnots ?? 1) > 1 && row(tight('('), symbol('t'), tight(')')));
}

function ownScore(group: number): Piece {
  return (
    <msubsup>
      {symbol('φ')}
      {level()}
      {row(tight('('), number(group + 2), tight(')'))}
    </msubsup>
  );
}

const withIndices = (name: string, indices: Piece[]): Piece =>
  indices.length > 0 ? indexed(name, ...indices) : symbol(name);

function stayTerms({ stayByLevel, duration, stayCovariates = [] }: ModelSpec): Piece[] {
  const perLevel = stayByLevel ? [level()] : [];
  const stays = row(<mn>𝟏</mn>, tight('{'), level(), operator('='), past(1), tight('}'));
  const terms = [
    withIndices('δ', perLevel),
    ...(duration ? [row(withIndices('τ', perLevel), gap(), symbol('log'), gap(), indexed('d', symbol('t')))] : []),
    ...elided(stayCovariates.map((name, j) => row(indexed('λ', number(j + 1)), gap(), column(name)))),
  ];
  return terms.length > 1 ? product(row(operator('+'), stays), terms) : [row(operator('+'), terms[0], gap(), stays)];
}

function pieces(model: ModelSpec, levelCount: number): Piece[] {
  const family = familyOf(model);
  const equals = (name: string, ...indices: Piece[]): Piece => row(operator('='), indexed(name, ...indices));
  if (family === 'markov') {
    const history = elided(Array.from({ length: orderOf(model) }, (_, j) => past(j + 1)));
    return [probability('=', level()), equals('π', ...history, level())];
  }

  const groups = model.ownScores ?? [];
  const shared = columnsOf(model).filter((name) => !groups.flat().includes(name));
  const perLevel = family === 'multinomial' ? [level()] : [];
  const memory = model.memory ? [row(withIndices('μ', perLevel), gap(), indexed('m', symbol('t')))] : [];
  const first = model.firstValue ? [row(withIndices('ψ', perLevel), gap(), indexed('Y', column('first')))] : [];
  const terms = [
    ...lagTerms(model, perLevel),
    ...covariateTerms(model, shared, perLevel),
    ...first,
    ...interactionTerms(model, -1, perLevel),
    ...memory,
    ...(model.random ? [row(symbol('σ'), gap(), indexed('u', symbol('i')))] : []),
  ];
  if (family === 'cumulative') {
    const logit = row(symbol('logit'), gap(), probability('≤', level()));
    return [logit, equals('θ', level()), ...product(operator('−'), terms)];
  }

  const logOdds = row(symbol('log'), gap(), fraction(probability('=', level()), probability('=', number(1))));
  const start = [logOdds, equals('α', level())];
  if (family === 'multinomial') return [...start, ...terms.map((term) => row(operator('+'), term))];
  return [
    ...start,
    ...product(row(operator('+'), score(model, levelCount)), terms),
    ...groups.flatMap((names, g) =>
      product(row(operator('+'), ownScore(g)), [...covariateTerms(model, names), ...interactionTerms(model, g)]),
    ),
    ...(hasStays(model) ? stayTerms(model) : []),
    ...(model.jumps ? [row(operator('−'), symbol('ω'), tight('|'), level(), operator('−'), past(1), tight('|'))] : []),
    ...(model.recurrence ? [row(operator('+'), symbol('ν'), gap(), indexed('r', symbol('t'), level()))] : []),
  ];
}

function symbolKey(
  { memory, duration, recurrence, random, splines = {}, absorbing = [] }: ModelSpec,
  levels: string[],
): string {
  const meanings = [
    Object.keys(splines).length > 0 && 's: a spline',
    memory && 'm: the exponentially weighted mean of past ranks',
    random && 'u: the own effect of series i, standard normal',
    duration && 'd: steps in the level so far',
    recurrence && 'r: level k’s share of the exponentially weighted past',
    absorbing.length > 0 &&
      `${listed(absorbing.map((rank) => quotedLevel(levels, rank)))} ${absorbing.length > 1 ? 'are' : 'is'} never left`,
  ];
  return meanings.filter(Boolean).join('; ');
}

export function Equation({ model, levels }: { model: ModelSpec; levels: string[] }): JSX.Element {
  const key = symbolKey(model, levels);
  return (
    <div class="equation" data-control="equation" role="group" aria-label="The model’s equation">
      {pieces(model, levels.length).map((piece, i) => (
        <math key={i}>{piece}</math>
      ))}
      {key && <p class="hint">{key}.</p>}
    </div>
  );
}
