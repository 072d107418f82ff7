// The best layout of many cells is close to a lattice. A random start seldom finds it, since it keeps grain boundaries.
import type { Region } from '../core/region.js';
import { cellWidth } from '../field/resolution.js';
import type { EmptyBall } from '../geometry/empty-balls.js';
import { distance } from '../geometry/periodic.js';
import { perAxis, type Vec3 } from '../geometry/vector.js';
import type { Random } from '../numerics/random.js';
import {
  ALIGNED_FRACTION,
  heuristics,
  INITIAL_SPACING,
  MAX_LATTICE_POINTS,
  MIN_LATTICE_CLEARANCE,
  MIN_STRIP_WIDTH,
  PERIODIC_LATTICE_TRIALS,
  SPACING_FACTOR,
} from './parameters.js';

/** The distance between layers over the spacing within one, about that of each regular lattice. */
const LAYER_PITCH = { hexagonal: 0.87, cubic: 1, centredCubic: 0.6 };

/** The centres of a run's `index`-th lattice start, or nothing if no lattice fits. */
export function latticeCentres(region: Region, k: number, random: Random, index: number): Float64Array | undefined {
  const { periodic, dimension } = region;
  let points: Vec3[] | undefined;
  if (!periodic) points = clippedLattice(region, k, random);
  else if (heuristics.stripStart && index === 1 && 1 / k >= MIN_STRIP_WIDTH * cellWidth(region, k))
    points = singleRow(region, k);
  else points = periodicLattice(region, k, random, PERIODIC_LATTICE_TRIALS[index % PERIODIC_LATTICE_TRIALS.length]);
  return points && Float64Array.from(points.flatMap((point) => point.slice(0, dimension)));
}

/** Centres along the longest side. They give strips, which have no perimeter where they wrap round. */
function singleRow({ size }: Region, k: number): Vec3[] {
  const longest = size.indexOf(Math.max(...size));
  return Array.from({ length: k }, (_, i) => perAxis((axis) => (axis === longest ? i / k : 0)));
}

/** Of some random lattices with exactly k points in the periodic box, the one with the longest shortest vector. */
function periodicLattice({ dimension, size }: Region, k: number, random: Random, trials: number): Vec3[] {
  const integerBelow = (n: number): number => Math.floor(random() * n);
  const divisorOf = (n: number): number => {
    const divisors = Array.from({ length: n }, (_, i) => i + 1).filter((each) => n % each === 0);
    return divisors[integerBelow(divisors.length)];
  };
  let [best, bestLength] = [[] as Vec3[], -1];
  for (let trial = 0; trial < trials; trial++) {
    const layers = dimension === 3 ? divisorOf(k) : 1;
    const rows = divisorOf(k / layers);
    const columns = k / layers / rows;
    const [rowShift, layerShiftX, layerShiftY] = [rows, layers, layers].map((n) => integerBelow(n) / n);
    const points = Array.from({ length: k }, (_, n): Vec3 => {
      const layer = Math.floor(n / (columns * rows));
      const row = (Math.floor(n / columns) % rows) + layerShiftY * layer;
      const column = (n % columns) + rowShift * row + layerShiftX * layer;
      return [((column / columns) % 1) * size[0], ((row / rows) % 1) * size[1], (layer / layers) * size[2]];
    });
    const shortest = Math.min(...points.slice(1).map((point) => distance(point, points[0], size)));
    if (shortest > bestLength) [best, bestLength] = [points, shortest];
  }
  return best;
}

/** A lattice that is rotated, stretched and shifted at random, then shrunk until k of its points are well inside. */
function clippedLattice(region: Region, k: number, random: Random): Vec3[] | undefined {
  const { dimension, size } = region;
  const angle = random() < ALIGNED_FRACTION ? (Math.floor(2 * random()) * Math.PI) / 2 : random() * Math.PI;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const kind = dimension === 2 ? 'hexagonal' : random() < 0.5 ? 'centredCubic' : 'cubic';
  const stagger = kind === 'cubic' ? 0 : 0.5;
  const pitch = LAYER_PITCH[kind] * (0.85 + 0.3 * random());
  const shift = perAxis(() => Math.floor(4 * random()) / 4);

  for (
    let spacing = INITIAL_SPACING * cellWidth(region, k), visited = 0;
    visited < MAX_LATTICE_POINTS;
    spacing *= SPACING_FACTOR
  ) {
    const maxIndex = Math.ceil(Math.hypot(...size) / (2 * spacing * Math.min(1, pitch)));
    const side = 2 * maxIndex + 1;
    const inside: EmptyBall[] = [];
    for (let n = 0; n < side ** dimension; n++, visited++) {
      const index = perAxis((axis) => (Math.floor(n / side ** axis) % side) - maxIndex);
      const layer = index[dimension - 1];
      const [u, v, w] = perAxis(
        (axis) =>
          spacing *
          (axis < dimension - 1 ? index[axis] + shift[axis] + stagger * (layer & 1) : pitch * (layer + shift[axis])),
      );
      const centre: Vec3 = [
        size[0] / 2 + cos * u - sin * v,
        size[1] / 2 + sin * u + cos * v,
        dimension === 3 ? size[2] / 2 + w : 0,
      ];
      const inBox = centre.every((value, axis) => value >= 0 && value <= size[axis]);
      const radius = inBox ? region.signedDistance(...centre) : 0;
      if (radius > MIN_LATTICE_CLEARANCE * spacing) inside.push({ centre, radius });
    }
    inside.sort((a, b) => b.radius - a.radius);
    if (inside.length >= k) return inside.slice(0, k).map(({ centre }) => centre);
  }
  return undefined;
}
