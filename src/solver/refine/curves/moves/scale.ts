// Near the critical α the ratio depends so little on a cell's size that the noise of resampling hides a step's gain.
// These moves scale a cell about a point, which keeps its shape exactly.
import { measureShape } from '../../../core/measure.js';
import type { PlaneRegion, WallHit } from '../../../core/region.js';
import {
  groupByCell,
  isHole,
  measureLoop,
  nearestPeriods,
  pointLocator,
  withPoints,
  type CellLoop,
} from '../../../geometry/loops.js';
import type { Vec2 } from '../../../geometry/vector.js';
import { FIRST_LOG_SCALE, MIN_LOG_SCALE, MIN_WEDGE_COSINE, WEDGE_WALL_DISTANCE } from '../parameters.js';
import type { MoveContext } from './move.js';

/** Some loops, each with the point to scale it about. */
type ScalingCentres = Map<CellLoop, Vec2>;

const PARALLEL_SINE = 1e-9;

/** Moves each cell that lies in a narrow wedge toward its wide end. */
export async function scaleInWedges(context: MoveContext): Promise<void> {
  const inWedge = (cell: number): ScalingCentres | undefined => {
    const [loop, ...others] = groupByCell(context.loops)[cell];
    const apex = others.length === 0 && apexOfWedge(loop, context.boundary.region);
    return apex ? new Map([[loop, apex]]) : undefined;
  };
  if (context.boundary.period) return;
  for (const cell of groupByCell(context.loops).keys())
    await searchScale(context, () => inWedge(cell), FIRST_LOG_SCALE, MIN_LOG_SCALE.wedge);
}

/** On a torus one cell may surround the others. It then gains from their shrinking, by orders of magnitude. */
export async function shrinkInclusions(context: MoveContext): Promise<void> {
  const { period } = context.boundary;
  const inclusions = (): ScalingCentres | undefined => {
    const centres: ScalingCentres = new Map();
    for (const hole of context.loops.filter(isHole)) {
      const locate = pointLocator([hole.points], period);
      const [x, y] = centreOf(hole);
      for (const loop of context.loops.filter((other) => other === hole || locate(other.points[0], other.points[1]))) {
        const [shiftX, shiftY] = nearestPeriods(loop.points[0] - x, loop.points[1] - y, period);
        centres.set(loop, [x + shiftX, y + shiftY]);
      }
    }
    return centres.size > 0 ? centres : undefined;
  };
  if (period) await searchScale(context, inclusions, -FIRST_LOG_SCALE, MIN_LOG_SCALE.inclusion);
}

/** Scales by exp(logScale) while that gains, and halves `logScale` when it does not. */
async function searchScale(
  context: MoveContext,
  findCentres: () => ScalingCentres | undefined,
  first: number,
  min: number,
): Promise<void> {
  for (let logScale = first; Math.abs(logScale) > min && !context.exhausted;) {
    const centres = findCentres();
    if (!centres) return;
    const factor = Math.exp(logScale);
    const scaled = context.loops.map((loop) => {
      const about = centres.get(loop);
      return about
        ? withPoints(
            loop,
            loop.points.map((at, i) => about[i % 2] + factor * (at - about[i % 2])),
          )
        : loop;
    });
    if (!(await context.attempt(scaled, 1))) logScale /= 2;
  }
}

/** Where the tangents to the walls on either side of a loop meet, if they are nearly parallel. */
function apexOfWedge(loop: CellLoop, region: PlaneRegion): Vec2 | undefined {
  const { perimeter, area } = measureLoop(loop);
  const [x, y] = centreOf(loop);
  const hits: WallHit[] = [];
  const count = region.nearWalls(x, y, 0, (WEDGE_WALL_DISTANCE * 2 * area) / perimeter, hits);
  const [a, ...others] = hits.slice(0, count).sort((p, q) => p.signedDistance - q.signedDistance);
  const b = others.find(({ nx, ny }) => nx * a.nx + ny * a.ny < -MIN_WEDGE_COSINE);
  const sine = b ? a.nx * b.ny - a.ny * b.nx : 0;
  if (!b || Math.abs(sine) < PARALLEL_SINE) return;
  return [
    x - (a.signedDistance * b.ny - b.signedDistance * a.ny) / sine,
    y - (b.signedDistance * a.nx - a.signedDistance * b.nx) / sine,
  ];
}

function centreOf({ points }: CellLoop): number[] {
  return measureShape({ pieces: [[points]], cutLength: 0 }).centre;
}
