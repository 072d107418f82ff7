/** Mid-tones of like lightness, so that one set serves light pages and dark ones. */
export const PALETTE = ['#6ba3d6', '#eba45f', '#6dbb9a', '#df7f82', '#a48fd1', '#d9c664', '#63bfcc', '#d793bd'];

/** Lines in a file, which may be opened on white or on black. */
export const NEUTRAL_INK = '#5d6672';
export const EXACT_COLOUR = '#e0452b';

/** Lets a little of the page through, which softens the palette on white and dims it on black. */
export const FILL_OPACITY = 0.85;
export const DOMAIN_OPACITY = 0.06;

/** Colours as `#rrggbb`. */
export interface ThemeColours {
  palette: string[];
  ink: string;
}

export function channelsOf(hex: string): number[] {
  return [1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16));
}

/** Any CSS colour as `#rrggbb`, which every viewer and cutter reads. */
export function toHex(colour: string): string {
  const channels = /^rgba?\((\d+), (\d+), (\d+)/.exec(colour)?.slice(1) ?? paintedChannels(colour);
  return `#${channels.map((channel) => Number(channel).toString(16).padStart(2, '0')).join('')}`;
}

function paintedChannels(colour: string): number[] {
  const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })!;
  context.fillStyle = colour;
  context.fillRect(0, 0, 1, 1);
  return [...context.getImageData(0, 0, 1, 1).data.subarray(0, 3)];
}
