import { useMemo, useState } from 'preact/hooks';
import type { Contents, Publishing } from '../../analysis/publish/publication';
import { ALL_PARTS, needsData, settingsWithin, type Scope } from '../../analysis/publish/scope';
import type { Analysis } from '../../analysis/saved/document';
import { useApp } from '../state/context';
import { exampleOf } from '../state/examples';
import { useAnswer, type Answer } from '../state/useAnswer';

/** What the author allows beyond the least. It lasts as long as the dialog, so that each starts with the least. */
export interface Allowances {
  namesSeries: boolean;
  addedColumns: string[];
  wholeFile: boolean;
}

export interface Outgoing {
  data: 'none' | 'extract' | 'whole file';
  /** `null` until it follows the last change, and where the file gives no series. */
  analysis: Analysis | null;
  /** What the extract calls the data. */
  title?: string;
  contents?: Contents;
  answer: Answer<unknown>;
  allowances: Allowances;
  allow(change: Partial<Allowances>): void;
}

/** The analysis as it would be published. */
export function useOutgoing(scope: Scope): Outgoing {
  const { store } = useApp();
  const own = store.analysis.value;
  const { source, settings } = own;
  const example = useMemo(() => source && exampleOf(source), [source]);
  const [allowances, setAllowances] = useState<Allowances>({
    namesSeries: Boolean(example),
    addedColumns: [],
    wholeFile: false,
  });
  const { wholeFile, ...choices } = allowances;
  const hasData = source !== null && needsData(settings, scope);
  const data = !hasData ? 'none' : wholeFile ? 'whole file' : 'extract';

  const publishing: Publishing = { settings, scope, title: example?.title, ...choices };
  const answer = useAnswer('publish', data === 'extract' ? publishing : null);
  const extract = answer.pending ? undefined : answer.value;
  const analysis = useMemo(() => {
    if (data === 'none') return { source: null, settings: settingsWithin(settings, scope) };
    if (data === 'whole file') return { source, settings: settingsWithin(settings, [...ALL_PARTS, 'table', 'series']) };
    return extract ? { source: extract.source, settings: extract.settings } : null;
  }, [data, extract, own, scope.join()]);

  return {
    ...{ data, analysis, answer, allowances },
    title: extract?.title,
    contents: answer.value?.contents,
    allow: (change) => setAllowances((before) => ({ ...before, ...change })),
  };
}
