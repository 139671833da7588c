// Scored stays → one row for each epoch, so that a hypnogram needs no options.
import { stageOfTerm } from '../../cells/stage-terms';
import { checkRowCount } from '../../limits';
import type { Notice } from '../../types';
import { counted } from '../../wording';
import { numberText } from '../cell-text';
import type { Contents } from './stored-table';

/** In seconds. An unscored stay has an empty stage, and a mere mark no duration (NaN). */
export interface Stay {
  onset: number;
  duration: number;
  stage: string;
}

/** From waking to the deepest sleep. Rechtschaffen and Kales have a fourth stage, which the AASM joins to the third. */
const STAGES = ['W', 'REM', 'N1', 'N2', 'N3', 'N4'];
/** The codes of Compumedics and the NSRR. 6 is movement, and 9 unscored. */
export const STAGE_OF_CODE = new Map(
  Object.entries({ 0: 'W', 1: 'N1', 2: 'N2', 3: 'N3', 4: 'N4', 5: 'REM', 6: '', 9: '' }),
);

const USUAL_EPOCH = 30;
/** Among fewer stays, all may last an even number of epochs by chance. */
const FEWEST_STAYS_FOR_LONG_EPOCHS = 12;

/** The stage that a scorer's label names; empty for movement or no score, and `undefined` for any other event. */
export function stageNamed(label: string): string | undefined {
  const words = (stageOfTerm(label) ?? label).toLowerCase().replace(/[\s_:-]+/g, ' ');
  const [, prefix, name] = /^((?:sleep ?)?(?:stage|stade|stadium) ?|sleep )?(.*?)(?: sleep)?$/.exec(words) ?? [];
  if (/^(?:w|wk|wake|awake)$/.test(name)) return 'W';
  if (/^(?:r|rem)$/.test(name)) return 'REM';
  if (/^(?:movement(?: time)?|mt|unscored|not scored)$/.test(name)) return '';
  if (prefix && /^(?:\?|m|mvt|u|unknown|no stage)$/.test(name)) return '';
  // A bare number is more likely a trigger than a stage.
  const depth = (prefix ? /^(?:n|s|nrem)? ?([1-4])$/ : /^(?:n|nrem ?)([1-4])$/).exec(name);
  if (depth) return `N${depth[1]}`;
  return /^sleep ?stage/.test(prefix ?? '') && /^\S+$/.test(name) ? label.slice(prefix.length).trim() : undefined;
}

export function stayTable(stays: Stay[], valueName: string, notices: Notice[] = []): Contents {
  const seen = new Set(stays.map(({ stage }) => stage).filter(Boolean));
  const isKnownScale = [...seen].every((stage) => STAGES.includes(stage));
  const levels = isKnownScale ? STAGES.filter((stage) => seen.has(stage)) : undefined;
  return {
    variables: [{ name: 'onset' }, { name: 'duration' }, { name: valueName, levels }],
    rowCount: stays.length,
    rows: (visit) =>
      stays.forEach(({ onset, duration, stage }) => visit([onset, duration].map(numberText).concat(stage))),
    notices,
  };
}

const commonDivisor = (a: number, b: number): number => (b > 0 ? commonDivisor(b, a % b) : a);

/** The longest time that divides every stay, to a tenth of a second. The recording's end may cut the last one short. */
function epochOf(stays: Stay[]): number {
  const whole = stays.length > 1 ? stays.slice(0, -1) : stays;
  const longest = whole.reduce((divisor, { duration }) => commonDivisor(Math.round(10 * duration), divisor), 0) / 10;
  if (longest % USUAL_EPOCH === 0) return stays.length < FEWEST_STAYS_FOR_LONG_EPOCHS ? USUAL_EPOCH : longest;
  // A clock's jitter, or a stay that a pause cut short, makes no shorter epochs.
  const usual = whole.filter(
    ({ duration }) => Math.abs(duration - USUAL_EPOCH * (Math.round(duration / USUAL_EPOCH) || 1)) <= 1,
  );
  return usual.length >= 0.9 * whole.length ? USUAL_EPOCH : longest;
}

/** Time that no stay covers becomes unscored epochs. `null` where stays overlap. */
function epochsOf(stays: Stay[], duration: number): Stay[] | null {
  const epochs: Stay[] = [];
  const add = (start: number, count: number, stage: string): void => {
    checkRowCount(epochs.length + count);
    for (let i = 0; i < count; i++) epochs.push({ onset: start + i * duration, duration, stage });
  };
  let end = stays[0].onset;
  for (const stay of stays) {
    const absent = Math.round((stay.onset - end) / duration);
    if (absent < 0) return null;
    add(end, absent, '');
    const count = Math.round(stay.duration / duration) || 1;
    add(stay.onset, count, stay.stage);
    end = stay.onset + count * duration;
  }
  return epochs;
}

/** A stay without a duration lasts until the next. `stays` is not empty. */
export function hypnogram(scored: Stay[], statedEpoch = NaN): Contents {
  const stays = scored
    .toSorted((a, b) => a.onset - b.onset)
    .filter((stay, i, all) => !(stay.onset === all[i - 1]?.onset && stay.stage === all[i - 1].stage))
    .map((stay, i, all) => (stay.duration > 0 ? stay : { ...stay, duration: all[i + 1]?.onset - stay.onset }));
  const fitsStated = stays.slice(0, -1).every(({ duration }) => duration % statedEpoch === 0);
  const epoch = statedEpoch > 0 && fitsStated ? statedEpoch : epochOf(stays) || USUAL_EPOCH;
  const epochs = epoch >= 1 ? epochsOf(stays, epoch) : null;
  if (!epochs) {
    const text =
      'The sleep stages overlap, or do not last whole epochs, so each row is a stay as it was scored. ' +
      'Use "onset" as the time and "duration" as the length of a stay.';
    return stayTable(stays, 'stage', [{ code: 'uneven-stages', about: 'time', severity: 'warning', text }]);
  }
  const unscored = epochs.filter(({ stage }) => stage === '').length;
  const text =
    `The hypnogram has ${counted(epochs.length, 'epoch')} of ${numberText(epoch)} s` +
    (unscored > 0 ? `, and ${unscored.toLocaleString('en-US')} of them, unscored or movement, count as missing.` : '.');
  return stayTable(epochs, 'stage', [{ code: 'hypnogram-epochs', about: 'time', severity: 'note', text }]);
}
