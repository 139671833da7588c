// A field that only one side knows would compile, and be `undefined` or refused when it is used.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { SIGNIFICANCE } from '../../../wasm/significance';

const printer = 'build/native/tests/core/print_shapes';
const unbuilt = !existsSync(printer) && !process.env.CI;
if (unbuilt) console.warn(`Skipping the comparison with the core's structs: \`npm test\` builds ${printer}.`);
const core = unbuilt ? { shapes: {} } : JSON.parse(execFileSync(printer, { encoding: 'utf8' }));

const program = ts.createProgram(['wasm/types/index.ts'], { strict: true, lib: ['lib.es2023.d.ts'], types: [] });
const checker = program.getTypeChecker();
const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile('wasm/types/index.ts')));
const declared = (name) => checker.getDeclaredTypeOfSymbol(exported.find((symbol) => symbol.name === name));

/** In the form that print_shapes.cpp gives. Any number may be null, so only the core's optionals must be nullable. */
function shapeOf(whole, theirs) {
  const type = checker.getNonNullableType(whole);
  if (theirs?.optional && type !== whole) return { optional: shapeOf(type, theirs.optional) };
  const members = type.isUnion() ? type.types : [type];
  if (members.every((member) => member.isStringLiteral())) {
    const words = members.map(({ value }) => value);
    return { words: words.sort((a, b) => theirs?.words?.indexOf(a) - theirs?.words?.indexOf(b)) };
  }
  if (type.flags & ts.TypeFlags.Boolean) return 'boolean';
  if (!(type.flags & ts.TypeFlags.Object))
    return members
      .map((each) => checker.typeToString(each))
      .sort()
      .join(' or ');
  if (type.getCallSignatures().length > 0) return 'function';
  if (checker.isArrayLikeType(type)) return { list: shapeOf(type.getNumberIndexType(), theirs?.list) };
  if (type.getStringIndexType()) return { map: shapeOf(type.getStringIndexType(), theirs?.map) };
  const fields = type
    .getProperties()
    .map((field) => [field.name, shapeOf(checker.getTypeOfSymbol(field), theirs?.fields?.[field.name])]);
  return { fields: Object.fromEntries(fields) };
}

describe.skipIf(unbuilt)('the core and its TypeScript types', () => {
  test.each(Object.keys(core.shapes))('agree on %s', (name) => {
    expect(shapeOf(declared(name), core.shapes[name])).toEqual(core.shapes[name]);
  });

  test('are compared for every result of the engine', () => {
    const results = declared('Engine')
      .getProperties()
      .flatMap((method) => checker.getTypeOfSymbol(method).getCallSignatures())
      .map((call) => checker.typeToString(call.getReturnType()).replace('[]', ''));
    expect(results.filter((name) => !(name in core.shapes))).toEqual(['number']);
  });

  test('test at the same level', () => expect(SIGNIFICANCE).toBe(core.significance));
});
