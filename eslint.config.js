import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import { importDirection } from './scripts/lint/import-direction.mjs';

// Each folder, and the folders it may import from besides itself.
const LAYERS = {
  wasm: [],
  'web/data': ['wasm'],
  'web/analysis': ['wasm', 'web/data'],
  'web/worker': ['wasm', 'web/data', 'web/analysis'],
  'web/page/report': ['wasm', 'web/data', 'web/analysis', 'web/page'],
  'web/page/state/resting': ['wasm', 'web/data', 'web/analysis', 'web/page'],
  'web/page': ['wasm', 'web/data', 'web/analysis', 'web/worker', 'web/page/report', 'web/page/state/resting'],
  'web/embed': ['wasm', 'web/data', 'web/analysis', 'web/worker', 'web/page'],
  cli: ['wasm', 'web/data', 'web/analysis', 'web/page/report', 'web/page/state/resting'],
};

// Within web/data, each folder may import from those before it.
const STAGES = ['cells', 'table', 'levels', 'time', 'guess', 'series', 'extract'].map((stage) => `web/data/${stage}`);
const DATA_LAYERS = Object.fromEntries(STAGES.map((stage, i) => [stage, STAGES.slice(0, i)]));

export default defineConfig(
  { ignores: ['build/', 'dist/', 'test-results/'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{wasm,web,cli}/**/*.{ts,tsx}'],
    plugins: { arosm: { rules: { 'import-direction': importDirection, 'data-direction': importDirection } } },
    rules: {
      'arosm/import-direction': ['error', LAYERS],
      'arosm/data-direction': ['error', DATA_LAYERS],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    // Its guesses are frozen, so a better rule elsewhere must not reach them.
    files: ['web/data/version-1/**/*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: String.raw`[source.value]:not([importKind=type], [source.value=/^\.\u002F[\w-]+$|wasm\u002Ferrors$/])`,
          message: 'version-1/ may import only types from outside itself: its guesses are frozen.',
        },
      ],
    },
  },
  {
    // These folders also run in Node and in a worker.
    files: ['{wasm,web/data,web/analysis}/**/*.ts'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'localStorage', 'process', 'Buffer'] },
  },
);
