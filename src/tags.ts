// What sets the tags apart. Their options follow from `problem`, through the solver's table of options.
import type { AnyOptions, Problem } from './solver/core/options.js';

export interface TagDefinition {
  problem: Problem;
  /** The dimensions of the domains that it takes. */
  dimensions: (2 | 3)[];
  /** What a tag with no attributes solves, besides the solver's own defaults. */
  defaults: AnyOptions & { domain: string };
}

export const TAGS = {
  'cheeger-set': { problem: 'cheeger-set', dimensions: [2, 3], defaults: { domain: 'square' } },
  'cheeger-cluster': { problem: 'cheeger-cluster', dimensions: [2, 3], defaults: { domain: 'square', k: 5 } },
  'circle-packing': { problem: 'packing', dimensions: [2], defaults: { domain: 'disk', k: 19 } },
  'sphere-packing': { problem: 'packing', dimensions: [3], defaults: { domain: 'cube', k: 14 } },
  'equal-area-partition': { problem: 'partition', dimensions: [2], defaults: { domain: 'periodic', k: 16 } },
} satisfies Record<string, TagDefinition>;

/** The attribute of an option: `timeLimitMs` is `time-limit-ms`. */
export function attributeName(option: string): string {
  return option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}
