// A baked figure: a tag that holds its result and its picture.
//
// It must pass through Markdown and template engines unchanged. CommonMark copies a block of HTML that starts with an
// opening tag alone on its line, up to the next blank line. Liquid, Hugo and Vue look for "{{" and "{%". And the page
// may declare no encoding. So there is no blank line, and braces in text and all but ASCII are escaped.
import { screenTransform, type ViewTransform } from '../render/plane/view-transform.js';
import type { DomainGeometry2D } from '../render/scene.js';
import { captionText, resultCaption } from '../render/text/caption.js';
import { parseLabels } from '../render/text/labels.js';
import { escapeXml } from '../render/text/svg-text.js';
import type { OptionTable } from '../solver/core/option-types.js';
import { optionsOf } from '../solver/core/options.js';
import type { Result } from '../solver/core/types.js';
import { attributeName, TAGS, type TagDefinition } from '../tags.js';
import type { Figure } from './figure.js';
import { DISPLAY_OPTIONS, type ExportOptions } from './options.js';
import { writeSvg } from './svg.js';

/** In CSS pixels: a tag's default width. */
const PICTURE_SIDE = 448;
/** An error ε in the ends of a semicircle moves its midpoint by about √ε, so a wall with arcs keeps more digits. */
const ARC_SUBDIVISIONS = 100;

type Attribute = [property: string, value: unknown];

export async function writeHtml(figure: Figure): Promise<string> {
  const { result, options } = figure;
  const [tag] = Object.entries<TagDefinition>(TAGS).find(
    ([, { problem, dimensions }]) => problem === result.problem && dimensions.includes(result.dimension),
  )!;
  const attributes = [...solverAttributes(result), ...displayAttributes(options)].map(
    ([name, value]) => ` ${attributeName(name)}${value === true ? '' : `="${escapeXml(attributeText(value))}"`}`,
  );
  return [
    escapeForTemplates(`<${tag}${attributes.join('')}>`),
    `<script type="application/json">${scriptJson(result)}</script>`,
    escapeForTemplates(inlineSvg(await writeSvg(figure, pictureTransform))),
    escapeForTemplates(`<noscript><p>${escapeXml(captionText(resultCaption(result, false)))}</p></noscript>`),
    `</${tag}>\n`,
  ].join('\n');
}

function pictureTransform(geometry: DomainGeometry2D): ViewTransform {
  return screenTransform(geometry, geometry.path.includes('A') ? ARC_SUBDIVISIONS : 1);
}

/** A domain that is not text, and `start`, have no attribute. The tag takes them from its result. */
function solverAttributes({ problem, input }: Result): Attribute[] {
  const entries = setOptions(optionsOf(problem), { ...input, effort: input.effort === null ? Infinity : input.effort });
  return typeof input.domain === 'string' ? [['domain', input.domain], ...entries] : entries;
}

function displayAttributes(options: ExportOptions): Attribute[] {
  const entries = setOptions(DISPLAY_OPTIONS, options);
  const labels = parseLabels(options.labels);
  return labels ? [['labels', labelsText(labels)], ...entries] : entries;
}

/** The options that have an attribute, and a value other than their default. */
function setOptions(table: OptionTable, values: object): Attribute[] {
  return Object.entries(table).flatMap(([name, option]): Attribute[] => {
    const value: unknown = values[name as keyof typeof values] ?? false;
    return option.kind === 'data' || value === false || value === option.default ? [] : [[name, value]];
  });
}

function attributeText(value: unknown): string {
  return Array.isArray(value) ? value.join(' ') : String(value);
}

/** As JSON where text with commas would not give the same names. */
function labelsText(labels: string[]): string {
  const text = labels.join(', ');
  const json = JSON.stringify(labels);
  return JSON.stringify(parseLabels(text)) === json ? text : json;
}

/** Outside its strings, JSON has no "<", and nothing but a quotation mark or "}" after a "{". */
function scriptJson(result: Result): string {
  return JSON.stringify(result).replace(
    /[<>&\u007f-\uffff]|\{(?!["}])/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function escapeForTemplates(markup: string): string {
  return markup.replace(/[{}\u007f-\u{10ffff}]/gu, (character) => `&#${character.codePointAt(0)};`);
}

/** On one line, and as wide as the text column at most. Its ids get a prefix, since a page may hold many figures. */
function inlineSvg(svg: string): string {
  const [, , width, height] = /viewBox="([^"]+)"/.exec(svg)![1].split(' ').map(Number);
  const size = `width="100%" height="${Math.ceil(PICTURE_SIDE * Math.min(1, height / width))}"`;
  const prefix = `cheeger-${hashText(svg).toString(36)}-`;
  return svg
    .replace(/[\r\n]+/g, '')
    .replace(/ width="[^"]*" height="[^"]*"/, ` role="img" ${size}`)
    .replace(/ id="|="url\(#/g, `$&${prefix}`);
}

/** The 32-bit FNV-1a hash. */
function hashText(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}
