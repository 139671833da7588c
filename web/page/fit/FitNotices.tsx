import type { JSX } from 'preact';
import type { ModelSpec, Notice as ResultNotice } from '../../../wasm/types';
import { listed, quotedLevel } from '../../analysis/format';
import { familyOf } from '../../analysis/models';
import { ruleOf } from '../../analysis/model-options';
import { ownSlopeSentence } from '../../analysis/results/series-effect';
import { fitNotices } from '../../analysis/results/truth';
import type { FitResult } from '../../analysis/results/types';
import { needsOwnSlope } from '../../analysis/run-within';
import { useApp } from '../state/context';
import { errorsInput } from '../state/errors-input';
import { useAnswer } from '../state/useAnswer';
import { Button, Notice, Term, Warnings } from '../ui';
import { splitHeadline } from '../ui/headline';

interface Remedy {
  /** The control's public name. */
  name: string;
  label: string;
  change: ModelSpec;
}

function remedyOf({ code }: ResultNotice, { model, levels, neverLeft }: FitResult): Remedy | undefined {
  if (code === 'level-may-absorb') {
    const label = `Make ${listed(neverLeft.map((rank) => quotedLevel(levels, rank)))} absorbing`;
    return { name: 'absorbing', label, change: { absorbing: [...(model.absorbing ?? []), ...neverLeft] } };
  }
  if (code === 'first-value-advised')
    return { name: 'first-value', label: 'Add the first value', change: { firstValue: true } };
  if (code !== 'series-differ') return undefined;
  return ruleOf('random').families.includes(familyOf(model))
    ? { name: 'random', label: 'Add a series effect', change: { random: true } }
    : { name: 'random', label: 'Use the AR-OSM with a series effect', change: { family: 'stereotype', random: true } };
}

/** Those that one click can mend come first, with their button. */
export function FitNotices({ fit }: { fit: FitResult }): JSX.Element {
  const { store } = useApp();
  const notices = fitNotices(fit, store.settings.value.truth);
  const settings = store.settings.value;
  const own = useAnswer(
    'ownSlope',
    needsOwnSlope(fit) && store.isWorthKeeping ? { model: fit.model, ...errorsInput(settings) } : null,
    { long: true },
  );
  const mendable = notices.filter((notice) => remedyOf(notice, fit));
  return (
    <>
      {mendable.map((notice) => {
        const { name, label, change } = remedyOf(notice, fit)!;
        const action = (
          <Button name={name} small onClick={() => store.changeModel(change)}>
            {label}
          </Button>
        );
        // The button says what to do, so the reasons can wait until they are asked for.
        const [finding, reasons] = notice.code === 'series-differ' ? splitHeadline(notice.text) : [notice.text];
        return (
          <Notice key={notice.code} tone="warning" action={action}>
            {(reasons && !own.pending && ownSlopeSentence(own.value)) || finding}{' '}
            {reasons && <Term means={reasons}>Why it matters</Term>}
          </Notice>
        );
      })}
      <Warnings notices={notices} shown={mendable} />
    </>
  );
}
