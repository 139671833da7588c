import type { Plugin } from 'vite';
import { noticesText } from './notices.ts';

const WORKER_QUERY = '?worker';
const STARTER_QUERY = '?worker-starter';

/** With this mark a browser reads the script as UTF-8, whatever the encoding of the host page. */
const BYTE_ORDER_MARK = '\uFEFF';

/**
 * Stands in for Vite's worker constructor. On its own origin the script starts itself as the worker, which a strict
 * policy allows. Browsers refuse a worker from any other origin, so there its code goes through a blob.
 */
const starter = (workerFile: string): string => `
  import ${JSON.stringify(`${workerFile}?worker&url`)};
  const script = document.currentScript?.src ?? '';
  let url = script.startsWith('http') && new URL(script).origin === self.origin ? script : undefined;
  export default function () {
    url ??= URL.createObjectURL(new Blob(['(' + runArosmWorker + ')()'], { type: 'text/javascript' }));
    return new Worker(url);
  }`;

/** Folds the custom element and its worker into one classic script, which needs no CORS and no other file. */
export function embedScript(): Plugin {
  return {
    name: 'arosm:embed-script',
    enforce: 'pre',
    resolveId: {
      filter: { id: /\?worker$/ },
      async handler(source, importer) {
        const worker = await this.resolve(source.slice(0, -WORKER_QUERY.length), importer);
        return worker && `\0${worker.id}${STARTER_QUERY}`;
      },
    },
    load: {
      filter: { id: /\?worker-starter$/ },
      handler: (id) => starter(id.slice(1, -STARTER_QUERY.length)),
    },
    generateBundle: {
      order: 'post',
      handler(_options, bundle) {
        const { 'embed.js': element, ...others } = bundle;
        const [worker, ...left] = Object.values(others);
        if (element?.type !== 'chunk' || worker?.type !== 'asset' || left.length > 0) {
          return this.error(`Expected the element and one worker, but got ${Object.keys(bundle).join(', ')}.`);
        }
        delete bundle[worker.fileName];
        element.code = [
          `${BYTE_ORDER_MARK}(function () {`,
          `function runArosmWorker() {\n${Buffer.from(worker.source)}\n}`,
          "if (typeof document === 'undefined') return runArosmWorker();",
          element.code,
          '})();',
          `/*!\n${noticesText().replaceAll('*/', '* /')}*/\n`,
        ].join('\n');
      },
    },
  };
}
