// Construction heuristics for the most balls of a given radius: lattices, and in the plane greedy placement.
import { MAX_BALLS } from '../../core/limits.js';
import type { Vec3 } from '../../geometry/vector.js';
import { cellKey } from '../cell-keys.js';
import { ComponentProblem } from '../component.js';
import { fillHoles, fullestLattice } from './fullest-lattice.js';
import { heuristics } from '../parameters.js';
import { GREEDY, LATTICE_SEARCH } from './parameters.js';
import type { PackingProblem } from '../problem.js';
import type { SamplingContext } from '../sampling.js';
import { coverAllowedCentres, splitCover, toComponent, type Cover } from './allowed-centres.js';
import { GreedyPlacement } from './greedy.js';
import { Incumbent } from './incumbent.js';

/** Steps of this angle spread any number of directions evenly. */
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

export interface Construction {
  incumbent: Incumbent;
  /** The components of the set of allowed centres, or the whole problem if there are fewer than two. */
  parts: PackingProblem[];
}

/** `capacity` estimates the count. `report` is called whenever the count may have risen. */
export async function construct(
  problem: PackingProblem,
  radius: number,
  capacity: number,
  context: SamplingContext,
  report: (incumbent: Incumbent) => void,
): Promise<Construction> {
  const { region, job } = problem;
  const { maxWork, workPerBall, wholeFraction, timeFraction } = LATTICE_SEARCH;
  const latticeWork = Math.min(maxWork, workPerBall * capacity);
  const isSplittable = !region.convex && heuristics.separateComponents;
  const isPlane = region.dimension === 2 && !region.periodic && heuristics.greedyPlacement;
  const firstFraction = isSplittable ? wholeFraction : 1;
  const first = await fullestLattice(
    problem,
    radius,
    context,
    firstFraction * latticeWork,
    firstFraction * timeFraction,
  );

  const needsCover = (isSplittable || isPlane) && first.length <= MAX_BALLS;
  const cover = needsCover ? await coverAllowedCentres(problem, radius) : undefined;
  const covers = cover && isSplittable && !problem.shouldStop() ? await splitCover(problem, cover) : [];
  const owners = await componentsByCell(problem, covers.length > 1 ? covers : [], radius, context);
  const parts = owners.size ? [...new Set(owners.values())] : [problem];
  const incumbent = new Incumbent(problem, radius, (point) => cover && owners.get(cellKey(point, cover.side)));
  const offer = (part: PackingProblem, points: Vec3[]): void => {
    incumbent.offer(part, points);
    report(incumbent);
  };
  offer(problem, first);
  if (first.length > MAX_BALLS) return { incumbent, parts };

  const greedy = cover && isPlane && (await GreedyPlacement.create(problem, radius, cover));
  const fill = (points: Vec3[]): Promise<Vec3[]> =>
    greedy ? greedy.fill(points, 'sweep', [0, 1, 0]) : fillHoles(problem, points, radius, context);
  if (heuristics.holeFilling) offer(problem, await fill(first));
  if (greedy) await placeGreedily(problem, greedy, (points) => offer(problem, points));
  if (!isSplittable) return { incumbent, parts };

  // Each part's own lattice is compared after its holes are filled, which takes one pass for all parts.
  const lattices = new Incumbent(problem, radius, incumbent.componentAt);
  let countLeft = incumbent.count + parts.length;
  const workPerCount = ((1 - firstFraction) * latticeWork) / countLeft;
  for (const part of parts) {
    if (job.shouldStop()) break;
    const count = incumbent.pointsIn(part).length + 1;
    const samples = part.component?.samples ?? context.samples;
    const work = count * workPerCount;
    lattices.offer(
      part,
      await fullestLattice(part, radius, { ...context, samples }, work, (timeFraction * count) / countLeft),
    );
    countLeft -= count;
  }
  const points = lattices.pointsIn(problem);
  offer(problem, heuristics.holeFilling ? await fill(points) : points);
  return { incumbent, parts };
}

/** The problem of each cell's component, by the cell's key. */
async function componentsByCell(
  problem: PackingProblem,
  covers: Cover[],
  radius: number,
  { random }: SamplingContext,
): Promise<Map<number, PackingProblem>> {
  const owners = new Map<number, PackingProblem>();
  for (const cover of covers) {
    if (problem.shouldStop()) break;
    const component = await toComponent(problem, cover, radius, random);
    if (!component.samples.length) continue;
    const part = new ComponentProblem(problem.job, component);
    for (const { centre } of cover.cells) owners.set(cellKey(centre, cover.side), part);
  }
  return owners;
}

/** Both rules in turn: first along the axes, tilted so that ties break one way, then along other directions. */
async function placeGreedily(
  problem: PackingProblem,
  greedy: GreedyPlacement,
  offer: (points: Vec3[]) => void,
): Promise<void> {
  const workLimit = problem.work + GREEDY.maxWork;
  const job = problem.job.subJob({ timeFraction: GREEDY.timeFraction });
  for (let n = 0; n < GREEDY.directions && (n === 0 || (problem.work < workLimit && !job.shouldStop())); n++) {
    const angle = n < 8 ? (n * Math.PI) / 2 + (n < 4 ? GREEDY.tilt : -GREEDY.tilt) : n * GOLDEN_ANGLE;
    const direction: Vec3 = [Math.cos(angle), Math.sin(angle), 0];
    offer(await greedy.fill([], 'sweep', direction));
    if (heuristics.advancingFront && !problem.region.convex) offer(await greedy.fill([], 'front', direction));
  }
}
