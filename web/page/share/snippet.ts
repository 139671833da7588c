import type { View } from '../../analysis/saved/settings';

export interface Embedding {
  /** The folder that the site is hosted in. */
  address: string;
  /** The address of a saved analysis, or a fragment ("#analysis=…") that carries one. */
  src: string;
  view: View;
  controls: string[];
  /** Absent: all. */
  sections?: string[];
}

const FRAME_SANDBOX = 'allow-scripts allow-same-origin allow-downloads';
const FRAME_HEIGHT = 720;

const inFolder = (address: string, file: string): string => address.trim().replace(/([^/])$/, '$1/') + file;

function tag(name: string, attributes: Record<string, string | number>): string {
  const escape = (value: string): string => value.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escape(String(value))}"`);
  return `<${name}${pairs.join('')}></${name}>`;
}

function choices({ view, controls, sections }: Embedding): Record<string, string> {
  return {
    view,
    ...(sections && { sections: sections.join(' ') }),
    ...(controls.length > 0 && { controls: controls.join(' ') }),
  };
}

export function elementSnippet(embedding: Embedding): string {
  const { address, src } = embedding;
  return `${tag('script', { src: inFolder(address, 'embed.js') })}\n${tag('ar-osm', { ...choices(embedding), src })}`;
}

export function frameSnippet(embedding: Embedding): string {
  const { address, src, view } = embedding;
  const isFragment = src.startsWith('#');
  const query = new URLSearchParams({ ...choices(embedding), ...(!isFragment && { src }) });
  const url = inFolder(address, `embed.html?${query}${isFragment ? src : ''}`);
  const title = `arosm: ${view}`;
  return tag('iframe', { title, width: '100%', height: FRAME_HEIGHT, sandbox: FRAME_SANDBOX, src: url });
}
