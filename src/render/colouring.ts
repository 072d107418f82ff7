import type { DomainGeometry } from '../solver/core/region.js';
import type { Coroutine } from '../solver/core/scheduler.js';
import { distance } from '../solver/geometry/periodic.js';
import { PALETTE } from './palette.js';
import { domainPeriod, domainSize, type CellShapes } from './scene.js';

/** Cells are neighbours within this multiple of their contact distance. Below √2, it excludes a square's diagonal. */
const NEIGHBOUR_RANGE = 1.38;
/** A cell gives up its earlier colour only to a neighbour within this fraction of that range: one that about touches. */
const KEEP_FRACTION = 0.8;

/**
 * A palette index for each cell, by greedy (first-fit) graph colouring in index order. Cell i takes the first colour,
 * counting from i mod 8, that no earlier neighbour has; if they have all, the one whose nearest use is furthest away.
 * The fixed order keeps the colours stable while cells move, and gives a saved result the colours that it had.
 * Cells that had a colour in the `earlier` picture go first, and keep it if they can.
 */
export function* colourCells(
  { centres, radii, cells }: CellShapes,
  geometry: DomainGeometry,
  earlier: (number | undefined)[] = [],
): Coroutine<number[]> {
  const period = domainPeriod(geometry);
  // An elongated cell extends further than a disk of its area.
  const extents = radii.map((radius, i) => (cells?.[i]?.outline ? Math.max(radius, cells[i].perimeter / 6) : radius));
  const spacing = (geometry.measure / centres.length) ** (1 / geometry.dimension);
  const rangeOf = (contactDistance: number): number => NEIGHBOUR_RANGE * Math.max(spacing, contactDistance);
  const coloured = new BucketGrid(geometry, rangeOf(2 * Math.max(...extents)));
  const colours = centres.map(() => 0);
  const isNew = (i: number): number => Number(earlier[i] === undefined);
  for (const i of [...centres.keys()].sort((a, b) => isNew(a) - isNew(b))) {
    const centre = centres[i];
    // For each colour, the distance to the nearest cell that has it, as a fraction of the range and at most 1.
    const nearest = PALETTE.map(() => 1);
    for (const bucket of coloured.bucketsAround(centre)) {
      for (const j of bucket) {
        const fraction = distance(centre, centres[j], period) / rangeOf(extents[i] + extents[j]);
        nearest[colours[j]] = Math.min(nearest[colours[j]], fraction);
      }
    }
    let best = i % PALETTE.length;
    for (let offset = 1; offset < PALETTE.length; offset++) {
      const colour = (i + offset) % PALETTE.length;
      if (nearest[colour] > nearest[best]) best = colour;
    }
    const kept = earlier[i];
    colours[i] = kept !== undefined && nearest[kept] >= Math.min(KEEP_FRACTION, nearest[best]) ? kept : best;
    coloured.add(centre, i);
    yield;
  }
  return colours;
}

/** A uniform grid over x and y. It always wraps: in a domain with walls, that only adds candidates that are too far. */
class BucketGrid {
  private readonly min: number[];
  private readonly size: number[];
  private readonly counts: number[];
  private readonly buckets = new Map<number, number[]>();

  constructor(geometry: DomainGeometry, minBucketWidth: number) {
    this.min = geometry.min;
    this.size = domainSize(geometry);
    this.counts = this.size.map((side) => Math.floor(side / minBucketWidth) || 1);
  }

  add(point: number[], index: number): void {
    const key = this.keyAt(point, 0, 0);
    if (!this.buckets.get(key)?.push(index)) this.buckets.set(key, [index]);
  }

  /** The point's bucket and the eight next to it. */
  bucketsAround(point: number[]): number[][] {
    return [-1, 0, 1].flatMap((dx) => [-1, 0, 1].map((dy) => this.buckets.get(this.keyAt(point, dx, dy)) ?? []));
  }

  private keyAt(point: number[], dx: number, dy: number): number {
    return this.indexAt(point, 0, dx) + this.counts[0] * this.indexAt(point, 1, dy);
  }

  private indexAt(point: number[], axis: number, offset: number): number {
    const count = this.counts[axis];
    const index = Math.floor(((point[axis] - this.min[axis]) / this.size[axis]) * count) + offset;
    return ((index % count) + count) % count;
  }
}
