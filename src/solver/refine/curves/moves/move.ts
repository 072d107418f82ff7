import type { CellLoop } from '../../../geometry/loops.js';
import type { InnerBoundary } from '../boundary.js';

/** Tries a non-local or topological change, which trust-region steps would make slowly or never. */
export type CurveMove = (context: MoveContext) => Promise<void>;

export interface MoveContext {
  /** The current feasible loops. */
  readonly loops: CellLoop[];
  readonly boundary: InnerBoundary;
  readonly alpha: number;
  /** Whether the budget for trial steps is used up. */
  readonly exhausted: boolean;
  /** Whether other loops, unrefined and unverified, have a lower value than `loops`. This uses no budget. */
  improves(loops: CellLoop[]): boolean;
  /** Takes up to `maxSteps` from other loops, and accepts the result in place of `loops` if it is better. */
  attempt(loops: CellLoop[], maxSteps: number): Promise<boolean>;
  /** Where some steps would take `loops` within another boundary. The result is not verified. */
  relaxWithin(boundary: InnerBoundary): Promise<CellLoop[] | undefined>;
}
