import type { JSX } from 'preact';
import { ShareBar } from '../share/ShareBar';
import { useDialog } from '../share/useDialog';
import { useApp } from '../state/context';
import { Button } from '../ui';
import { lazy } from './lazy';

const LearnPanel = lazy(async () => (await import('../tour/LearnPanel')).LearnPanel);

function ThemeButton(): JSX.Element {
  const { theme, themeChoice } = useApp();
  const other = theme.value.name === 'dark' ? 'light' : 'dark';
  const label = `Use the ${other} theme`;
  return (
    <Button kind="quiet" aria-label={label} title={label} onClick={() => (themeChoice.value = other)}>
      <svg width="18" height="18" viewBox="0 0 18 18" aria-hidden="true">
        <circle cx="9" cy="9" r="7.25" fill="none" stroke="currentColor" stroke-width="1.5" />
        <path d="M9 2a7 7 0 0 1 0 14z" fill="currentColor" />
      </svg>
    </Button>
  );
}

export function Header(): JSX.Element {
  const [dialog, open] = useDialog();
  return (
    <header class="masthead">
      <h1>arosm</h1>
      <p class="tagline">
        Fit, check and forecast ordinal time series. Your data never leave this device.{' '}
        <button type="button" aria-haspopup="dialog" onClick={() => open('Tour and lessons', <LearnPanel />)}>
          Tour and lessons
        </button>
      </p>
      {dialog}
      <div class="row">
        <ShareBar />
        <ThemeButton />
      </div>
    </header>
  );
}
