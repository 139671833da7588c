// A model as a set of terms, each of which is in the model or rests beside it until it fits again.
import type { ModelSpec } from '../../../../wasm/types';
import { isSet, MODEL_OPTIONS, type OptionRule } from '../../../analysis/model-options';
import { changeModel, familyOf, orderOf, pairKey } from '../../../analysis/models';
import type { RestingTerm } from '../../../analysis/saved/resting';
import type { DataSummary } from '../../../data/types';
import { isSame } from '../same';
import { carryModel, directionOf, goesByRank, hasTooManyTies, scaleOf } from './carry';

export type Term = Omit<RestingTerm, 'of'>;

export interface KeptModel {
  model: ModelSpec;
  resting: Term[];
}

export const ruleOfTerm = (term: ModelSpec): OptionRule | undefined =>
  MODEL_OPTIONS.find(({ field }) => isSet(term, field));

const isList = ({ value }: OptionRule): boolean => ['columns', 'columnGroups', 'pairs', 'levels'].includes(value);
const isByName = ({ value }: OptionRule): boolean => ['categories', 'knots'].includes(value);

/** The options as they are written, taken apart. */
export function splitIntoTerms(model: ModelSpec, data: DataSummary): Term[] {
  return MODEL_OPTIONS.filter(({ field }) => isSet(model, field)).flatMap((rule) => {
    const value = model[rule.field];
    let members: unknown[] = [value];
    if (isList(rule)) members = (value as unknown[]).map((member) => [member]);
    if (isByName(rule)) members = Object.entries(value as object).map((entry) => Object.fromEntries([entry]));
    return members.map((member, position) => {
      const term = { [rule.field]: member };
      return goesByRank(term) ? { term, position, scale: scaleOf(data) } : { term, position };
    });
  });
}

const termsOf = (model: ModelSpec, data: DataSummary): Term[] => splitIntoTerms(changeModel(model), data);

function keyOf({ term }: Pick<Term, 'term'>): string {
  const names = term.interactions ?? term.ownScores;
  return JSON.stringify(names ? [Object.keys(term), names.map(pairKey)] : term);
}

/** Of two terms that answer one question, only the later is kept. */
function isReplacedBy(earlier: Term, later: Term, data: DataSummary): boolean {
  const rule = ruleOfTerm(later.term);
  if (!rule || rule !== ruleOfTerm(earlier.term)) return false;
  if (rule.field === 'scores') return directionOf(earlier.scale, data) !== undefined;
  if (isList(rule)) return keyOf(earlier) === keyOf(later) && isSame(earlier.scale, later.scale);
  const [a, b] = [earlier, later].map(({ term }) => Object.keys(term[rule.field] as object));
  return !isByName(rule) || isSame(a, b);
}

function joined(model: ModelSpec, term: ModelSpec, position = Infinity): ModelSpec {
  const rule = ruleOfTerm(term);
  if (!rule) return model;
  const [present, added] = [model[rule.field], term[rule.field]];
  if (isByName(rule)) return { ...model, [rule.field]: { ...(present as object), ...(added as object) } };
  if (!isList(rule)) return { ...model, ...term };
  const list = (present ?? []) as unknown[];
  return { ...model, [rule.field]: [...list.slice(0, position), ...(added as unknown[]), ...list.slice(position)] };
}

/** A term fits where the data have what it names, and the model gains just that term by it and loses none. */
function withTerm(model: ModelSpec, { term: kept, scale, position }: Term, data: DataSummary): ModelSpec | undefined {
  const term = carryModel(kept, scale, data);
  if (!term) return undefined;
  // A group with scores of its own takes back the members that stayed.
  const ownScores = model.ownScores?.filter((group) => !group.some((name) => term.ownScores?.[0].includes(name)));
  const base = { ...model, ownScores };
  const grown = changeModel(joined(base, term, position));
  const wanted = new Set([...termsOf(base, data), ...(term.ties ? splitIntoTerms(term, data) : [{ term }])].map(keyOf));
  const found = termsOf(grown, data).map(keyOf);
  const isExact = found.length === wanted.size && found.every((key) => wanted.has(key));
  return isExact && !hasTooManyTies(grown, data) ? grown : undefined;
}

/** Takes in every resting term that fits. One may make room for another, as a covariate does for its spline. */
function woken({ model, resting }: KeptModel, data: DataSummary): KeptModel {
  for (const term of resting) {
    const grown = !term.isOff && withTerm(model, term, data);
    if (grown) return woken({ model: grown, resting: resting.filter((other) => other !== term) }, data);
  }
  return { model, resting };
}

/** After the user's step from one model to another. What went `isMeant` to go, or else it rests. */
function stepped(from: KeptModel, model: ModelSpec, data: DataSummary, isMeant: (term: Term) => boolean): KeptModel {
  const [before, after] = [termsOf(from.model, data), termsOf(model, data)];
  const lacking = (terms: Term[], others: Term[]): Term[] =>
    terms.filter((term) => !others.some((other) => keyOf(other) === keyOf(term)));
  const gained = lacking(after, before);
  const lost = lacking(before, after).flatMap((term): Term[] => {
    if (!isMeant(term)) return [term];
    return term.term.scores && !model.scores ? [{ ...term, isOff: true }] : [];
  });
  const kept = from.resting.filter((term) => ![...gained, ...lost].some((later) => isReplacedBy(term, later, data)));
  return { model, resting: [...kept, ...lost] };
}

/** Changes some options. Terms that no longer fit go to rest, and resting ones that now fit return. */
export function changeKeeping(from: KeptModel, change: ModelSpec, data: DataSummary): KeptModel {
  const isMeant = ({ term }: Term): boolean => ruleOfTerm(term)!.field in change;
  return woken(stepped(from, changeModel(from.model, change), data, isMeant), data);
}

/** Takes a whole model as it is. Of the other terms, those rest that it has no place for. */
export function adoptKeeping(from: KeptModel, model: ModelSpec, data: DataSummary): KeptModel {
  const bare = { family: familyOf(model), order: orderOf(model) };
  const { resting } = stepped(from, model, data, () => false);
  const [on, off] = [resting.filter(({ isOff }) => !isOff), resting.filter(({ isOff }) => isOff)];
  const unfit = woken({ model: bare, resting: [...termsOf(model, data), ...on] }, data).resting;
  return { model, resting: [...off, ...on.filter((term) => unfit.includes(term))] };
}

/** After the data were read anew, builds the model again from its own terms and the resting ones. */
export function carryKeeping({ model, resting }: KeptModel, before: DataSummary, after: DataSummary): KeptModel {
  const bare = { family: familyOf(model), order: orderOf(model) };
  const own = woken({ model: bare, resting: termsOf(model, before) }, after);
  const all = woken({ model: own.model, resting: [...resting, ...own.resting] }, after);
  return isSame(all.model, changeModel(model)) ? { ...all, model } : all;
}

/** The last of what was switched off that these data allow, and that passes the test. */
export function recall(resting: Term[], data: DataSummary, test: (term: ModelSpec) => unknown): ModelSpec | undefined {
  const candidates = resting.filter(({ isOff, term }) => isOff && test(term));
  return candidates.map(({ term, scale }) => carryModel(term, scale, data)).findLast(Boolean);
}
