import type { ComponentChildren, JSX } from 'preact';
import type { Notice as ResultNotice } from '../../../wasm/types';
import { warned } from '../../analysis/notices';

export type Tone = 'note' | 'good' | 'warning' | 'error';

interface NoticeProps {
  tone?: Tone;
  title?: string;
  /** Buttons that act on it. */
  action?: ComponentChildren;
  children?: ComponentChildren;
}

export function Notice({ tone = 'note', title, action, children }: NoticeProps): JSX.Element {
  return (
    <div class={`notice ${tone}`} role={tone === 'error' ? 'alert' : undefined}>
      <div class="notice-text">
        {title && <strong>{title} </strong>}
        {children}
      </div>
      {action && <div class="row">{action}</div>}
    </div>
  );
}

/** The notices of a result, but for those that are `shown` elsewhere in the view. The panel tells of bridged gaps. */
export function Warnings({ notices, shown = [] }: { notices: ResultNotice[]; shown?: ResultNotice[] }): JSX.Element {
  const fresh = notices.filter(
    ({ code, text }) => code !== 'gaps-bridged' && !shown.some((other) => other.text === text),
  );
  return (
    <div class="stack">
      {warned(fresh).warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
    </div>
  );
}

export function Badge({ tone = 'note', children }: { tone?: Tone; children: ComponentChildren }): JSX.Element {
  return <span class={`badge ${tone}`}>{children}</span>;
}
