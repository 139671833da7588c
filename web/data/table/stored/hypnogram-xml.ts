// Hypnograms as Compumedics Profusion exports them (a code for each epoch), and as the NSRR does (stays among events).
import { InputError } from '../../../../wasm/errors';
import { stageOfTerm } from '../../cells/stage-terms';
import { checkRowCount } from '../../limits';
import { quote } from '../../wording';
import { byteText } from '../byte-reader';
import { Damage } from '../damage';
import { utf16Of } from '../encoding';
import { walkXml } from '../xml';
import { hypnogram, STAGE_OF_CODE, stageNamed, type Stay } from './hypnogram';
import type { StoredTable } from './stored-table';
import type { Strings } from './strings';

const EVENT_FIELDS = ['EventType', 'EventConcept', 'Start', 'Duration'];

/** An unknown code stays as it is, to be seen among the levels. */
const stageOfCode = (code: string): string =>
  STAGE_OF_CODE.get(code) ?? (code === '?' ? '' : (stageNamed(code) ?? code));

function seconds(text: string | undefined, what: string): number {
  const value = text ? Number(text.replace(',', '.')) : NaN;
  if (Number.isFinite(value)) return value;
  throw new Damage(text ? `${what} is ${quote(text)}` : `${what} is lacking`);
}

/** Such as "Stage 2 sleep|2", of the type "Stages|Stages", or "SDO:WakeState", of any type. */
function stayOf(event: Map<string, string>): Stay | null {
  const [name, code = name] = (event.get('EventConcept') ?? '').split('|');
  if (!/^stag/i.test(event.get('EventType') ?? '') && !stageOfTerm(name)) return null;
  return {
    onset: seconds(event.get('Start'), "a stage's start"),
    duration: seconds(event.get('Duration'), "a stage's duration"),
    stage: stageNamed(name) ?? (STAGE_OF_CODE.has(code) ? stageOfCode(code) : name),
  };
}

export function readHypnogramXml(bytes: Uint8Array, strings: Strings): StoredTable[] {
  const stated = /encoding=["']([\w-]+)/.exec(byteText(bytes.subarray(0, 100)))?.[1];
  // A file that was saved again may still claim to be UTF-16.
  strings.declare(utf16Of(bytes) ?? stated?.replace(/^utf-16.*/i, '') ?? '');
  const [codes, stays, event]: [string[], Stay[], Map<string, string>] = [[], [], new Map()];
  let epochText: string | undefined;
  walkXml(strings.decode(bytes), {
    close(name, text) {
      if (name === 'EpochLength') epochText = text.trim();
      else if (name === 'SleepStage') checkRowCount(codes.push(text.trim()));
      else if (EVENT_FIELDS.includes(name)) event.set(name, text.trim());
      else if (name === 'ScoredEvent') {
        const stay = stayOf(event);
        if (stay) stays.push(stay);
        event.clear();
      }
    },
  });
  if (stays.length > 0) return [{ open: () => hypnogram(stays, Number(epochText)) }];
  if (codes.length === 0) {
    throw new InputError('This XML file holds no sleep stages. Export it again with the staging included.');
  }
  const duration = seconds(epochText, 'the length of an epoch');
  if (duration <= 0) throw new Damage(`the length of an epoch is ${duration}`);
  const epochs = codes.map((code, i) => ({ onset: i * duration, duration, stage: stageOfCode(code) }));
  return [{ open: () => hypnogram(epochs, duration) }];
}
