import { defaultClientConditions, defineConfig, mergeConfig, type Plugin, type UserConfig } from 'vite';
import { embedScript } from './scripts/vite/embed-script.ts';
import { collectPackages, noticesFile } from './scripts/vite/notices.ts';
import { boundedParquetRuns } from './scripts/vite/parquet-runs.ts';
import { singleFile } from './scripts/vite/single-file.ts';
import { staticSite } from './scripts/vite/static-site.ts';
import { withoutUnusedScales } from './scripts/vite/unused-scales.ts';
import { wasmCore } from './scripts/vite/wasm-core.ts';

const sharedPlugins = (): Plugin[] => [wasmCore(), boundedParquetRuns(), withoutUnusedScales(), collectPackages()];

const shared: UserConfig = {
  base: './',
  appType: 'mpa',
  plugins: sharedPlugins(),
  worker: { format: 'iife', plugins: sharedPlugins },
  build: {
    chunkSizeWarningLimit: 2500,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
  server: { watch: { ignored: ['**/dist/**', '**/test-results/**', '**/build/{native,sanitize}/**'] } },
};

/** WebKit runs a worker's entry a second time if a later chunk imports from it, so what they share stands apart. */
const BESIDE_WORKER_ENTRY = {
  name: 'jobs',
  tags: ['$initial' as const],
  test: (id: string): boolean => !id.endsWith('/web/worker/worker.ts'),
};

const LESSON_PAGES = ['', 'past/', 'treatment/', 'all/'].map((folder) => `lesson/${folder}index.html`);

/** One build each, chosen by `vite build --mode NAME`. */
const BUNDLES: Record<string, UserConfig> = {
  site: {
    plugins: [noticesFile(), staticSite()],
    resolve: { conditions: ['arosm-site', ...defaultClientConditions] },
    // A module worker fetches what few need, such as the workbook reader, on demand. It cannot start from file://.
    worker: { format: 'es', rolldownOptions: { output: { codeSplitting: { groups: [BESIDE_WORKER_ENTRY] } } } },
    build: {
      outDir: 'dist/site',
      assetsInlineLimit: 0,
      rolldownOptions: { input: ['index.html', 'embed.html', ...LESSON_PAGES] },
    },
  },
  single: {
    plugins: [singleFile(sharedPlugins())],
    publicDir: false,
    build: {
      outDir: 'dist',
      emptyOutDir: false,
      cssCodeSplit: false,
      modulePreload: false,
      rolldownOptions: { output: { format: 'iife' }, checks: { emptyImportMeta: false } },
    },
  },
  embed: {
    plugins: [embedScript(sharedPlugins())],
    publicDir: false,
    build: {
      outDir: 'build/embed',
      modulePreload: false,
      rolldownOptions: {
        input: 'web/embed/main.ts',
        output: { format: 'iife', entryFileNames: 'embed.js' },
        checks: { emptyImportMeta: false },
      },
    },
  },
  library: {
    plugins: [noticesFile()],
    publicDir: false,
    build: { outDir: 'dist/library', lib: { entry: 'wasm/index.ts', formats: ['es'], fileName: 'index' } },
  },
  cli: {
    plugins: [noticesFile()],
    publicDir: false,
    ssr: { noExternal: true },
    build: {
      ssr: 'cli/main.ts',
      ssrEmitAssets: true,
      outDir: 'dist/cli',
      target: 'node20',
      // The page fetches the SVG writer on demand. Here it comes with the report, which is loaded on demand itself.
      rolldownOptions: { output: { entryFileNames: 'arosm.js' }, checks: { ineffectiveDynamicImport: false } },
    },
  },
};

export default defineConfig(({ mode }) => mergeConfig(shared, BUNDLES[mode] ?? {}));
