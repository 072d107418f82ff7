import type { Outline } from '../../core/shape.js';
import { admit } from './admit.js';
import type { Fence } from './geometry/fence.js';
import { countVertices, measureCells, type Loop } from './geometry/loop.js';
import { toLoops } from './geometry/outline.js';
import type { Trials } from './leaps/leap.js';
import { fillEmptyHoles } from './pieces.js';
import { leastGain, play, valueOf, type Setting, type State } from './play.js';
import { reachOf } from './round/round.js';
import { untangle } from './untangle.js';

/** The loops are checked after so many rounds. */
const BURST = 8;
/** Loops that fail the check are played again with half the reach, down to this share of it. */
const MIN_BOLDNESS = 1 / 8;
/** Past the first burst, rounds × vertices / angle is held to this: coarse, small problems may travel far. */
const SPARE_WORK = 3e5;

/** One stage of the refinement: rounds until the loops are at rest, with leaps between. Its state stays admissible. */
export class Settling implements Trials {
  readonly fence: Fence;
  readonly alpha: number;
  private state: State;
  private readonly setting: Setting;
  private readonly onAdmitted: (outlines: Outline[]) => void;
  private trialRounds = 0;

  constructor(start: State, setting: Setting, onAdmitted: (outlines: Outline[]) => void) {
    this.state = { ...start, value: Infinity, settled: false };
    this.setting = { ...setting };
    this.onAdmitted = onAdmitted;
    this.alpha = setting.stage.alpha;
    this.fence = setting.fence;
  }

  get loops(): Loop[] {
    return this.state.loops;
  }

  get spent(): boolean {
    return this.trialRounds >= this.spareRounds();
  }

  async run(): Promise<State> {
    const { leaps } = this.setting.stage;
    await this.setting.breathe();
    await this.settle(leaps.length > 0 ? BURST : BURST + this.spareRounds());
    for (const leap of leaps) {
      await leap(this);
      await this.settle(this.spareRounds());
    }
    return this.state;
  }

  promises(loops: Loop[]): boolean {
    return valueOf(loops, this.setting) < valueOf(this.loops, this.setting) - leastGain(this.loops, this.setting);
  }

  async attempt(loops: Loop[], rounds: number): Promise<boolean> {
    if (this.spent) return false;
    const outlines = await admitPlayed(loops, this.state.weights.length, this.setting);
    this.trialRounds += outlines ? rounds : 1;
    const outcome = outlines && (await this.playAside(toLoops(outlines, this.fence.period), rounds, this.fence));
    const toBeat = this.state.value - leastGain(this.loops, this.setting);
    return outcome !== undefined && outcome.value < toBeat && this.adopt(outcome);
  }

  async roam(fence: Fence): Promise<Loop[] | undefined> {
    if (this.spent) return;
    this.trialRounds += BURST;
    const outcome = await this.playAside(fillEmptyHoles(this.loops, fence), BURST, fence);
    return outcome && untangle(outcome.loops, fence, this.setting.breathe);
  }

  private async settle(rounds: number): Promise<void> {
    const { setting } = this;
    for (let played = 0; played < rounds && !this.state.settled && setting.boldness >= MIN_BOLDNESS;) {
      const outcome = await play(this.state, BURST, setting);
      if (outcome && (await this.adopt(outcome))) played += BURST;
      else setting.boldness /= 2;
    }
  }

  private playAside(loops: Loop[], rounds: number, fence: Fence): Promise<State | undefined> {
    return play({ ...this.state, loops }, rounds, { ...this.setting, fence, onRound: undefined });
  }

  private async adopt(outcome: State): Promise<boolean> {
    const outlines = await admitPlayed(outcome.loops, outcome.weights.length, this.setting);
    if (!outlines) return false;
    this.state = { ...outcome, loops: toLoops(outlines, this.fence.period) };
    this.onAdmitted(outlines);
    return true;
  }

  private spareRounds(): number {
    return BURST + (SPARE_WORK * this.setting.stage.angle) / countVertices(this.loops);
  }
}

/** Admissible outlines for the loops of k cells as a round leaves them, if there are any close by. */
export async function admitPlayed(
  loops: Loop[],
  k: number,
  { stage, fence, breathe }: Setting,
): Promise<Outline[] | undefined> {
  const reach = reachOf(measureCells(loops, fence.period), stage.alpha, stage.angle);
  return admit(await untangle(loops, fence, breathe), k, fence, reach, breathe);
}
