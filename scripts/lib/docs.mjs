import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'prettier';
import ts from 'typescript';
import { readTags } from './manifest.mjs';
import { describeOptions, parseSource } from './options.mjs';
import { root } from './paths.mjs';

const REGION = /<!-- api (\S+) -->.*?<!-- \/api -->/gs;

/** The README and the pages under docs/. */
export function readDocs() {
  const pages = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'));
  const files = ['README.md', ...pages.map((name) => `docs/${name}`)];
  return files.map((file) => ({ file, text: readFileSync(join(root, file), 'utf8') }));
}

/**
 * A region's name is `attributes` (those of every tag), a tag (its other attributes), one of `LISTS`, `options:` and a
 * problem or `common`, or an interface of src/solver/core/types.ts.
 */
export async function withApiTables(text) {
  let filled = text;
  for (const [region, name] of text.matchAll(REGION)) {
    const table = await format(markdown(rowsFor(name)), { parser: 'markdown' });
    filled = filled.replace(region, () => `<!-- api ${name} -->\n\n${table}\n<!-- /api -->`);
  }
  return filled;
}

/** For each table: where the manifest lists its items, and an item's row. */
const LISTS = {
  members: [(tag) => tag.members.filter(({ attribute }) => !attribute), memberRow],
  events: [(tag) => tag.events, ({ name, type, description }) => row({ Event: name, Class: type.text }, description)],
  parts: [(tag) => tag.cssParts, ({ name, description }) => row({ Part: name }, description)],
  'css-properties': [(tag) => tag.cssProperties, cssRow],
};

function rowsFor(name) {
  if (name.startsWith('options:')) return describeOptions(name.slice('options:'.length)).map(optionRow);
  const tags = readTags();
  const owners = (list, item) => tags.filter((tag) => list(tag).some((other) => other.name === item.name));
  if (name in LISTS) {
    const [list, toRow] = LISTS[name];
    const items = new Map(tags.flatMap(list).map((item) => [item.name, item]));
    return [...items.values()].map((item) => {
      const only = owners(list, item).map(({ tagName }) => `\`<${tagName}>\``);
      const note = only.length < tags.length ? ` Only on ${only.join(' and ')}.` : '';
      return toRow({ ...item, description: item.description + note });
    });
  }
  const tag = name === 'attributes' ? tags[0] : tags.find(({ tagName }) => tagName === name);
  if (!tag) return interfaceRows(name);
  const isShared = (attribute) => owners(({ attributes }) => attributes, attribute).length === tags.length;
  return tag.attributes.filter((attribute) => isShared(attribute) === (name === 'attributes')).map(attributeRow);
}

function optionRow({ name, type, default: initial, description }) {
  return row({ Name: name, Type: type, Default: initial }, description);
}

function attributeRow({ name, type, default: initial, description }) {
  return row({ Attribute: name, Type: type?.text.replace(' | undefined', ''), Default: initial }, description);
}

function memberRow({ kind, name, parameters = [], type, return: returned, description }) {
  const member = kind === 'method' ? `${name}(${parameters.map(({ name }) => name).join(', ')})` : name;
  return row({ Member: member, Type: (returned?.type ?? type)?.text }, description);
}

function cssRow({ name, default: initial, description }) {
  return row({ Property: name, Default: initial }, description);
}

function interfaceRows(name) {
  const { statements } = parseSource('src/solver/core/types.ts');
  const found = statements.find((node) => ts.isInterfaceDeclaration(node) && node.name.text === name);
  if (!found) throw new Error(`<!-- api ${name} --> names no table, tag or interface.`);
  return found.members.map((member) => {
    const Name = member.name.getText() + (member.questionToken ? '?' : '');
    return row({ Name, Type: member.type.getText() }, member.jsDoc?.[0].comment);
  });
}

function row(codeCells, meaning = '') {
  const cells = Object.entries(codeCells).map(([heading, code]) => [heading, code ? `\`${code}\`` : '']);
  return { ...Object.fromEntries(cells), Meaning: meaning };
}

/** A column that is empty throughout is left out. */
function markdown(rows) {
  const headings = Object.keys(rows[0]).filter((heading) => rows.some((row) => row[heading]));
  const line = (cells) => `| ${cells.map((cell) => cell.replace(/\s+/g, ' ').replaceAll('|', '\\|')).join(' | ')} |`;
  const body = rows.map((row) => headings.map((heading) => row[heading]));
  return [headings, headings.map(() => '---'), ...body].map(line).join('\n');
}
