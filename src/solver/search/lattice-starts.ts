// Many cells settle best as a crystal, which a random start seldom finds: it freezes in grains.
import type { Region } from '../core/region.js';
import { cellWidth } from '../field/resolution.js';
import { perAxis } from '../geometry/vector.js';
import type { Random } from '../numerics/random.js';

const MANY_TRIES = 400;
const FEW_TRIES = 10;
const SHRINK = 0.98;
/** A sliver holds no crystal; it is given up after this many points. */
const MAX_POINTS = 50_000;
/** In lattice spacings. */
const MIN_DEPTH = 0.2;

/** k points of a lattice in the region, or nothing if none was found. Attempts count from 0. */
export function crystalCentres(region: Region, k: number, random: Random, attempt: number): Float64Array | undefined {
  const tries = attempt % 2 ? FEW_TRIES : MANY_TRIES;
  const points =
    (attempt === 1 && inOneRow(region, k)) ||
    (region.periodic ? onTorus(region, k, random, tries) : withinWalls(region, k, random));
  return points && Float64Array.from(points.flatMap((point) => point.slice(0, region.dimension)));
}

/** A few cells in a periodic box do best as slabs, which have no perimeter where they wrap round. */
function inOneRow(region: Region, k: number): number[][] | undefined {
  const { periodic, size } = region;
  if (!periodic || 1 / k < cellWidth(region, k) / 3) return undefined;
  return Array.from({ length: k }, (_, i) => perAxis((axis) => (axis === size.indexOf(Math.max(...size)) ? i / k : 0)));
}

/** The most open of some random lattices with exactly k points in the box. */
function onTorus({ dimension, size }: Region, k: number, random: Random, count: number): number[][] {
  const below = (count: number): number => Math.floor(random() * count);
  const divisorOf = (n: number): number => {
    const divisors = Array.from({ length: n }, (_, i) => i + 1).filter((each) => n % each === 0);
    return divisors[below(divisors.length)];
  };
  let [best, widest] = [[] as number[][], -1];
  for (let tries = 0; tries < count; tries++) {
    const layers = dimension === 3 ? divisorOf(k) : 1;
    const rows = divisorOf(k / layers);
    const columns = k / layers / rows;
    const [rowShift, layerShiftX, layerShiftY] = [below(rows) / rows, below(layers) / layers, below(layers) / layers];
    const points = Array.from({ length: k }, (_, n) => {
      const layer = Math.floor(n / (columns * rows));
      const row = (Math.floor(n / columns) % rows) + layerShiftY * layer;
      const column = (n % columns) + rowShift * row + layerShiftX * layer;
      return [(column / columns) % 1, (row / rows) % 1, layer / layers];
    });
    const lengths = points
      .slice(1)
      .map((point) => Math.hypot(...point.map((t, axis) => Math.min(t, 1 - t) * size[axis])));
    const shortest = Math.min(...lengths);
    if (shortest > widest) [best, widest] = [points, shortest];
  }
  return best.map((point) => point.map((t, axis) => t * size[axis]));
}

/** Staggered rows, turned, stretched and shifted at random, and shrunk until k of their points are well inside. */
function withinWalls(region: Region, k: number, random: Random): number[][] | undefined {
  const { dimension, size } = region;
  const angle = random() < 0.7 ? (Math.floor(2 * random()) * Math.PI) / 2 : random() * Math.PI;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  // In 3D square layers, straight or staggered, give the cubic lattices.
  const stagger = dimension === 2 || random() < 0.5 ? 0.5 : 0;
  const pitch = (dimension === 2 ? 0.87 : stagger ? 0.6 : 1) * (0.85 + 0.3 * random());
  const shift = perAxis(() => Math.floor(4 * random()) / 4);
  let asked = 0;
  for (let spacing = 1.3 * cellWidth(region, k); asked < MAX_POINTS; spacing *= SHRINK) {
    const reach = Math.ceil(Math.hypot(...size) / (2 * spacing * Math.min(1, pitch)));
    const side = 2 * reach + 1;
    const found: { at: number[]; depth: number }[] = [];
    for (let n = 0; n < side ** dimension && asked < MAX_POINTS; n++) {
      const index = perAxis((axis) => (Math.floor(n / side ** axis) % side) - reach);
      const level = index[dimension - 1];
      const [u, v, w] = perAxis(
        (axis) =>
          spacing *
          (axis < dimension - 1 ? index[axis] + shift[axis] + stagger * (level & 1) : pitch * (level + shift[axis])),
      );
      const at = [
        size[0] / 2 + cos * u - sin * v,
        size[1] / 2 + sin * u + cos * v,
        dimension === 3 ? size[2] / 2 + w : 0,
      ];
      const inBox = at.every((value, axis) => value >= 0 && value <= size[axis]);
      const depth = inBox ? region.signedDistance(at[0], at[1], at[2]) : 0;
      if (depth > MIN_DEPTH * spacing) found.push({ at, depth });
    }
    asked += side ** dimension / 4;
    if (found.length >= k)
      return found
        .sort((a, b) => b.depth - a.depth)
        .slice(0, k)
        .map(({ at }) => at);
  }
  return undefined;
}
