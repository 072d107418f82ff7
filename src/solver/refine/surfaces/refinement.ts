// One level of the refinement, at a fixed number of triangles:
//   1. alternate remeshing (remesh/) with a trust-region descent (descent/), until the value stops falling;
//   2. flip edges where that lowers the objective, and descend once more;
//   3. restore and verify feasibility (feasibility/). Only a mesh that passes can become the result.
import type { Job } from '../../core/job.js';
import { logObjective } from '../../core/objective.js';
import type { SolidRegion } from '../../core/region.js';
import type { Scheduler } from '../../core/scheduler.js';
import type { CheegerObjective, RefinedShapes, Solid } from '../../core/shape.js';
import { wallFeaturesOf, wallPointsOf } from './constraints/reflex-edges.js';
import { descend, type DescentResult } from './descent/descend.js';
import type { DescentState } from './descent/objective.js';
import { isCorrectlyNested } from './feasibility/nesting.js';
import { restoreFeasibility } from './feasibility/restore.js';
import type { CellMesh } from './mesh/cell-mesh.js';
import { computeGeometry, type CellMeasures, type MeshGeometry } from './mesh/geometry.js';
import { removePieces } from './mesh/pieces.js';
import {
  heuristics,
  ITERATION_TIME_FRACTION,
  MAX_COARSENING_PASSES,
  MAX_LEVEL_INCREASE,
  MIN_COARSENING_RATIO,
  MIN_LEVEL_DECREASE,
  type LevelLimits,
} from './parameters.js';
import { snapToReflexEdges, type CreaseConstraints } from './remesh/creases.js';
import { alignEdges } from './remesh/flips.js';
import { remesh } from './remesh/remesh.js';
import { computeSizingField } from './remesh/sizing.js';
import { fromSolids, toPreview, toSolids } from './solids.js';

export interface Level extends LevelLimits {
  /** How many triangles to spend on cells of these measures. */
  triangles: (cells: CellMeasures) => number;
  /** The level's range of the job's progress. */
  progress: [from: number, to: number];
}

/** The current mesh, which may be slightly infeasible, and the best feasible shapes so far, if there are any. */
export class SurfaceRefinement {
  /** The last level's mesh, if its feasibility could not be restored. */
  infeasibleMesh: CellMesh | undefined;

  private geometry: MeshGeometry | undefined;
  private readonly region: SolidRegion;
  private readonly state: DescentState;

  constructor(
    private readonly job: Job,
    objective: CheegerObjective,
    private mesh: CellMesh,
    public best: RefinedShapes<Solid>,
  ) {
    this.region = job.region as SolidRegion;
    const weights = mesh.volumes.map(() => 1 / mesh.volumes.length);
    this.state = { objective, weights, normalDeviation: 1, isFarFromStationary: true, isSafeguarded: false };
  }

  /**
   * Returns the log value of the level's feasible shapes, or ∞. A level that fails in a non-convex domain may have
   * passed through a thin wall, so it is repeated from the best shapes with safeguarded moves.
   */
  async solveLevel(scheduler: Scheduler, level: Level): Promise<number> {
    const { region, state } = this;
    const before = this.best.logValue;
    const job = this.job.subJob({ timeFraction: ITERATION_TIME_FRACTION, progress: level.progress });
    const last = await this.iterate(scheduler, job, level);
    let logValue = Infinity;
    if (!job.shouldStop()) {
      // Edge–edge contacts are costly, and stop cells sliding past each other, so only this descent has them.
      const { geometry } = await this.descendAligned(scheduler, last, heuristics.edgeContacts);
      logValue = await this.submit(scheduler, geometry.mesh);
    }
    if (logValue === Infinity) logValue = await this.submit(scheduler, last.geometry.mesh);
    this.infeasibleMesh = logValue === Infinity ? last.geometry.mesh : undefined;

    if (!this.best.shapes.length) return logValue;
    const hasFailed = logValue > before + MAX_LEVEL_INCREASE * state.normalDeviation ** 2;
    const shouldRepeat = heuristics.wallSafeguard && hasFailed && !region.convex && !state.isSafeguarded;
    if (shouldRepeat || this.infeasibleMesh) this.mesh = fromSolids(region, this.best.shapes);
    if (!shouldRepeat) return logValue;
    state.isSafeguarded = true;
    return this.solveLevel(scheduler, level);
  }

