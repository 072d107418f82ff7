import { perAxis, type Vec3 } from '../../solver/geometry/vector.js';
import { bytesToHex, hexToBytes } from '../palette.js';

/** Red, green and blue, from 0 to 1. */
export type Rgb = Vec3;

export const WHITE: Rgb = [1, 1, 1];
export const BLACK: Rgb = [0, 0, 0];

export function hexToRgb(hex: string): Rgb {
  const bytes = hexToBytes(hex);
  return perAxis((channel) => bytes[channel] / 255);
}

export function rgbToHex(colour: Rgb): string {
  return bytesToHex(colour.map((channel) => Math.round(255 * channel)));
}
