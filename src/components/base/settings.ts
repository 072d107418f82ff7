import type { PackingOptions } from '../../solver/core/types.js';

/** A tag's options: those that are set, over the defaults. It has `src` or `domain`, never both. */
export interface Settings extends Partial<Omit<PackingOptions, 'signal' | 'onProgress' | 'objective'>> {
  src?: string;
  objective?: 'sum' | 'max' | 'equal' | 'product';
}

export type OptionName = keyof Settings;

const WORDS: OptionName[] = ['domain', 'objective', 'backend', 'discretization'];

/** Frameworks pass numbers as text, and "unset" as `null` or empty text. Here all of those come to one form. */
export function readSettings(valueOf: (name: OptionName) => unknown, names: readonly OptionName[]): Settings {
  const entries = names.map((name) => [name, usualForm(name, valueOf(name))]);
  return Object.fromEntries(entries.filter(([, value]) => (value ?? '') !== ''));
}

/** Text that is no number stays text, so that the solver's refusal can quote it. */
export function toNumber(value: unknown): unknown {
  if (typeof value !== 'string') return value ?? undefined;
  if (!value.trim()) return undefined;
  return Number.isNaN(Number(value)) ? value : Number(value);
}

function usualForm(name: OptionName, value: unknown): unknown {
  // It may be a URL object, as from `new URL('sheet.svg', import.meta.url)`.
  if (name === 'src') return String(value);
  return WORDS.includes(name) ? value : toNumber(value);
}
