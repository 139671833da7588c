import type { CheckPart } from '../../../wasm/types';

/** The parts of the test whose findings lead each section. */
export const SECTION_PARTS = {
  residuals: ['transitions'],
  runs: ['stays'],
  leaving: ['leaving'],
  memory: ['memory', 'kappa'],
  differences: ['series'],
} satisfies Record<string, CheckPart[]>;

/** The parts that have a section among these. Default: all. */
export function partsShown(sections?: readonly string[]): CheckPart[] {
  return Object.entries(SECTION_PARTS).flatMap(([name, parts]) => (sections?.includes(name) === false ? [] : parts));
}
