import type { Problem } from '../../solver/types.js';
import type { OptionName, Settings } from './settings.js';

/** What sets one tag apart. */
export interface Kind {
  problem: Problem;
  /** Its options, besides those of every tag. */
  options: OptionName[];
  /** What makes a bare tag's picture. */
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

export function packingKind(dimension: 2 | 3, defaults: Settings): Kind {
  const options: Kind['options'] = ['k', 'radius', 'gap', 'margin', 'objective', 'alpha', 'start'];
  return { problem: 'packing', options, defaults, dimensions: [dimension] };
}
