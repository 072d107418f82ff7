import { perAxis, type Vec3 } from '../../solver/geometry/vector.js';
import { channelsOf, toHex } from '../palette.js';

/** Red, green and blue, from 0 to 1. */
export type Rgb = Vec3;

export const WHITE: Rgb = [1, 1, 1];
export const BLACK: Rgb = [0, 0, 0];

export function rgbOf(hex: string): Rgb {
  const channels = channelsOf(hex);
  return perAxis((channel) => channels[channel] / 255);
}

export function hexOf(colour: Rgb): string {
  return toHex(`rgb(${colour.map((channel) => Math.round(255 * channel)).join(', ')})`);
}
