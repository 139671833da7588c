import { dirname, relative, resolve, sep } from 'node:path';

/** An ESLint rule. Its option maps each folder to the other folders that it may import from. */
export const importDirection = {
  meta: {
    type: 'problem',
    schema: [{ type: 'object' }],
    messages: { backwards: '{{from}}/ may not import from {{to}}/: imports point only towards core/.' },
  },
  create(context) {
    const [layers] = context.options;
    const layerOf = (file) => {
      const path = relative(context.cwd, file).split(sep).join('/');
      return Object.keys(layers).find((layer) => `${path}/`.startsWith(`${layer}/`));
    };
    const from = layerOf(context.filename);

    function check({ source }) {
      if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
      const to = layerOf(resolve(dirname(context.filename), source.value));
      if (from && to && to !== from && !layers[from].includes(to)) {
        context.report({ node: source, messageId: 'backwards', data: { from, to } });
      }
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
