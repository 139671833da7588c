import type { Plugin } from 'vite';

const SCALE = /^class (\w+Scale) extends [^]*?^\}$/gm;

/** Chart.js's scales read defaults as they are defined, so a bundler would keep those that are never used. */
export function withoutUnusedScales(): Plugin {
  return {
    name: 'arosm:without-unused-scales',
    transform: {
      filter: { id: /\/chart\.js\/dist\/chart\.js/ },
      handler: (source) => ({ code: source.replace(SCALE, 'const $1 = /* @__PURE__ */ (() => $&)();'), map: null }),
    },
  };
}
