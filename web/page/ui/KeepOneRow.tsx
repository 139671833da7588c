import type { JSX } from 'preact';
import { useReading } from '../data/useReading';
import { Button } from './Button';

/** For repeated rows that differ only in a covariate, which shows once a model uses it. */
export function KeepOneRow(): JSX.Element {
  const { change } = useReading();
  return (
    <>
      {(['first', 'last'] as const).map((repeats) => (
        <Button key={repeats} small onClick={() => change({ repeats })}>
          Keep the {repeats}
        </Button>
      ))}
    </>
  );
}
