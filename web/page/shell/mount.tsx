import { render, type ComponentChildren, type JSX } from 'preact';
import type { App } from '../state/app';
import { AppContext } from '../state/context';
import { adoptStyles } from '../styles';
import { themeVariables } from '../styles/theme';

function Root({ app, children }: { app: App; children: ComponentChildren }): JSX.Element {
  const theme = app.theme.value;
  return (
    <AppContext.Provider value={app}>
      <div class="arosm" data-theme={theme.name} data-busy={app.isBusy} style={themeVariables(theme)}>
        {children}
      </div>
    </AppContext.Provider>
  );
}

/** Shows an app in an element of a document, or in a shadow root. Returns what takes it away again. */
export function mount(app: App, container: Element | ShadowRoot, content: JSX.Element): () => void {
  const removeStyles = adoptStyles(container.getRootNode() as Document | ShadowRoot);
  container.replaceChildren();
  render(<Root app={app}>{content}</Root>, container);
  return () => {
    render(null, container);
    removeStyles();
  };
}
