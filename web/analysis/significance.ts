import { SIGNIFICANCE } from '../../wasm/significance';

/** Whether a test rejects. A bootstrap's p can equal the level, and then it does. */
export const rejects = (p: number | null): boolean => p !== null && p <= SIGNIFICANCE;

/** For sentences. */
export const P_IS_SMALL = `p ≤ ${SIGNIFICANCE}`;
export const P_IS_LARGE = `p > ${SIGNIFICANCE}`;
export const TEST_LEVEL = `${100 * SIGNIFICANCE}%`;
