// What the rows say of the levels, once they are in order.
import { isPlainlyNoValue, isRareAndLeft, orderFromRows } from '../guess/order-evidence';
import { sampleOf } from '../guess/sample';
import { countMoves, type Moves } from '../levels/moves';
import type { ProposedOrder } from '../levels/order';
import { meansNoValue, proposeFromLabels } from '../levels/propose';
import { blanksOf, type Levels } from '../levels/read-levels';
import { suspectCodes } from '../levels/stray-codes';
import type { Profile } from '../table/profiles';
import { eachRise } from '../time/rises';
import type { Arrangement, Notice } from '../types';
import { enterLevels, guessMissing, labelsOf } from './enter-levels';
import { levelNotices } from './level-notices';
import { blankQuestion, levelQuestion, unseenLevelDoubt } from './questions/levels';
import { columnsInUse, enterGuess, type Reader, type Roles, without } from './reader';

/** Blanks count as one more level, the last. */
function movesOf({ response }: Roles, { levels, rankOfValue }: Levels, arrangement: Arrangement): Moves {
  const [{ rows, steps }, { codes, values }, isBlank] = [arrangement, response, blanksOf(response)];
  const ranks = rankOfValue.map((rank, code) => rank || Number(isBlank(values.at(code))) * (levels.length + 1));
  // Where few rows are neighbours in time, those across a gap still say something.
  let neighbours = 0;
  eachRise(arrangement, (i) => (neighbours += Number(steps[i] === steps[i - 1] + 1)));
  const crossesGaps = neighbours < rows.length / 4;
  return countMoves(levels.length + 1, (visit) =>
    eachRise(arrangement, (i) => {
      if (crossesGaps || steps[i] === steps[i - 1] + 1) visit(ranks[codes[rows[i - 1]]], ranks[codes[rows[i]]]);
    }),
  );
}

const withoutBlanks = (moves: Moves): Moves => moves.slice(0, -1).map((row) => row.slice(0, -1));

/** Numbers off the scale that are rare and not reached by way of their neighbour; and an end that another column calls no value. */
function plainCodes(labels: string[], moves: Moves, classes: Map<string, string>): string[] {
  const codes = suspectCodes(labels).map((code) => labels.indexOf(code));
  const scale = [...labels.keys()].filter((level) => !codes.includes(level));
  const plain = codes.filter((code) => isPlainlyNoValue(moves, code, scale)).map((code) => labels[code]);
  return [...plain, ...[...classes.keys()].filter((end) => meansNoValue(classes.get(end)!))];
}

/** Where a column of words sorts numbered levels into classes: each rare end that is left again and is alone in its class. */
function loneEnds({ table, response }: Roles, others: Profile[], found: Levels, moves: Moves): Map<string, string> {
  const [labels, sample, ends] = [labelsOf(found), sampleOf(table), new Map<string, string>()];
  const ranks = sample.rows.map((row) => found.rankOfValue[response.codes[row]]);
  const isNumbered = ['numeric', 'numbered', 'tracked'].includes(found.proposed?.basis ?? '');
  for (const { column } of others.filter(
    ({ kind, labels: own }) => isNumbered && kind === 'text' && own.length > 2 && own.length <= labels.length,
  )) {
    const [{ codes, values }, classOf] = [sample.of(column), [] as number[]];
    if (!ranks.every((rank, row) => rank === 0 || (classOf[rank - 1] ??= codes[row]) === codes[row])) continue;
    for (const end of [0, labels.length - 1].filter(
      (level) => classOf[level] !== undefined && isRareAndLeft(moves, level),
    )) {
      const name = values.at(classOf[end]);
      const sizes = classOf.map((code) => classOf.filter((other) => other === code).length);
      if (sizes[end] === 1 && (meansNoValue(name) || sizes.every((size, level) => level === end || size > 1)))
        ends.set(labels[end], name);
    }
  }
  return ends;
}

function suggestedOrder(roles: Roles, others: Profile[], found: Levels, moves: Moves): ProposedOrder | null {
  const labels = labelsOf(found);
  const byLabels = proposeFromLabels(labels);
  if (found.proposed?.basis !== 'natural' || byLabels.basis !== 'natural' || byLabels.scale) return null;
  const sample = sampleOf(roles.table);
  const ranks = sample.rows.map((row) => found.rankOfValue[roles.response.codes[row]]);
  return orderFromRows({ labels, moves, sample, ranks, others }, byLabels);
}

/** Enters the order, and returns the levels in it. What the rows suggest is taken only where all is guessed. */
export function levelsByRows(
  reader: Reader,
  roles: Roles,
  profiles: Profile[],
  first: Levels,
  arrangement: Arrangement,
): Levels {
  const { summary, guessing } = reader;
  const others = without(profiles, columnsInUse(roles));
  let [found, moves] = [first, movesOf(roles, first, arrangement)];
  function readAgain(order?: ProposedOrder): void {
    found = enterLevels(reader, roles, order);
    moves = movesOf(roles, found, arrangement);
  }
  const isCut = Boolean(summary.options.cuts?.length);
  const classes = loneEnds(roles, others, first, withoutBlanks(moves));
  const plain = first.proposed && !isCut ? plainCodes(labelsOf(first), withoutBlanks(moves), classes) : [];
  if (guessMissing(reader, plain)) readAgain();
  const suggested = suggestedOrder(roles, others, found, withoutBlanks(moves));
  if (suggested && guessing === 'freely') {
    const dropped = guessMissing(reader, suggested.noValue) ? suggested.noValue! : [];
    const [labels, strays] = [suggested.labels, suggested.strays].map((list) =>
      list.filter((label) => !dropped.includes(label)),
    );
    readAgain({ ...suggested, labels, strays });
  }
  const [labels, { proposed }, between] = [labelsOf(found), found, withoutBlanks(moves)];
  const lone = [...classes.keys(), ...(suggested ? loneEnds(roles, others, found, between).keys() : [])];
  const ofLevels = (order: ProposedOrder): Notice | null =>
    levelQuestion(reader, { ...order, strays: [...order.strays, ...lone] }, between, suggested) ??
    unseenLevelDoubt(order, between);
  const asked = isCut ? null : (blankQuestion(reader, roles, labels, moves) ?? (proposed && ofLevels(proposed)));
  summary.notices.push(...levelNotices(summary, proposed, between));
  if (asked) summary.notices.push(asked);
  enterGuess(summary, 'levels', labels);
  return found;
}
