import type { ComponentChildren, JSX } from 'preact';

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

/** The warnings of a result. */
export function Warnings({ warnings }: { warnings: readonly string[] }): JSX.Element {
  return (
    <div class="stack">
      {[...new Set(warnings)].map((warning) => (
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
