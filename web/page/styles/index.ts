// The shared sheets come first, so that a view's own can override them.
const SHEETS = {
  ...import.meta.glob<string>('./*.css', { query: '?inline', import: 'default', eager: true }),
  ...import.meta.glob<string>(['../**/*.css', '!../styles/*.css'], {
    query: '?inline',
    import: 'default',
    eager: true,
  }),
};

/** A constructed sheet works in a shadow root, and under a policy that forbids inline styles. Returns its remover. */
export function adoptStyles(root: Document | ShadowRoot): () => void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(Object.values(SHEETS).join('\n'));
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
  return () => {
    root.adoptedStyleSheets = root.adoptedStyleSheets.filter((other) => other !== sheet);
  };
}
