import type { JSX } from 'preact';
import { useApp } from '../state/context';
import { levelColors } from '../styles/colors';

/** A dot in the colour of one level, of `count`. Ranks start at 1. */
export function Swatch({ rank, count }: { rank: number; count: number }): JSX.Element {
  const colors = levelColors(count, useApp().theme.value);
  return <span class="swatch" style={{ background: colors[rank - 1] }} />;
}
