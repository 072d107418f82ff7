import type { Fence } from '../geometry/fence.js';
import type { Loop } from '../geometry/loop.js';

/** Tries changes that short moves along the normals would be slow to make, or would never make. */
export type Leap = (trials: Trials) => Promise<void>;

export interface Trials {
  /** The best loops so far. */
  readonly loops: Loop[];
  readonly fence: Fence;
  readonly alpha: number;
  /** Whether the work allowed for trials is used up. */
  readonly spent: boolean;
  /** Whether other loops measure better than `loops` as they stand, unrefined and unchecked. This costs no trial. */
  promises(loops: Loop[]): boolean;
  /** Refines other loops for up to so many rounds, and takes them in place of `loops` if they are then better. */
  attempt(loops: Loop[], rounds: number): Promise<boolean>;
  /** Where some rounds would take `loops` within another fence. The loops that it gives are not checked. */
  roam(fence: Fence): Promise<Loop[] | undefined>;
}
