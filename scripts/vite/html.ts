import { readFileSync } from 'node:fs';
import type { HtmlTagDescriptor } from 'vite';

export const hostingScript = (name: string): string => readFileSync(`web/hosting/${name}`, 'utf8');

export const NO_SCRIPT_MESSAGE: HtmlTagDescriptor = {
  tag: 'noscript',
  children: '<p>arosm does its sums in your browser, so it needs JavaScript. Allow it for this page, then reload.</p>',
  injectTo: 'body-prepend',
};

/** Adds a Content-Security-Policy ahead of everything that it governs, leaving the encoding first. */
export function withPolicy(html: string, directives: string[]): string {
  const policy = [...directives, "object-src 'none'", "base-uri 'none'", "form-action 'none'"].join('; ');
  const charset = /<meta charset=[^>]*>/i;
  if (!charset.test(html)) throw new Error('A page has no <meta charset> to put the policy after.');
  return html.replace(charset, `$&\n    <meta http-equiv="Content-Security-Policy" content="${policy}" />`);
}
