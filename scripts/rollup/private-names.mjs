import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { transform } from 'esbuild';
import ts from 'typescript';
import { root } from '../lib/paths.mjs';

/**
 * Shortens the names of `private` members, which a minifier cannot tell from public ones. A name is left alone if its
 * file uses it as a property of anything but `this`, or as a string. So are those of a class that extends
 * another, and of a file that computes a member's name.
 */
export function shortenPrivateNames() {
  return {
    name: 'shorten-private-names',
    transform: {
      order: 'pre',
      async handler(source, id) {
        if (!id.endsWith('.ts') || !source.includes('private ') || source.includes('this[')) return null;
        const names = renamableNames(ts.createSourceFile(id, source, ts.ScriptTarget.Latest, true));
        if (names.length === 0) return null;
        const { code } = await transform(source, {
          loader: 'ts',
          target: 'es2022',
          tsconfigRaw: await readFile(join(root, 'tsconfig.json'), 'utf8'),
          mangleProps: new RegExp(`^(${names.join('|')})$`),
          mangleCache: Object.fromEntries(names.map((name, i) => [name, `$${i.toString(36)}`])),
        });
        return code;
      },
    },
  };
}

function renamableNames(file) {
  const declared = new Set();
  const excluded = new Set();
  (function visit(node) {
    if (ts.isStringLiteral(node)) excluded.add(node.text);
    if (ts.isIdentifier(node) && isPropertyName(node)) {
      if (isPrivateDeclaration(node.parent)) declared.add(node.text);
      else if (!isOnThis(node.parent)) excluded.add(node.text);
    }
    ts.forEachChild(node, visit);
  })(file);
  return [...declared].filter((name) => !excluded.has(name));
}

function isPropertyName(identifier) {
  const { parent } = identifier;
  if (ts.isBindingElement(parent))
    return ts.isObjectBindingPattern(parent.parent) && (parent.propertyName ?? parent.name) === identifier;
  const isMember = ts.isClassElement(parent) || ts.isParameterPropertyDeclaration(parent, parent.parent);
  return (
    parent.name === identifier &&
    (isMember || ts.isObjectLiteralElement(parent) || ts.isPropertyAccessExpression(parent))
  );
}

function isPrivateDeclaration(node) {
  const isPrivate = ts.canHaveModifiers(node) && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private;
  return isPrivate && !extendsClass(ts.findAncestor(node, ts.isClassLike));
}

function extendsClass({ heritageClauses = [] }) {
  return heritageClauses.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
}

/** `this.name`, or `const { name } = this`. */
function isOnThis(node) {
  const object = ts.isBindingElement(node) ? node.parent.parent.initializer : node.expression;
  return object?.kind === ts.SyntaxKind.ThisKeyword;
}
