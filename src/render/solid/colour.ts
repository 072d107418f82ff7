import { triple, type Triple } from './vector.js';

/** Red, green and blue, from 0 to 1. */
export type Rgb = Triple;

export const WHITE: Rgb = [1, 1, 1];
export const BLACK: Rgb = [0, 0, 0];

export function fromHex(colour: string): Rgb {
  return triple((channel) => parseInt(colour.slice(1 + 2 * channel, 3 + 2 * channel), 16) / 255);
}

export function toHex(colour: Rgb): string {
  const bytes = colour.map((channel) => Math.round(255 * channel));
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}
