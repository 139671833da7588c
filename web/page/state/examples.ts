import type { Analysis } from '../../analysis/saved/document';
import { defaultSettings } from '../../analysis/saved/settings';
import type { Example } from '../../data/examples';

export function analysisOfExample({ fileName, text, table, series, model }: Example): Analysis {
  const source = { name: fileName, bytes: new TextEncoder().encode(text) };
  return { source, settings: defaultSettings({ table, series, model }) };
}
