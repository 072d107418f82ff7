import { logMean, sum } from '../../numbers.js';
import type { CheegerGoal, Outline } from '../shape.js';
import { admit } from './admit.js';
import type { Breathe } from './breathe.js';
import type { Fence } from './fence.js';
import type { Trials } from './leap.js';
import { countVertices, logRatio, type Loop } from './loop.js';
import { toLoops } from './outline.js';
import { dropIdlePieces, fillEmptyHoles } from './pieces.js';
import { measureCells, playRound, reachOf } from './round.js';
import type { Stage } from './schedule.js';
import { untangle } from './untangle.js';

export interface State {
  loops: Loop[];
  /** The cells' multipliers, for the largest ratio. */
  weights: number[];
  settled: boolean;
}

export interface Setting {
  goal: CheegerGoal;
  fence: Fence;
  breathe: Breathe;
  /** Hears of the loops after each round. */
  onRound?(loops: Loop[]): void;
  /** Hears of each set of admissible outlines that is reached. */
  onAdmitted(outlines: Outline[]): void;
}

interface Outcome extends State {
  /** The logarithm of the objective, but for a constant. */
  value: number;
}

// As shares of what polygons cost: a gain that counts, what the barrier may cost, and how far the largest ratio may
// stand above the weighted mean.
const LEAST_GAIN = 0.02;
const BARRIER_COST = 0.05;
const IMBALANCE = 0.1;
/** Moves this long were held back by their leeway. Such rounds are given up only after several bring no new best. */
const FULL_TRAVEL = 0.9;
const PATIENCE = 3;
/** The loops are checked after so many rounds. */
const BURST = 8;
/** Loops that fail the check are played again with half the reach, down to this share of it. */
const LEAST_BOLDNESS = 1 / 8;
/** Past the first burst, rounds × vertices / angle is held to this: coarse, small problems may travel far. */
const SPARE_WORK = 3e5;
/** For the largest ratio: the least multiplier against an even share, in angles. */
const LEAST_WEIGHT = 0.3;

/** One stage of the refinement: rounds until the loops are at rest, with leaps between. `state` stays admissible. */
export class Settling implements Trials {
  readonly fence: Fence;
  readonly alpha: number;
  private state: Outcome;
  private readonly stage: Stage;
  private readonly setting: Setting;
  private boldness = 1;
  private trialRounds = 0;

  constructor(start: State, stage: Stage, setting: Setting) {
    this.state = { ...start, value: Infinity, settled: false };
    this.stage = stage;
    this.setting = setting;
    this.alpha = stage.alpha;
    this.fence = setting.fence;
  }

  get loops(): Loop[] {
    return this.state.loops;
  }

  get spent(): boolean {
    return this.trialRounds >= this.spareRounds();
  }

  async run(): Promise<State> {
    await this.setting.breathe();
    await this.settle(BURST);
    for (const leap of this.stage.leaps) {
      await leap(this);
      await this.settle(this.spareRounds());
    }
    if (this.stage.leaps.length === 0) await this.settle(this.spareRounds());
    return this.state;
  }

  async attempt(loops: Loop[], rounds: number): Promise<boolean> {
    if (this.spent) return false;
    const outlines = await this.admit(loops);
    this.trialRounds += outlines ? rounds : 1;
    if (!outlines) return false;
    const outcome = await this.play({ ...this.state, loops: toLoops(outlines, this.fence.period) }, rounds, {
      fence: this.fence,
    });
    return outcome !== undefined && outcome.value < this.state.value - this.leastGain() && this.adopt(outcome);
  }

  async roam(fence: Fence): Promise<Loop[] | undefined> {
    if (this.spent) return;
    this.trialRounds += BURST;
    const outcome = await this.play({ ...this.state, loops: fillEmptyHoles(this.loops, fence) }, BURST, { fence });
    return outcome && untangle(outcome.loops, fence, this.setting.breathe);
  }

  private async settle(rounds: number): Promise<void> {
    for (let played = 0; played < rounds && !this.state.settled && this.boldness >= LEAST_BOLDNESS;) {
      const outcome = await this.play(this.state, BURST, this.setting);
      if (outcome && (await this.adopt(outcome))) played += BURST;
      else this.boldness /= 2;
    }
  }

  private async adopt(outcome: Outcome): Promise<boolean> {
    const outlines = await this.admit(outcome.loops);
    if (!outlines) return false;
    this.state = { ...outcome, loops: toLoops(outlines, this.fence.period) };
    this.setting.onAdmitted(outlines);
    return true;
  }

  /** Slender cells creep toward their rest by small gains, so the bar falls with the square of 4πA / P². */
  private leastGain(): number {
    const roundness = measureCells(this.loops, this.fence).map(
      ({ perimeter, area }) => (4 * Math.PI * area) / perimeter ** 2,
    );
    return LEAST_GAIN * this.stage.cost * Math.min(1, ...roundness) ** 2;
  }

  private spareRounds(): number {
    return BURST + (SPARE_WORK * this.stage.angle) / countVertices(this.loops);
  }

  private async admit(loops: Loop[]): Promise<Outline[] | undefined> {
    const { fence, breathe } = this.setting;
    const reach = reachOf(measureCells(loops, fence), this.alpha, this.stage.angle);
    return admit(await untangle(loops, fence, breathe), this.state.weights.length, fence, reach, breathe);
  }

  /** For the largest ratio this is the exponential method of multipliers: each round's shares weigh the next. */
  private async play(
    start: State,
    rounds: number,
    { fence, onRound }: Pick<Setting, 'fence' | 'onRound'>,
  ): Promise<Outcome | undefined> {
    const { boldness } = this;
    const { goal, breathe } = this.setting;
    const { angle, alpha, cost, softness, restingTravel } = this.stage;
    const k = start.weights.length;
    const isMax = goal.objective === 'max' && k > 1;
    const blend = { alpha, softness: isMax ? softness : 1, floor: angle ** 2 / k };
    let outcome = { ...start, value: Infinity, settled: false };
    let [least, idleRounds] = [Infinity, 0];
    for (let round = 0; round < rounds && !outcome.settled; round++) {
      const plan = { angle, boldness, tolerance: BARRIER_COST * cost, blend: { ...blend, weights: outcome.weights } };
      const result = await playRound(outcome.loops, plan, fence, breathe);
      if (!result) return;
      const { loops, shares, travel } = result;
      const ratios = measureCells(loops, fence).map((size) => logRatio(size, alpha));
      const value = logMean(ratios, isMax ? Infinity : 1);
      if (!Number.isFinite(value)) return;
      onRound?.(loops);
      idleRounds = value < least - this.leastGain() ? 0 : idleRounds + 1;
      least = Math.min(least, value);
      const imbalance = isMax ? value - sum(ratios.map((ratio, cell) => ratio * shares[cell])) : 0;
      const isBalanced = imbalance < IMBALANCE * cost;
      const patience = travel > FULL_TRAVEL || !isBalanced ? PATIENCE : 1;
      const done = (travel < restingTravel && isBalanced) || idleRounds >= patience;
      const kept = done ? dropIdlePieces(loops, goal.alpha, 1, fence) : loops;
      const weights = isMax ? shares.map((share) => Math.max(share, (LEAST_WEIGHT * angle) / k)) : outcome.weights;
      outcome = { loops: kept, weights, value, settled: done && kept.length === loops.length };
    }
    return outcome;
  }
}
