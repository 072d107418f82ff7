// Text in an SVG document. It is escaped, since it may be the user's.
import { LABEL_COLOUR } from '../palette.js';

/** A label's lines, centred on (x, y). `size` is the font size. */
export interface PlacedLabel {
  cell: number;
  x: number;
  y: number;
  size: number;
  lines: string[];
}

export const LABEL_FONT = 'Helvetica, Arial, sans-serif';
/** In ems. */
export const LINE_HEIGHT = 1.15;

/** How far a line's baseline lies below the label's centre, in ems. */
export function baselineOffset(line: number, { lines }: PlacedLabel): number {
  return (line - (lines.length - 1) / 2) * LINE_HEIGHT + 0.35;
}

/** The document's text alternative. */
export function titleElement(text: string): string {
  return `<title>${escapeXml(text)}</title>`;
}

/** `labels` are in the document's user units. Each is scaled by a transform, since browsers limit font sizes. */
export function labelElements(labels: PlacedLabel[]): string {
  const elements = labels.map((label) => {
    const spans = label.lines.map(
      (line, i) => `<tspan x="0" y="${Math.round(100 * baselineOffset(i, label))}">${escapeXml(line)}</tspan>`,
    );
    return `<text transform="${labelTransform(label)}">${spans.join(' ')}</text>`;
  });
  const style = `font-family="${LABEL_FONT}" font-size="100" text-anchor="middle" fill="${LABEL_COLOUR}" stroke="none"`;
  return labels.length ? `<g id="labels" ${style}>${elements.join('\n')}</g>` : '';
}

/** For text whose font size is 100. */
export function labelTransform({ x, y, size }: PlacedLabel): string {
  return `translate(${x} ${y}) scale(${(size / 100).toPrecision(4)})`;
}

/** XML cannot hold control characters, even as references. */
export function escapeXml(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
