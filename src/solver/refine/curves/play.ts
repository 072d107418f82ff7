import { logMean } from '../../core/objective.js';
import type { CheegerObjective } from '../../core/shape.js';
import { sum } from '../../numerics/scalars.js';
import type { Breathe } from './breathe.js';
import type { Fence } from './geometry/fence.js';
import { logRatios, measureCells, type Loop } from './geometry/loop.js';
import { dropIdlePieces } from './pieces.js';
import { playRound } from './round/round.js';
import type { Stage } from './schedule.js';

export interface State {
  loops: Loop[];
  /** The cells' multipliers, for the largest ratio. */
  weights: number[];
  /** The logarithm of the objective at the stage's α, but for a constant. */
  value: number;
  settled: boolean;
}

export interface Setting {
  stage: Stage;
  goal: CheegerObjective;
  fence: Fence;
  /** The share of their reach that vertices may use. */
  boldness: number;
  breathe: Breathe;
  onRound?(loops: Loop[]): void;
}

// As shares of what polygons cost: a gain that counts, what the barrier may cost, and how far the largest ratio may
// stand above the weighted mean.
const MIN_GAIN = 0.02;
const BARRIER_COST = 0.05;
const IMBALANCE = 0.1;
/** Moves this long were held back by their leeway. Such rounds are given up only after several bring no new best. */
const FULL_TRAVEL = 0.9;
const PATIENCE = 3;
/** The least multiplier against an even share, in angles. */
const MIN_WEIGHT = 0.3;

/**
 * Plays up to so many rounds, until the loops are at rest. It does not check them, and gives nothing if they break
 * down. For the largest ratio this is the exponential method of multipliers: each round's shares weigh the next.
 */
export async function play(start: State, rounds: number, setting: Setting): Promise<State | undefined> {
  const { stage, goal, fence, boldness, breathe } = setting;
  const { angle, alpha, cost } = stage;
  const k = start.weights.length;
  const isMax = goal.objective === 'max' && k > 1;
  const blend = { alpha, softness: isMax ? stage.softness : 1, floor: angle ** 2 / k };
  const bar = leastGain(start.loops, setting);
  let { loops, weights } = start;
  let [least, idleRounds, settled] = [Infinity, 0, false];
  for (let round = 0; round < rounds && !settled; round++) {
    const plan = { angle, boldness, tolerance: BARRIER_COST * cost, blend: { ...blend, weights } };
    const result = await playRound(loops, plan, fence, breathe);
    if (!result) return;
    const { shares, travel } = result;
    const ratios = logRatios(result.loops, fence.period, alpha);
    const value = valueOf(result.loops, setting);
    if (!Number.isFinite(value)) return;
    setting.onRound?.(result.loops);
    idleRounds = value < least - bar ? 0 : idleRounds + 1;
    least = Math.min(least, value);
    const isBalanced = !isMax || value - sum(ratios.map((ratio, cell) => ratio * shares[cell])) < IMBALANCE * cost;
    const patience = travel > FULL_TRAVEL || !isBalanced ? PATIENCE : 1;
    const resting = (travel < stage.restingTravel && isBalanced) || idleRounds >= patience;
    loops = resting ? dropIdlePieces(result.loops, goal.alpha, fence) : result.loops;
    settled = resting && loops === result.loops;
    if (isMax) weights = shares.map((share) => Math.max(share, (MIN_WEIGHT * angle) / k));
  }
  return { loops, weights, value: valueOf(loops, setting), settled };
}

/** See `State.value`. */
export function valueOf(loops: Loop[], { stage, goal, fence }: Setting): number {
  return logMean(logRatios(loops, fence.period, stage.alpha), goal.objective === 'max' ? Infinity : 1);
}

/** The gain that counts. Slender cells creep toward their rest, so it falls with the square of 4πA / P². */
export function leastGain(loops: Loop[], { stage, fence }: Setting): number {
  const roundness = measureCells(loops, fence.period).map(
    ({ perimeter, area }) => (4 * Math.PI * area) / perimeter ** 2,
  );
  return MIN_GAIN * stage.cost * Math.min(1, ...roundness) ** 2;
}
