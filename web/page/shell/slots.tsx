import type { ComponentType } from 'preact';
import { lazy } from './lazy';

const MODULES = import.meta.glob<Record<string, ComponentType>>([
  '../*/*View.tsx',
  '../*/{DataPanel,ModelPanel,ShareBar}.tsx',
  '!./*',
]);

export function slot(folder: string, name: string): ComponentType {
  return lazy(async () => (await MODULES[`../${folder}/${name}.tsx`]?.())?.[name] ?? (() => null));
}
