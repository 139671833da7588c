/** The level of every test. It is the core's `kSignificance`, and a test holds the two together. */
export const SIGNIFICANCE = 0.05;
