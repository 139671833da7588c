import type { Notice } from '../../../wasm/types';
import { counted, formatNumber, sentences } from '../format';
import type { PlaygroundResult } from './types';

const GREEK = new Map(
  Object.entries({
    alpha: 'α',
    phi: 'φ',
    beta: 'β',
    gamma: 'γ',
    delta: 'δ',
    lambda: 'λ',
    mu: 'μ',
    nu: 'ν',
    tau: 'τ',
    omega: 'ω',
  }),
);

/** "phi2" becomes "φ₂". */
export function parameterLabel(name: string): string {
  if (name === 'halfLife') return 'half-life';
  const [, word = '', index = '', rest = ''] = /^([a-z]+)(\d*)(\W.*)?$/.exec(name) ?? [];
  const letter = GREEK.get(word);
  return letter ? letter + index.replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]!) + rest : name;
}

export function playgroundSentence({ chain, kappa, simulation }: PlaygroundResult): string {
  const implied = chain?.kappa[0] ?? null;
  const sample = `This sample of ${counted(simulation.y.length, 'step')}`;
  return sentences(
    chain &&
      (implied === null
        ? 'These values imply no κ.'
        : `These values imply κ(1) ${chain.simulatedSteps > 0 ? `≈ ${formatNumber(implied, 'hundredths')}` : `= ${formatNumber(implied)}`}.`),
    kappa
      ? `${sample} has ${chain ? '' : 'κ(1) = '}${formatNumber(kappa.kappa[0])}.`
      : `${sample} stayed in one level, so it has no κ.`,
  );
}

const CHAIN_TOO_LARGE =
  'This chain has too many histories to work out its matrix, its long run and its κ. Lower the order or the number of levels.';

export function playgroundNotices({ simulation, chain }: PlaygroundResult): Notice[] {
  return [...simulation.notices, ...(chain?.notices ?? [{ code: 'chain-too-large', text: CHAIN_TOO_LARGE }])];
}
