/** Mid-tones of similar lightness, so that one palette serves both light and dark pages. */
export const PALETTE = ['#6ba3d6', '#eba45f', '#6dbb9a', '#df7f82', '#a48fd1', '#d9c664', '#63bfcc', '#d793bd'];

/** The colour of lines in a file. It is visible on both white and black. */
export const NEUTRAL_INK = '#5d6672';
export const EXACT_COLOUR = '#e0452b';
/** Labels lie on the cells, whose colours are light on any page. */
export const LABEL_COLOUR = '#10151c';

/** The page's background shows through a little, which lightens the palette on white and darkens it on black. */
export const FILL_OPACITY = 0.85;
export const DOMAIN_OPACITY = 0.06;

/** The values of the CSS properties `--cheeger-color-N` and `--cheeger-ink` (the colour of lines), as `#rrggbb`. */
export interface ThemeColours {
  palette: string[];
  ink: string;
}

/** Red, green and blue, from 0 to 255. */
export function hexToBytes(hex: string): number[] {
  return [1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16));
}

export function bytesToHex(bytes: number[]): string {
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}

/** Any computed CSS colour as `#rrggbb`, which every program that reads SVG understands. */
export function toHex(colour: string): string {
  return bytesToHex(/^rgba?\((\d+), (\d+), (\d+)/.exec(colour)?.slice(1).map(Number) ?? resolveOnCanvas(colour));
}

/** Converts from any colour space to sRGB, by filling a pixel and reading it back. */
function resolveOnCanvas(colour: string): number[] {
  const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })!;
  context.fillStyle = colour;
  context.fillRect(0, 0, 1, 1);
  return [...context.getImageData(0, 0, 1, 1).data.subarray(0, 3)];
}
