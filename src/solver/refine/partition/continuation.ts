// Adapts an earlier partition to new options or a new domain. The earlier outlines give the topology. Where the number
// of cells has changed, or the outlines do not suit the domain, a power diagram about the earlier centres gives it.
import type { Job, Solution, WarmStart } from '../../core/job.js';
import type { Outline } from '../../core/shape.js';
import type { Vec2 } from '../../geometry/vector.js';
import { createRandom, type Random } from '../../numerics/random.js';
import { modulo } from '../../numerics/scalars.js';
import { contourNetwork } from './starts/contours.js';
import { CONTINUATION_PIXELS_PER_CELL, CONTINUATION_STARTS, LLOYD_ITERATIONS } from './parameters.js';
import { PowerDiagram } from './starts/power-diagram.js';
import { partitionProblem } from './problem.js';
import { Raster } from './starts/raster.js';
import { refineNetwork, type Partition } from './refine.js';
import { toSolution } from './solution.js';

export async function continuePartition(
  job: Job,
  warmStart: WarmStart,
): Promise<Omit<Solution, 'foundBy'> | undefined> {
  const { k, seed, preview } = job.spec;
  if (job.region.periodic && k === 1) return undefined;
  const problem = partitionProblem(job);
  const raster = new Raster(problem, CONTINUATION_PIXELS_PER_CELL);
  const refine = (labels: Int32Array): Promise<Partition | undefined> =>
    refineNetwork(job, problem, contourNetwork(raster, labels, problem.walls));

  const outlines = warmStart.shapes as Outline[];
  const labels = outlines.length === k ? drawOutlines(raster, outlines) : undefined;
  let best = labels?.includes(0) ? await refine(labels) : undefined;
  if (best) return toSolution(job, problem, best);

  const random = createRandom(seed);
  const wanted = preview ? 1 : CONTINUATION_STARTS.wanted;
  for (let start = 0; start < (best ? wanted : CONTINUATION_STARTS.max) && !job.shouldStop(); start++) {
    const diagram = new PowerDiagram(raster, problem.areas, adaptSites(job, warmStart, raster, random));
    const found = await refine(diagram.relax(LLOYD_ITERATIONS).labels());
    if (found && !(best && best.logValue <= found.logValue)) best = found;
  }
  return best && toSolution(job, problem, best);
}

function drawOutlines(raster: Raster, outlines: Outline[]): Int32Array {
  const [nx, ny] = raster.shape;
  const labels = raster.emptyLabels();
  outlines.forEach(({ pieces }, cell) =>
    raster.scan(pieces.flat(), (row, from, to) => {
      for (let i = Math.round(from); i < Math.round(to); i++) labels[modulo(row, ny) * nx + modulo(i, nx)] = cell;
    }),
  );
  return labels;
}

/** The first k earlier centres. Each further site splits the largest cell, in a random direction. */
function adaptSites({ region, spec: { k } }: Job, { balls }: WarmStart, raster: Raster, random: Random): Vec2[] {
  const radii = Array.from(balls.radii.subarray(0, k));
  const sites = radii.map((radius, cell): Vec2 => {
    const [x, y] = balls.centres.subarray(2 * cell);
    return region.signedDistance(x, y, 0) > -Math.min(radius, 1) / 2 ? [x, y] : raster.randomPoint(random);
  });
  while (sites.length < k) {
    // Equal cells tie, so the choice among them is random.
    const sizes = radii.map((radius) => radius * (1 + random() / 10));
    const largest = sizes.indexOf(Math.max(...sizes));
    const [angle, distance] = [2 * Math.PI * random(), Math.min(radii[largest], 1) / 2];
    const [x, y] = sites[largest];
    sites.push([x + distance * Math.cos(angle), y + distance * Math.sin(angle)]);
    radii.push((radii[largest] *= Math.SQRT1_2));
  }
  return sites;
}
