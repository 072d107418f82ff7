// A lint rule: imports run down the list of layers and form no cycle, type imports included.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import ts from 'typescript';
import { root } from '../lib/paths.mjs';

const source = join(root, 'src');

/** Its one option lists the layers from the top. Folders that share an entry may not import each other. */
export const layers = {
  meta: { type: 'problem', schema: [{ type: 'array' }] },
  create(context) {
    const [order] = context.options;
    const own = layerOf(context.filename, order);
    function check({ source: node }) {
      if (!String(node?.value).startsWith('.')) return;
      const file = resolve(context.filename, node.value);
      const other = layerOf(file, order);
      if (other.folder !== own.folder && other.rank <= own.rank) {
        context.report({ node, message: `${own.folder} may not import ${other.folder}: imports run downward.` });
      } else if (dependsOn(file, context.filename, new Set())) {
        context.report({ node, message: 'This import closes a cycle.' });
      }
    }
    return { 'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration, TSImportType': check };
  },
};

function layerOf(file, order) {
  const path = relative(source, file).replaceAll(sep, '/');
  for (const [rank, folders] of order.entries()) {
    const folder = [folders].flat().find((prefix) => path.startsWith(prefix));
    if (folder) return { folder, rank };
  }
  throw new Error(`src/${path} is in none of the layers of eslint.config.mjs.`);
}

function resolve(importer, specifier) {
  return join(dirname(importer), specifier.replace(/\.js$/, '.ts'));
}

function dependsOn(file, target, visited) {
  if (file === target) return true;
  if (visited.has(file)) return false;
  visited.add(file);
  return importsOf(file).some((next) => dependsOn(next, target, visited));
}

const imports = new Map();

function importsOf(file) {
  if (!imports.has(file)) {
    const { importedFiles } = ts.preProcessFile(existsSync(file) ? readFileSync(file, 'utf8') : '');
    const local = importedFiles.filter(({ fileName }) => fileName.startsWith('.'));
    imports.set(
      file,
      local.map(({ fileName }) => resolve(file, fileName)),
    );
  }
  return imports.get(file);
}
