import { build, type Plugin, type Rolldown } from 'vite';
import { noticesText } from './notices.ts';

const WORKER_QUERY = '?worker';
const STARTER_ID = '\0worker-starter';

/** With this mark a browser reads the script as UTF-8, whatever the encoding of the host page. */
const BYTE_ORDER_MARK = '\uFEFF';

/**
 * Stands in for Vite's worker constructor. On its own origin the script starts itself as the worker, which a strict
 * policy allows. Browsers refuse a worker from any other origin, so there its code goes through a blob.
 */
const STARTER = `
  const script = document.currentScript?.src ?? '';
  let url = script.startsWith('http') && new URL(script).origin === self.origin ? script : undefined;
  export default function () {
    url ??= URL.createObjectURL(new Blob(['(' + runArosmWorker + ')()'], { type: 'text/javascript' }));
    return new Worker(url);
  }`;

async function bundleWorker(input: string, plugins: Plugin[]): Promise<string> {
  const { output } = (await build({
    configFile: false,
    logLevel: 'warn',
    plugins,
    build: {
      write: false,
      modulePreload: false,
      chunkSizeWarningLimit: Infinity,
      rolldownOptions: { input, output: { format: 'iife' }, checks: { emptyImportMeta: false } },
    },
  })) as Rolldown.RolldownOutput;
  return output[0].code;
}

/** Folds the custom element and its worker into one classic script, which needs no CORS and no other file. */
export function embedScript(workerPlugins: Plugin[]): Plugin {
  let workerFile = '';
  return {
    name: 'arosm:embed-script',
    enforce: 'pre',
    resolveId: {
      filter: { id: /\?worker$/ },
      async handler(source, importer) {
        workerFile = (await this.resolve(source.slice(0, -WORKER_QUERY.length), importer))!.id;
        return STARTER_ID;
      },
    },
    load: (id) => (id === STARTER_ID ? STARTER : null),
    generateBundle: {
      order: 'post',
      async handler(_options, bundle) {
        const [element, ...left] = Object.values(bundle);
        if (element?.type !== 'chunk' || left.length > 0) {
          return this.error(`Expected one script, but got ${Object.keys(bundle).join(', ')}.`);
        }
        element.code = [
          `${BYTE_ORDER_MARK}(function () {`,
          `function runArosmWorker() {\n${await bundleWorker(workerFile, workerPlugins)}\n}`,
          "if (typeof document === 'undefined') return runArosmWorker();",
          element.code,
          '})();',
          `/*!\n${noticesText().replaceAll('*/', '* /')}*/\n`,
        ].join('\n');
      },
    },
  };
}
