// What puts the observations in order, where their times do not.
import type { JSX } from 'preact';
import { naturalOrder } from '../../data/cells/labels';
import { Button, SelectField, TextField, type Choice } from '../ui';
import { itemsIn, listText } from './list-text';
import { useReading } from './useReading';

const SEPARATORS: Choice<string>[] = [
  ...['-', ',', ';', '|', '>', '->', '→', '/', '_'].map((value) => ({ value, label: value })),
  { value: ' ', label: 'Blanks' },
  { value: '', label: 'Nothing: each character is a value' },
];

export function SeparatorField(): JSX.Element {
  const { summary, change } = useReading();
  const { cellSeparator } = summary.options;
  const isListed = SEPARATORS.some(({ value }) => value === cellSeparator);
  return (
    <SelectField
      label="Between the values in a cell"
      value={cellSeparator}
      options={isListed ? SEPARATORS : [{ value: cellSeparator, label: cellSeparator ?? 'Choose' }, ...SEPARATORS]}
      onChange={(next) => change({ cellSeparator: next, levels: undefined })}
    />
  );
}

function VisitsField({ labels }: { labels: string[] }): JSX.Element {
  const { summary, change } = useReading();
  const { time, visits } = summary.options;
  const list = (items: string[]): void => change({ time, visits: items.length > 0 ? items : undefined });
  return (
    <>
      <TextField
        label="Order of the visits"
        value={listText(visits ?? [])}
        placeholder="As their labels say"
        hint="From first to last, one step apart."
        onChange={(text) => list(itemsIn(text))}
      />
      {!visits && (
        <div>
          <Button small onClick={() => list(labels.toSorted(naturalOrder))}>
            List the visits
          </Button>
        </div>
      )}
    </>
  );
}

export function OrderFields(): JSX.Element {
  const { summary, change } = useReading();
  const { time, beep, layout, countsBack, wideTimes, stayEnd } = summary.options;
  const labelled = summary.columns.find(({ name, kind }) => name === (beep ?? time) && kind === 'text');
  const isDated = summary.axis?.kind === 'date' || Boolean(beep ?? stayEnd);
  const what =
    time || layout === 'series-in-rows' ? 'highest number' : layout === 'series-in-cells' ? 'last value' : 'last row';
  return (
    <>
      {layout === 'series-in-rows' && (
        <TextField
          label="Times of the columns"
          value={listText(wideTimes ?? [])}
          placeholder={listText(summary.columnTimes.slice(0, 12).map((each) => each.time))}
          hint="A number or a date for each, from left to right."
          onChange={(text) => change({ wideTimes: text.trim() ? itemsIn(text) : undefined, countsBack: undefined })}
        />
      )}
      {labelled && labelled.values.length > 0 && <VisitsField labels={labelled.values} />}
      {(countsBack || !isDated) && (
        <SelectField
          label="Direction of time"
          value={Boolean(countsBack)}
          options={[
            { value: false, label: `The ${what} is the latest` },
            { value: true, label: `The ${what} is the earliest` },
          ]}
          onChange={(next) => change({ countsBack: next })}
        />
      )}
    </>
  );
}
