// The usual scales of sleep, in the order of a hypnogram: wake, REM, then by depth.
import { textKey } from '../cells/labels';
import { stageOfTerm } from '../cells/stage-terms';

const STAGES = [
  /^(?:w|wk|wake|awake|wakefulness|wach|[eé]veil|vigilia|veglia|wakker|清醒|覚醒)$/,
  /^restless$/,
  /^(?:r|rem|sp|paradoxal|mor)$/,
  /^(?:n|s|nr|nrem|nonrem)?1$/,
  /^(?:(?:n|s|nr|nrem|nonrem)?2|light|core|nrem|nonrem|asleep|sleep|leicht|léger|ligero|leggero|浅睡)$/,
  /^(?:(?:n|s|nr|nrem|nonrem)?3|deep|sws|slowwave|tief|profond|profundo|profondo|深睡)$/,
  /^(?:n|s|nr|nrem|nonrem)?4$/,
];
const [WAKE, REM] = [0, 2];

const UNSCORED =
  /^(?:\?|m|mt|mvt|mov|movement(?:time)?|mouvement|bewegung|u|uns|un(?:scored|known|specified)|not?scored?|art[ei]fact|art|a)$/;

/** Without the words around the stage, as in "Sleep stage R", "REM sleep|5" and "HKCategoryValueSleepAnalysisAsleepCore". */
function stageIn(label: string): string {
  const key = textKey(stageOfTerm(label) ?? label).replace(/[-_.:]|\|\d$/g, '');
  return (
    key.replace(/hkcategoryvalue|analysis|a?sleep|stage|stadium|stade|fase|schlaf|sommeil|sueño|sonno/g, '') ||
    key.replace(/.*analysis/, '')
  );
}

const depthOf = (label: string): number => STAGES.findIndex((pattern) => pattern.test(stageIn(label)));

export const isUnscored = (label: string): boolean => UNSCORED.test(stageIn(label));

/** The stages among the labels, in order; `null` unless most are stages, wake or REM among them. */
export function sleepStagesIn(labels: readonly string[]): string[] | null {
  const stages = labels.filter((label) => depthOf(label) >= 0).sort((a, b) => depthOf(a) - depthOf(b));
  const depths = new Set(stages.map(depthOf));
  const others = labels.filter((label) => !stages.includes(label) && !isUnscored(label));
  const isTelling =
    (depths.has(WAKE) || depths.has(REM)) && (depths.size > 2 || stages.some((label) => label.length > 2));
  const isScale =
    depths.size === stages.length && depths.size >= (others.length > 0 ? 3 : 2) && others.length <= stages.length;
  return isTelling && isScale ? stages : null;
}
