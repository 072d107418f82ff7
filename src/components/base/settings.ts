import type { Option } from '../../solver/core/option-types.js';
import { LIST_OBJECTIVES, optionsOf, type AnyOptions } from '../../solver/core/options.js';
import type { DomainInput } from '../../solver/core/types.js';
import type { TagDefinition } from '../../tags.js';

/** A tag's options: those that are set, over the defaults. It has `src` or `domain`, never both. */
export interface Settings extends AnyOptions {
  domain?: DomainInput;
  src?: string;
}

/** Each of these replaces a tag's default k. */
const IN_PLACE_OF_K = ['radius', 'diameter', 'radii', 'diameters', 'weights', 'start'];

const CANONICAL_FORMS: Partial<Record<Option['kind'], (value: unknown) => unknown>> = {
  number: toNumber,
  // Empty text is an attribute that is present, and off is the same as not set.
  boolean: (value) => (value === '' || (value && value !== 'false') ? true : undefined),
};

/**
 * The settings in one canonical form, so that equal settings are equal as data: frameworks pass numbers as text and
 * "unset" as `null` or empty text, and an option set to its default must equal one that is not set.
 */
export function readSettings({ problem, defaults }: TagDefinition, valueOf: (name: string) => unknown): Settings {
  const given = (name: string, convert = (value: unknown) => value): unknown => {
    const value = convert(valueOf(name));
    return value === null || value === '' ? undefined : value;
  };
  // `src` may be a URL object, as from `new URL('sheet.svg', import.meta.url)`.
  const src = valueOf('src');
  const settings: Record<string, unknown> = src ? { src: String(src) } : { domain: given('domain') ?? defaults.domain };
  const countIsImplied = IN_PLACE_OF_K.some((name) => given(name, toNumber) !== undefined);
  for (const [name, option] of Object.entries(optionsOf(problem))) {
    const tagDefault = name === 'k' && countIsImplied ? undefined : defaults[name as keyof AnyOptions];
    const value = given(name, CANONICAL_FORMS[option.kind]) ?? tagDefault ?? option.default;
    if (value !== undefined) settings[name] = value;
  }
  if (hasSizes(settings) && !given('objective')) settings.objective = LIST_OBJECTIVES[0];
  return settings;
}

/** Whether a packing asks for the most balls of one size. */
export function asksForCount({ radius, diameter }: Settings): boolean {
  return (radius ?? diameter) !== undefined;
}

/** Whether a packing has a list of sizes. */
export function hasSizes({ radii, diameters }: Settings): boolean {
  return (radii ?? diameters) !== undefined;
}

/** Other text stays text: the solver reads its fraction or unit, or quotes it in an error. */
export function toNumber(value: unknown): unknown {
  if (typeof value !== 'string') return value ?? undefined;
  if (!value.trim()) return undefined;
  return Number.isNaN(Number(value)) ? value : Number(value);
}
