import type { SolidRegion } from '../../domain/region.js';
import type { Job } from '../../run/job.js';
import { logObjective } from '../measure.js';
import type { CheegerGoal, Refined, Solid } from '../shape.js';
import { Balance } from './balance.js';
import { descend } from './descend.js';
import type { CellMesh } from './mesh.js';
import { isWellNested } from './nesting.js';
import { prune } from './pieces.js';
import { remesh } from './remesh.js';
import { separate } from './separate.js';
import { chooseSizes } from './sizing.js';
import { fromSolids, toDrafts, toSolids } from './solids.js';
import { surveyOf } from './survey.js';
import type { Breath } from './sweep.js';

/** A round that gains less than this share of θ² has gained nothing: remeshing alone changes the value by as much. */
const NEGLIGIBLE = 1e-3;
/** Each descent goes on to this share of that. */
const DESCENT_TOLERANCE = 0.03;

/** Remeshing is repeated while it leaves more than this many times the triangles that are wanted. */
const SURPLUS = 1.6;
const MAX_THINNING_PASSES = 6;

/** Under a time limit, settling leaves the rest of the time for making its shapes admissible. */
const SETTLING_TIME_SHARE = 0.5;

export interface Rounds {
  most: number;
  /** After this many in a row without a gain, the mesh has settled. */
  patience: number;
}

class TimeIsUp extends Error {}

/** A mesh on its way down, and the best admissible shapes that it has given. */
export class Refinement {
  private readonly region: SolidRegion;
  private readonly balance: Balance;
  /** Throws once the time is up, so that no step need look at the clock. */
  private readonly pace: Breath;
  private coarseness = 1;
  private cautious = false;

  constructor(
    private readonly job: Job,
    private readonly goal: CheegerGoal,
    private mesh: CellMesh,
    public best: Refined<Solid>,
  ) {
    this.region = job.region as SolidRegion;
    this.balance = new Balance(goal, mesh.volumes.length);
    this.pace = {
      async breathe(): Promise<void> {
        await job.breathe();
        if (job.timeIsUp()) throw new TimeIsUp();
      },
    };
  }

  /** Does the work, or as much of it as there is time for. */
  async run(work: () => Promise<void>): Promise<Refined<Solid>> {
    try {
      await this.pace.breathe();
      await work();
    } catch (error) {
      if (!(error instanceof TimeIsUp)) throw error;
    }
    return this.best;
  }

  /**
   * Settles on this many triangles, and returns the value of the admissible shapes that come of it. If walls get in the
   * way of that, it starts again from the best shapes, cautiously.
   */
  async refine(triangles: number, rounds: Rounds, fractions: [number, number]): Promise<number> {
    const before = this.best.logValue;
    await this.settle(triangles, rounds, fractions);
    const reached = await this.secure();
    if (reached >= before)
      (globalThis as any).FAIL?.('    FAIL', this.cautious, Math.round(triangles), reached - before);
    if (reached === Infinity || (reached > before && !this.cautious && !this.region.convex)) {
      this.mesh = fromSolids(this.region, this.best.shapes);
      if (this.cautious || this.region.convex) return reached;
      this.cautious = true;
      return this.refine(triangles, rounds, fractions);
    }
    return reached;
  }

  /** Remeshes to about this many triangles and descends, round after round, until the value stops falling. */
  private async settle(triangles: number, { most, patience }: Rounds, [from, to]: [number, number]): Promise<void> {
    const settling = this.job.part({ timeShare: SETTLING_TIME_SHARE });
    let lowest = Infinity;
    for (let round = 1, idle = 0; round <= most && idle < patience && (round === 1 || !settling.timeIsUp()); round++) {
      await this.remesh(triangles, idle > 0 || round > most / 2);
      const score = await this.descend();
      idle = score < lowest - NEGLIGIBLE * this.coarseness ** 2 ? 0 : idle + 1;
      lowest = Math.min(lowest, score);
      this.job.show('refine', from + ((to - from) * round) / most, () => ({
        shapes: toDrafts(this.mesh, this.best.shapes),
      }));
    }
  }

  /** Makes admissible shapes of the mesh, and keeps them if they are the best. Returns their value, or ∞ if it fails. */
  async secure(): Promise<number> {
    const { pace, region } = this;
    (globalThis as any).DUMP?.(this.mesh);
    const mesh = await separate(pace, region, this.mesh, this.coarseness);
    if (!mesh) return Infinity;
    const shapes = await toSolids(pace, mesh);
    const logValue = logObjective(shapes, this.goal);
    if (!Number.isFinite(logValue) || !(await isWellNested(pace, region, mesh, shapes))) return Infinity;
    if (logValue < this.best.logValue) this.best = { ...this.best, shapes, logValue };
    return logValue;
  }

  /** Whether a piece helps its cell shows only once it has taken its shape. */
  private async remesh(triangles: number, hasTakenShape: boolean): Promise<void> {
    for (let pass = 0; pass < MAX_THINNING_PASSES; pass++) {
      let survey = await surveyOf(this.pace, this.mesh);
      const pruned = prune(this.region, survey, hasTakenShape ? this.goal.alpha : undefined);
      if (pruned !== this.mesh) survey = await surveyOf(this.pace, pruned);
      const { sizes, coarseness } = await chooseSizes(this.pace, survey, triangles);
      this.mesh = await remesh(this.pace, survey, sizes, this.cautious ? this.region : undefined);
      this.coarseness = coarseness;
      if (survey.mesh.triangles.length < SURPLUS * this.mesh.triangles.length) return;
    }
  }

  private async descend(): Promise<number> {
    const { coarseness, cautious } = this;
    const tolerance = DESCENT_TOLERANCE * NEGLIGIBLE * coarseness ** 2;
    const { mesh, score } = await descend(this.pace, this.region, this.mesh, this.balance, {
      coarseness,
      tolerance,
      cautious,
    });
    this.mesh = mesh;
    (globalThis as any).TRACE?.('  round', mesh.triangles.length / 3, coarseness, score);
    return score;
  }
}
