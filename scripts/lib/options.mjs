// Reads the table of options and the table of tags, for the manifest and the manual.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tsImport } from 'tsx/esm/api';
import ts from 'typescript';
import { root } from './paths.mjs';

const { COMMON_OPTIONS, PROBLEM_OPTIONS } = await tsImport('../../src/solver/core/options.ts', import.meta.url);
export const { TAGS, attributeName } = await tsImport('../../src/tags.ts', import.meta.url);

export function parseSource(path) {
  const file = join(root, path);
  return ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true);
}

/** A problem's own options, or with `common` those of every problem. `defaults` replace the solver's. */
export function describeOptions(table, defaults = {}) {
  const options = table === 'common' ? COMMON_OPTIONS : PROBLEM_OPTIONS[table];
  const literal =
    table === 'common' ? constant('COMMON_OPTIONS') : member(constant('PROBLEM_OPTIONS'), table).initializer;
  return Object.entries(options).map(([name, option]) => {
    const { jsDoc, initializer } = member(literal, name);
    return {
      name,
      attribute: option.kind === 'data' ? undefined : attributeName(name),
      type: option.keywords?.map(toSource).join(' | ') ?? initializer.typeArguments?.[0].getText() ?? typeOf(option),
      default: toSource(defaults[name] ?? option.default),
      description: jsDoc[0].comment,
    };
  });
}

function typeOf({ kind, isLength }) {
  const number = isLength ? 'number | string' : 'number';
  return { number, list: 'number[] | string', keyword: 'string', boolean: 'boolean' }[kind];
}

function constant(name) {
  const { statements } = parseSource('src/solver/core/options.ts');
  const declarations = statements.flatMap((statement) => statement.declarationList?.declarations ?? []);
  return declarations.find((declaration) => declaration.name.text === name).initializer;
}

function member(objectLiteral, name) {
  return objectLiteral.properties.find((property) => property.name.text === name);
}

function toSource(value) {
  return typeof value === 'string' ? `'${value}'` : value?.toString();
}
