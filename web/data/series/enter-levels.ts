// The levels of a reading: first by their labels, and once the rows are in order, by what the rows say.
import { sampleOf } from '../guess/sample';
import { orderFromRows } from '../guess/order-evidence';
import { countMoves, type Moves } from '../levels/moves';
import { levelNotices, noValueNotices, poorOrderNotices, suggestedOrderNotice } from './level-notices';
import type { ProposedOrder } from '../levels/order';
import { proposeFromLabels } from '../levels/propose';
import { type Levels, quartilesOf, readLevels } from '../levels/read-levels';
import { suspectCodes } from '../levels/stray-codes';
import type { Arrangement } from '../types';
import { type Profile, profileOf } from '../table/profiles';
import { columnsInUse, enterGuess, type Reader, type Roles, without } from './reader';
import { eachRise } from '../time/rises';

const labelsOf = ({ levels }: Levels): string[] => levels.map(({ label }) => label);

/** Beside a scale, a label such as "unknown" is no level. Unless all is guessed, that holds for unscored sleep alone. */
function guessMissingLevels({ summary, guessing }: Reader, proposed: ProposedOrder | null): boolean {
  const mayGuess = guessing === 'freely' || proposed?.scale === 'sleep stages';
  if (!mayGuess || summary.options.missingLevels || !proposed?.noValue?.length) return false;
  enterGuess(summary, 'missingLevels', proposed.noValue);
  return true;
}

function read({ summary }: Reader, { table, response }: Roles, order?: ProposedOrder): Levels {
  const found = readLevels(table, response, summary.options, summary.guessed.includes('levels'), order);
  summary.levels = found.levels;
  summary.missingValues = found.missingValues;
  summary.order = found.proposed?.basis ?? 'given';
  summary.orderColumn = summary.order === 'tracked' ? found.proposed!.column! : null;
  return found;
}

export function levelsByLabels(reader: Reader, roles: Roles): Levels {
  const [{ summary }, { table, response }] = [reader, roles];
  const isNumeric = profileOf(table, response, summary.options.missing).kind === 'number';
  summary.quartiles = isNumeric ? quartilesOf(table, response, summary.options.missing) : null;
  let found = read(reader, roles);
  if (guessMissingLevels(reader, found.proposed)) found = read(reader, roles);
  if (found.problem) throw found.problem;
  return found;
}

function movesOf({ response: { codes } }: Roles, { levels, rankOfValue }: Levels, arrangement: Arrangement): Moves {
  const { rows, steps } = arrangement;
  // Where few rows are neighbours in time, those across a gap still say something.
  let neighbours = 0;
  eachRise(arrangement, (i) => (neighbours += Number(steps[i] === steps[i - 1] + 1)));
  const crossesGaps = neighbours < rows.length / 4;
  return countMoves(levels.length, (visit) =>
    eachRise(arrangement, (i) => {
      if (crossesGaps || steps[i] === steps[i - 1] + 1)
        visit(rankOfValue[codes[rows[i - 1]]], rankOfValue[codes[rows[i]]]);
    }),
  );
}

function suggestedOrder(roles: Roles, profiles: Profile[], found: Levels, moves: Moves): ProposedOrder | null {
  const labels = labelsOf(found);
  const byLabels = proposeFromLabels(labels);
  if (found.proposed?.basis !== 'natural' || byLabels.basis !== 'natural' || byLabels.scale) return null;
  const sample = sampleOf(roles.table);
  const ranks = sample.rows.map((row) => found.rankOfValue[roles.response.codes[row]]);
  const others = without(profiles, columnsInUse(roles));
  return orderFromRows({ labels, moves, sample, ranks, others }, byLabels);
}

/** Enters the order, and returns the levels in it. An order that the rows suggest is taken only where all is guessed. */
export function levelsByRows(
  reader: Reader,
  roles: Roles,
  profiles: Profile[],
  first: Levels,
  arrangement: Arrangement,
): Levels {
  const { summary, guessing } = reader;
  const moves = movesOf(roles, first, arrangement);
  const suggested = suggestedOrder(roles, profiles, first, moves);
  let found = first;
  if (suggested && guessing === 'freely') {
    const dropped = guessMissingLevels(reader, suggested) ? suggested.noValue! : [];
    const [labels, strays] = [suggested.labels, suggested.strays].map((list) =>
      list.filter((label) => !dropped.includes(label)),
    );
    found = read(reader, roles, { ...suggested, labels, strays });
  }
  const { options, guessed, notices } = summary;
  const labels = labelsOf(found);
  if (guessed.includes('missingLevels')) notices.push(...noValueNotices(options.missingLevels!));
  if (found.proposed) notices.push(...levelNotices(found.proposed, options));
  if (suggested && summary.order === 'natural') {
    if (`${suggested.labels}` !== `${labels}`) notices.push(suggestedOrderNotice(suggested));
  } else if (found === first && !options.cuts?.length && !followsScale(labels)) {
    notices.push(...poorOrderNotices(labels, moves, [...suspectCodes(labels), ...(found.proposed?.strays ?? [])]));
  }
  enterGuess(summary, 'levels', labels);
  return found;
}

/** Words in the order of their meaning are right, however the series moves. */
function followsScale(labels: string[]): boolean {
  const known = proposeFromLabels(labels);
  return (
    ['scale', 'numbered'].includes(known.basis) && [`${labels}`, `${[...labels].reverse()}`].includes(`${known.labels}`)
  );
}
