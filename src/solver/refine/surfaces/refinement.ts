import type { Job } from '../../core/job.js';
import { logObjective } from '../../core/objective.js';
import type { SolidRegion } from '../../core/region.js';
import { untilDeadline, type Scheduler } from '../../core/scheduler.js';
import type { CheegerObjective, RefinedShapes, Solid } from '../../core/shape.js';
import { snapToRidges } from './creases.js';
import { descend, type Descent } from './descend.js';
import { alignEdges } from './flips.js';
import type { CellMesh } from './mesh.js';
import { isWellNested } from './nesting.js';
import type { Measures } from './objective.js';
import { prune } from './pieces.js';
import { remesh } from './remesh.js';
import { landmarksOf, ridgesOf } from './ridges.js';
import { separate } from './separate.js';
import { chooseSizes } from './sizing.js';
import { fromSolids, toDrafts, toSolids } from './solids.js';
import { surveyOf } from './survey.js';

/** A round that gains less than this share of θ² has gained nothing: remeshing alone changes the value by as much. */
const NEGLIGIBLE = 1e-3;
/** Each descent goes on to this share of that. */
const DESCENT_TOLERANCE = 0.06;

/** A level that loses more than this share of θ², which is about its whole error, has been spoilt. */
const SPOILT = 0.02;

/** Remeshing is repeated while each pass thins the mesh by more than this factor. */
const SURPLUS = 1.6;
const MAX_THINNING_PASSES = 6;

/** Under a time limit, settling leaves the rest of the time for making its shapes admissible. */
const SETTLING_TIME_SHARE = 0.5;

/** How many triangles to spend on cells of these measures. */
export type Budget = (cells: Measures) => number;

export interface Rounds {
  most: number;
  /** After this many in a row without a gain, the mesh has settled. */
  patience: number;
}

/** A mesh on its way down, and the best admissible shapes that it has given. */
export class Refinement {
  /** The last settled mesh, if it could not be made admissible. */
  tangled: CellMesh | undefined;

  private readonly job: Job;
  private readonly goal: CheegerObjective;
  private readonly region: SolidRegion;

  private scheduler: Scheduler;
  private best: RefinedShapes<Solid>;
  private mesh: CellMesh;
  private shares: number[];
  private coarseness = 1;
  private isUnderWay = true;
  /** The walls, once every edit must be checked against them. */
  private guard: SolidRegion | undefined;

  constructor(job: Job, goal: CheegerObjective, mesh: CellMesh, best: RefinedShapes<Solid>) {
    this.job = job;
    this.goal = goal;
    this.region = job.region as SolidRegion;
    this.shares = mesh.volumes.map(() => 1 / mesh.volumes.length);
    this.scheduler = job;
    this.best = best;
    this.mesh = mesh;
  }

  /** Does the work, or as much of it as there is time for, and gives the best shapes. */
  async run(work: () => Promise<void>): Promise<RefinedShapes<Solid>> {
    await untilDeadline(this.job, (scheduler) => {
      this.scheduler = scheduler;
      return work();
    });
    return this.best;
  }

  /**
   * Settles on about this many triangles, and returns the value of the admissible shapes that come of it, or ∞. If the
   * walls of a non-convex domain spoil that, it starts again from the best shapes, under guard.
   */
  async refine(triangles: Budget, rounds: Rounds, fractions: [number, number]): Promise<number> {
    const { scheduler, region } = this;
    const before = this.best.logValue;
    const settling = this.job.subJob({ timeFraction: SETTLING_TIME_SHARE, progress: fractions });
    const settled = await this.settle(settling, triangles, rounds);
    let reached = Infinity;
    if (!settling.shouldStop()) {
      const aligned = await this.descend(await alignEdges(scheduler, settled, this.guard), true);
      reached = await this.secure(aligned.mesh);
    }
    if (reached === Infinity) reached = await this.secure(settled.mesh);
    this.tangled = reached === Infinity ? settled.mesh : undefined;
    const needsGuard = reached > before + SPOILT * this.coarseness ** 2 && !region.convex && !this.guard;
    if (needsGuard || reached === Infinity) this.mesh = fromSolids(region, this.best.shapes);
    if (!needsGuard) return reached;
    this.guard = region;
    return this.refine(triangles, rounds, fractions);
  }

  /** Makes admissible shapes of a mesh, and keeps them if they are the best. Returns their value, or ∞ if it fails. */
  async secure(rough: CellMesh): Promise<number> {
    const { scheduler, region } = this;
    const mesh = await separate(scheduler, region, rough, this.coarseness);
    if (!mesh) return Infinity;
    const shapes = await toSolids(scheduler, mesh);
    const logValue = logObjective(shapes, this.goal);
    if (!Number.isFinite(logValue) || !(await isWellNested(scheduler, region, mesh, shapes))) return Infinity;
    if (logValue < this.best.logValue) this.best = { ...this.best, shapes, logValue };
    return logValue;
  }

  /** Remeshes and descends, round after round, until the value stops falling. */
  private async settle(job: Job, triangles: Budget, { most, patience }: Rounds): Promise<Descent> {
    let [lowest, idle] = [Infinity, 0];
    for (let round = 1; ; round++) {
      // Whether a piece helps its cell shows only once it has taken its shape.
      await this.remesh(triangles, idle > 0 || round > most / 2 ? this.goal.alpha : undefined);
      const descent = await this.descend(this.mesh);
      this.mesh = descent.mesh;
      job.report('refine', round / most, () => ({
        shapes: toDrafts(this.mesh, this.best.shapes),
      }));
      idle = descent.score < lowest - NEGLIGIBLE * this.coarseness ** 2 ? 0 : idle + 1;
      lowest = Math.min(lowest, descent.score);
      if (round === most || idle === patience || job.shouldStop()) return descent;
    }
  }

  private async remesh(triangles: Budget, pruningAlpha: number | undefined): Promise<void> {
    const { scheduler } = this;
    for (let pass = 0; pass < MAX_THINNING_PASSES; pass++) {
      let survey = await surveyOf(scheduler, this.mesh);
      const pruned = prune(survey, await landmarksOf(scheduler, this.region), pruningAlpha);
      if (pruned !== this.mesh) survey = await surveyOf(scheduler, pruned);
      const ridges = this.region.convex || this.guard ? undefined : (await ridgesOf(scheduler, this.region)).sharp;
      const creases = ridges?.ends.length
        ? { ridges, holds: await snapToRidges(scheduler, ridges, survey) }
        : undefined;
      const { sizes, coarseness } = await chooseSizes(scheduler, survey, triangles(survey), creases?.holds);
      this.mesh = await remesh(scheduler, survey, sizes, this.guard, creases);
      this.coarseness = coarseness;
      if (pruned.triangles.length < SURPLUS * this.mesh.triangles.length) return;
    }
  }

  /** Edges are kept apart only in the last descent: that costs more, and stops cells sliding over each other. */
  private async descend(mesh: CellMesh, withEdges = false): Promise<Descent> {
    const { scheduler, region, goal, shares, coarseness, isUnderWay } = this;
    const tolerance = DESCENT_TOLERANCE * NEGLIGIBLE * coarseness ** 2;
    const descent = await descend(scheduler, region, mesh, {
      goal,
      shares,
      coarseness,
      tolerance,
      isUnderWay,
      withEdges,
      guarded: Boolean(this.guard),
    });
    this.isUnderWay = descent.isUnderWay;
    // Multipliers learnt from cells that are still moving would overshoot.
    if (!descent.isUnderWay) this.shares = descent.forces.shares;
    return descent;
  }
}
