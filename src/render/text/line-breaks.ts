// Breaks a label into lines. Widths are estimated, so that a label is placed alike in a page and in Node.
import { LINE_HEIGHT } from './svg-text.js';

/** Lines of text, and the size of their box in ems. */
export interface TextBlock {
  lines: string[];
  width: number;
  height: number;
}

const MAX_LINES = 3;
/** Advance widths in ems, for the first class that a character is in. They are those of Helvetica, rounded up. */
const WIDTHS: [RegExp, number][] = [
  [/\p{M}/u, 0],
  [/[ fijltI.,:;'!|/]/, 0.3],
  [/[r()[\]-]/, 0.35],
  [/[mwMW%@]/, 0.9],
  [/\p{Extended_Pictographic}/u, 1.3],
  [/\p{Lu}/u, 0.73],
  [/[\0-\u2000]/, 0.58],
];
const IDEOGRAPH_WIDTH = 1;

/** The text on one line, on two, and so on, each time with the least width. Empty text has none. */
export function textBlocks(text: string): TextBlock[] {
  const words = text.match(/\S+/g) ?? [];
  return words.slice(0, MAX_LINES).map((_, index) => {
    const lines = balancedLines(words, index + 1);
    return { lines, width: Math.max(...lines.map(textWidth)), height: lines.length * LINE_HEIGHT };
  });
}

/** The font size at which a block's corners touch a circle. */
export function sizeInCircle({ width, height }: TextBlock, radius: number): number {
  return (2 * radius) / Math.hypot(width, height);
}

/** The largest of a label's layouts, up to `maxSize`. Of equal ones, the first, which has the fewest lines. */
export function largestLayout<Layout extends { size: number }>(layouts: Layout[], maxSize: number): Layout | undefined {
  const size = Math.min(maxSize, Math.max(...layouts.map((layout) => layout.size)));
  const largest = layouts.find((layout) => layout.size >= size);
  return largest && size > 0 ? { ...largest, size } : undefined;
}

function textWidth(text: string): number {
  let width = 0;
  for (const character of text) width += WIDTHS.find(([members]) => members.test(character))?.[1] ?? IDEOGRAPH_WIDTH;
  return width;
}

/** Ends each line at the word whose end is nearest to an equal part of the text that remains. */
function balancedLines(words: string[], count: number): string[] {
  if (count === 1) return [words.join(' ')];
  const widths = words.map((word) => textWidth(`${word} `));
  const target = widths.reduce((sum, width) => sum + width) / count;
  let [end, width] = [1, widths[0]];
  while (end <= words.length - count && width + widths[end] / 2 < target) width += widths[end++];
  return [words.slice(0, end).join(' '), ...balancedLines(words.slice(end), count - 1)];
}
