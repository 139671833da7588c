import type { JSX } from 'preact';
import { SelectField, TextField } from '../ui';

/** A longer list would slow the page, so it holds the neighbours of the chosen series and the rest are found by name. */
const MOST_LISTED = 200;

interface PickerProps {
  names: string[];
  position: number;
  onPick: (name: string) => void;
}

export function SeriesPicker({ names, position, onPick }: PickerProps): JSX.Element {
  const first = Math.max(Math.min(position - MOST_LISTED / 2, names.length - MOST_LISTED), 0);
  const find = (text: string): string | undefined =>
    names.find((name) => name === text.trim()) ??
    names.find((name) => name.toLowerCase().includes(text.trim().toLowerCase()));
  return (
    <>
      <SelectField
        name="series"
        label="Series shown"
        value={names[position]}
        options={names.slice(first, first + MOST_LISTED).map((name) => ({ value: name, label: name }))}
        onChange={onPick}
      />
      {names.length > MOST_LISTED && (
        <TextField
          name="series"
          label="Find"
          value=""
          placeholder={names.at(-1)}
          validate={(text) => (find(text) ? null : 'No series has that name.')}
          onChange={(text) => onPick(find(text)!)}
        />
      )}
    </>
  );
}
