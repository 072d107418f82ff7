import type { Job } from '../../core/job.js';
import { rotatePoints } from '../../geometry/polygon.js';
import type { Vec2 } from '../../geometry/vector.js';
import { randomItem, takeRandomItem, type Random } from '../../numerics/random.js';
import type { Raster } from '../../refine/partition/starts/raster.js';
import { toSites } from '../../refine/partition/starts/starts.js';
import { latticeCentres } from '../lattice-starts.js';
import { heuristics, START_CYCLE, SYMMETRY_ORDERS } from './parameters.js';

/** The sites of the run's `index`-th start. */
export function startSites(job: Job, raster: Raster, random: Random, index: number): Vec2[] {
  const { k } = job.spec;
  let sites: Vec2[] | undefined;
  const kind = START_CYCLE[job.region.periodic ? 'periodic' : 'walls'].at(index % 3);
  if (kind === 'lattice' && heuristics.latticeStarts) sites = latticeSites(job, random, index);
  if (kind === 'symmetric' && heuristics.symmetricStarts && job.region.convex)
    sites = symmetricSites(k, raster, random);
  if (!sites) return Array.from({ length: k }, () => raster.randomPoint(random));
  // Cells of unequal areas get their places at random.
  return Array.from({ length: k }, () => takeRandomItem(sites, random));
}

/** Whole orbits of a rotation about the domain's centroid, and at most one site there. Lloyd's iteration keeps that. */
function symmetricSites(k: number, raster: Raster, random: Random): Vec2[] | undefined {
  const orders = SYMMETRY_ORDERS.filter((order) => k % order <= 1);
  if (!orders.length) return undefined;
  const order = randomItem(orders, random);
  const [cx, cy] = raster.centroid;
  const sites: Vec2[] = k % order ? [[cx, cy]] : [];
  while (sites.length < k) {
    const [x, y] = raster.randomPoint(random);
    for (let turn = 0; turn < order; turn++) {
      const [dx, dy] = rotatePoints([x - cx, y - cy], (2 * Math.PI * turn) / order);
      sites.push([cx + dx, cy + dy]);
    }
  }
  return sites;
}

function latticeSites({ region, spec: { k } }: Job, random: Random, index: number): Vec2[] | undefined {
  const centres = latticeCentres(region, k, random, index);
  return centres && toSites(centres);
}
