import type { JSX } from 'preact';
import { CheckField, FieldGroup, type FieldProps } from '../ui';
import type { Piece } from './on-screen';

interface PicksProps extends FieldProps {
  pieces: Piece[];
  picked: string[];
  onChange: (picked: string[]) => void;
}

export function Picks({ pieces, picked, onChange, ...field }: PicksProps): JSX.Element | null {
  if (pieces.length === 0) return null;
  const names = pieces.map(({ name }) => name);
  const pick = (name: string, isPicked: boolean): void =>
    onChange(names.filter((other) => (other === name ? isPicked : picked.includes(other))));
  return (
    <FieldGroup {...field}>
      <div class="share-picks">
        {pieces.map(({ name, label }) => (
          <CheckField key={name} label={label} checked={picked.includes(name)} onChange={(is) => pick(name, is)} />
        ))}
      </div>
    </FieldGroup>
  );
}
