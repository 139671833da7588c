import type { JSX } from 'preact';
import { counted, listed, sentences } from '../../analysis/format';
import type { Table } from '../../analysis/table';
import type { DataSummary, TableReport } from '../../data/types';
import { useApp } from '../state/context';
import { Fold, Section, TableFigure } from '../ui';
import { dialectSentence } from './dialect';
import { isRemark, WarningNotice } from './Remarks';

const PREVIEW_COLUMNS = 40;
const COLUMNS_IN_VIEW = 8;

function previewTable({ columns, preview, options }: DataSummary): Table {
  const roleOf = (name: string): string | undefined =>
    (['response', 'time', 'clock', 'beep', 'series'] as const).find((role) => options[role] === name);
  const all = columns.map(({ name }, position) => ({ name, position }));
  // In a table that scrolls, the columns in use come first.
  if (all.length > COLUMNS_IN_VIEW) all.sort((a, b) => Number(!roleOf(a.name)) - Number(!roleOf(b.name)));
  const shown = all.slice(0, PREVIEW_COLUMNS);
  return {
    id: 'preview',
    title: 'The first rows, as read',
    columns: [
      { label: 'Row' },
      ...shown.map(({ name }) => ({ label: [name, roleOf(name)].filter(Boolean).join(' · ') })),
    ],
    rows: preview.map(({ row, cells }) => [String(row), ...shown.map(({ position }) => cells[position])]),
    ...(shown.length < columns.length && { note: `${shown.length} of ${columns.length} columns.` }),
  };
}

function skippedSentence({ skipped }: TableReport): string | false {
  const kinds: [count: number, noun: string][] = [
    [skipped.title, 'title line'],
    [skipped.comment, 'comment line'],
    [skipped.empty, 'empty line'],
    [skipped.repeatedHeader, 'repeated header'],
  ];
  const found = kinds.filter(([count]) => count > 0).map(([count, noun]) => counted(count, noun));
  return found.length > 0 && `Not counted as rows: ${listed(found)}.`;
}

export function ReadingSection({ summary }: { summary: DataSummary }): JSX.Element {
  const { table, columns, notices, axis } = summary;
  const step = axis && axis.kind !== 'position' && `The time step is ${axis.stepText}.`;
  const { isEmbedded } = useApp();
  const warnings = notices.filter((notice) => notice.severity === 'warning' && (isEmbedded || !isRemark(notice)));
  const notes = [
    ...notices.filter(({ severity }) => severity === 'note').map(({ text }) => text),
    skippedSentence(table),
  ].filter(Boolean);
  return (
    <Section name="reading" title="How the file was read">
      <p>{sentences(dialectSentence(table, columns.length), step)}</p>
      {warnings.map((notice) => (
        <WarningNotice key={notice.text} notice={notice} />
      ))}
      {notes.length > 0 && (
        <ul class="data-notes">
          {notes.map((text) => (
            <li key={text}>{text}</li>
          ))}
        </ul>
      )}
      <div class="data-preview">
        <TableFigure table={previewTable(summary)} />
      </div>
      {table.firstLines.length > 0 && (
        <Fold title={`The first lines, as they stand in the ${table.files ? 'first ' : ''}file`}>
          <pre class="data-lines" tabIndex={0} role="group" aria-label="The first lines of the file">
            {table.firstLines.join('\n')}
          </pre>
        </Fold>
      )}
    </Section>
  );
}