  /** Steps 1 and 2 alone, for a level that only prepares the next. Returns the log value of its mesh, which is not verified. */
  async prepareLevel(scheduler: Scheduler, level: Level): Promise<number> {
    const last = await this.iterate(scheduler, this.job.subJob({ progress: level.progress }), level);
    return (await this.descendAligned(scheduler, last, false)).logValue;
  }

  /** Makes feasible shapes of a mesh, and keeps them if they are the best. Returns their log value, or ∞. */
  async submit(scheduler: Scheduler, candidate: CellMesh): Promise<number> {
    const { region, state } = this;
    const mesh = await restoreFeasibility(scheduler, region, candidate, state.normalDeviation);
    if (!mesh) return Infinity;
    const shapes = await toSolids(scheduler, mesh);
    const logValue = logObjective(shapes, state.objective);
    if (!Number.isFinite(logValue) || !(await isCorrectlyNested(scheduler, region, mesh, shapes))) return Infinity;
    if (logValue < this.best.logValue) this.best = { ...this.best, shapes, logValue };
    return logValue;
  }

  /** The walls, if each edit must be tested against them. */
  private get walls(): SolidRegion | undefined {
    return this.state.isSafeguarded ? this.region : undefined;
  }

  /** At `job`'s deadline this returns the last iterate. At the later one of `scheduler`, it throws. */
  private async iterate(scheduler: Scheduler, job: Job, level: Level): Promise<DescentResult> {
    const { maxIterations, patience } = level;
    let [lowest, stalled] = [Infinity, 0];
    for (let iteration = 1; ; iteration++) {
      // Whether a piece lowers its cell's ratio shows only once it has nearly converged.
      await this.remesh(scheduler, level, stalled > 0 || iteration > maxIterations / 2);
      const result = await this.descend(scheduler, this.mesh, false);
      this.mesh = result.geometry.mesh;
      this.geometry = result.geometry;
      job.report('refine', iteration / maxIterations, () => ({ shapes: toPreview(this.mesh, this.best.shapes) }));
      stalled = result.logValue < lowest - MIN_LEVEL_DECREASE * this.state.normalDeviation ** 2 ? 0 : stalled + 1;
      lowest = Math.min(lowest, result.logValue);
      if (iteration === maxIterations || stalled === patience || job.shouldStop()) return result;
    }
  }

  private async remesh(scheduler: Scheduler, level: Level, isNearlyConverged: boolean): Promise<void> {
    const { region, state } = this;
    const alpha = heuristics.pieceRemoval && isNearlyConverged ? state.objective.alpha : undefined;
    for (let pass = 0; pass < MAX_COARSENING_PASSES; pass++) {
      let geometry = this.geometry?.mesh === this.mesh ? this.geometry : await computeGeometry(scheduler, this.mesh);
      const kept = removePieces(geometry, await wallPointsOf(scheduler, region), alpha);
      if (kept !== this.mesh) geometry = await computeGeometry(scheduler, kept);
      const creases = await this.findCreases(scheduler, geometry);
      const sizing = await computeSizingField(scheduler, geometry, level.triangles(geometry), creases?.pins);
      this.mesh = await remesh(scheduler, geometry, sizing.sizes, this.walls, creases);
      state.normalDeviation = sizing.normalDeviation;
      if (kept.triangles.length < MIN_COARSENING_RATIO * this.mesh.triangles.length) return;
    }
  }

  private async findCreases(scheduler: Scheduler, geometry: MeshGeometry): Promise<CreaseConstraints | undefined> {
    if (!heuristics.creases || this.region.convex || this.state.isSafeguarded) return undefined;
    const { sharp } = await wallFeaturesOf(scheduler, this.region);
    if (!sharp.ends.length) return undefined;
    return { reflexEdges: sharp, pins: await snapToReflexEdges(scheduler, sharp, geometry) };
  }

  private async descendAligned(
    scheduler: Scheduler,
    last: DescentResult,
    withEdgeContacts: boolean,
  ): Promise<DescentResult> {
    const aligned = heuristics.edgeAlignment ? await alignEdges(scheduler, last, this.walls) : last.geometry.mesh;
    return this.descend(scheduler, aligned, withEdgeContacts);
  }

  private async descend(scheduler: Scheduler, mesh: CellMesh, withEdgeContacts: boolean): Promise<DescentResult> {
    const result = await descend(scheduler, this.region, mesh, this.state, withEdgeContacts);
    this.state.isFarFromStationary = result.isFarFromStationary;
    // Multipliers estimated far from a stationary point would overshoot.
    if (!result.isFarFromStationary) this.state.weights = result.weights;
    return result;
  }
}
