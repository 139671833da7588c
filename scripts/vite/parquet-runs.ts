import type { Plugin } from 'vite';

const RUN_LENGTH = 'const count = header >>> 1';

/** hyparquet believes the length of a run of equal values, so one damaged byte can exhaust the memory. This bounds it. */
export function boundedParquetRuns(): Plugin {
  return {
    name: 'arosm:bounded-parquet-runs',
    transform: {
      filter: { id: /\/hyparquet\/src\/encoding\.js/ },
      handler(source) {
        if (!source.includes(RUN_LENGTH))
          this.error('hyparquet has changed. See whether it now bounds its runs itself.');
        return {
          code: source.replace(RUN_LENGTH, 'const count = Math.min(header >>> 1, output.length - seen)'),
          map: null,
        };
      },
    },
  };
}
