import type { Problem } from '../../solver/core/types.js';
import type { OptionName, Settings } from './settings.js';

/** What sets one tag apart. */
export interface Kind {
  problem: Problem;
  /** Its options, besides those of every tag. */
  options: OptionName[];
  /** What makes a bare tag's picture, and the solver's defaults for its own options. */
  defaults: Settings;
  /** The dimensions of the domains that it takes. */
  dimensions: (2 | 3)[];
}

export const COMMON_OPTIONS: OptionName[] = [
  'seed',
  'effort',
  'timeLimitMs',
  'backend',
  'resolution',
  'epsilon',
  'p',
  'discretization',
];

/** The solver's own, spelt out so that an option which is set to its default equals one that is not set. */
export const COMMON_DEFAULTS: Settings = { seed: 1, effort: 1, backend: 'auto', discretization: 'grid' };

export function packingKind(dimension: 2 | 3, bare: Settings): Kind {
  const options: Kind['options'] = ['k', 'radius', 'gap', 'margin', 'objective', 'alpha', 'start'];
  const defaults: Settings = { ...bare, gap: 0, margin: 0, objective: 'equal' };
  return { problem: 'packing', options, defaults, dimensions: [dimension] };
}
