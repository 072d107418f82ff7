// Near the critical α a cell gains so little by its size that the noise of redrawing hides a round's gain. These leaps
// scale it about a point, which changes nothing else.
import { measureShape } from '../../../core/measure.js';
import type { PlaneRegion, WallHit } from '../../../core/region.js';
import type { Vec2 } from '../../../geometry/vector.js';
import { groupByCell, locator, measureLoop, nearestShift, wraps, type Loop } from '../geometry/loop.js';
import type { Trials } from './leap.js';

/** Some loops, each with the point to scale it about. */
type Focus = Map<Loop, Vec2>;

/** The logarithm of the first factor that is tried, and of the last. */
const FIRST_STRIDE = 0.5;
const MIN_STRIDE = { wedge: 1e-4, drop: 0.1 };
/** Two walls make a wedge if the cosine between their normals is below minus this. Wider ones need no leap. */
const OPPOSED = 0.99;
const PARALLEL_SINE = 1e-9;
/** A cell lies in a wedge if both walls are within so many times its 2A / P of its centre. */
const WEDGE_REACH = 1.2;

/** Moves each cell that lies in a narrow wedge toward its wide end. */
export async function climbWedges(trials: Trials): Promise<void> {
  const inWedge = (cell: number): Focus | undefined => {
    const [loop, ...others] = groupByCell(trials.loops)[cell];
    const apex = others.length === 0 && apexOfWedge(loop, trials.fence.region);
    return apex ? new Map([[loop, apex]]) : undefined;
  };
  if (trials.fence.period) return;
  for (const cell of groupByCell(trials.loops).keys())
    await zoom(trials, () => inWedge(cell), FIRST_STRIDE, MIN_STRIDE.wedge);
}

/** On a torus one cell may surround the others. It then gains from their shrinking, by orders of magnitude. */
export async function shrinkDrops(trials: Trials): Promise<void> {
  const { period } = trials.fence;
  const drops = (): Focus | undefined => {
    const focus: Focus = new Map();
    for (const hole of trials.loops.filter((loop) => !wraps(loop) && measureLoop(loop).area < 0)) {
      const locate = locator([hole.points], period);
      const [x, y] = centreOf(hole);
      for (const loop of trials.loops.filter((other) => other === hole || locate(other.points[0], other.points[1]))) {
        const [shiftX, shiftY] = nearestShift(loop.points[0] - x, loop.points[1] - y, period);
        focus.set(loop, [x + shiftX, y + shiftY]);
      }
    }
    return focus.size > 0 ? focus : undefined;
  };
  if (period) await zoom(trials, drops, -FIRST_STRIDE, MIN_STRIDE.drop);
}

/** Scales by exp(stride) for as long as that gains, and then by ever less. */
async function zoom(trials: Trials, findFocus: () => Focus | undefined, first: number, least: number): Promise<void> {
  for (let stride = first; Math.abs(stride) > least && !trials.spent;) {
    const focus = findFocus();
    if (!focus) return;
    const factor = Math.exp(stride);
    const scaled = trials.loops.map((loop) => {
      const about = focus.get(loop);
      return about
        ? { ...loop, points: loop.points.map((at, i) => about[i % 2] + factor * (at - about[i % 2])) }
        : loop;
    });
    if (!(await trials.attempt(scaled, 1))) stride /= 2;
  }
}

/** Where the tangents to the walls on either side of a loop meet, if they are nearly parallel. */
function apexOfWedge(loop: Loop, region: PlaneRegion): Vec2 | undefined {
  const { perimeter, area } = measureLoop(loop);
  const [x, y] = centreOf(loop);
  const hits: WallHit[] = [];
  const count = region.nearWalls(x, y, 0, (WEDGE_REACH * 2 * area) / perimeter, hits);
  const [a, ...others] = hits.slice(0, count).sort((p, q) => p.signedDistance - q.signedDistance);
  const b = others.find(({ nx, ny }) => nx * a.nx + ny * a.ny < -OPPOSED);
  const sine = b ? a.nx * b.ny - a.ny * b.nx : 0;
  if (!b || Math.abs(sine) < PARALLEL_SINE) return;
  return [
    x - (a.signedDistance * b.ny - b.signedDistance * a.ny) / sine,
    y - (b.signedDistance * a.nx - a.signedDistance * b.nx) / sine,
  ];
}

function centreOf({ points }: Loop): number[] {
  return measureShape({ pieces: [[points]], cutLength: 0 }).centre;
}
