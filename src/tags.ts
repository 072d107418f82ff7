// What sets the tags apart. Their options follow from `problem`, through the solver's table of options.
import { CheegerError } from './solver/core/errors.js';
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

export type TagName = keyof typeof TAGS;

export function checkDimension({ problem, dimensions }: TagDefinition, tag: string, dimension: 2 | 3): void {
  if (dimensions.includes(dimension)) return;
  const [needed, other] = dimension === 3 ? ['a plane', 'sphere-packing'] : ['a solid', 'circle-packing'];
  const advice = problem === 'packing' ? ` Use <${other}> for it.` : '';
  throw new CheegerError('invalid-domain', `<${tag}> needs ${needed} domain, but this one is ${dimension}D.${advice}`);
}

/** The attribute of an option: `timeLimitMs` is `time-limit-ms`. */
export function attributeName(option: string): string {
  return option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}
