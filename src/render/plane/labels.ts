// Fits each label into its cell.
import polylabel from 'polylabel';
import type { Coroutine } from '../../solver/core/scheduler.js';
import { domainSize, type CellShapes, type DomainGeometry2D } from '../scene.js';
import { largestLayout, sizeInCircle, textBlocks, type TextBlock } from '../text/line-breaks.js';
import type { PlacedLabel } from '../text/svg-text.js';
import { imageShifts } from './periodic.js';

/** The largest font size, as a fraction of the domain's longest side. */
const MAX_SIZE = 1 / 22;
/** A label stays within this fraction of the room that it has. */
const FILL = 0.9;
/** The precision of a label's position, as a fraction of the cell's radius. */
const PRECISION = 0.02;

type Fit = Pick<PlacedLabel, 'x' | 'y' | 'size'>;

/** In domain coordinates. `names` has one for each cell, and a cell whose name is empty gets no label. */
export function* placeLabels(
  shapes: CellShapes,
  names: string[],
  geometry: DomainGeometry2D,
): Coroutine<PlacedLabel[]> {
  const maxSize = MAX_SIZE * Math.max(...domainSize(geometry));
  const labels: PlacedLabel[] = [];
  for (const [cell, name] of names.entries()) {
    const layouts = textBlocks(name).flatMap((block) =>
      fits(shapes, cell, block, geometry).map((fit) => ({ ...fit, size: FILL * fit.size, cell, lines: block.lines })),
    );
    const label = largestLayout(layouts, maxSize);
    if (label) labels.push(label);
    yield;
  }
  return labels;
}

/** A place for the block in each piece of the cell that is drawn. */
function fits(shapes: CellShapes, cell: number, block: TextBlock, geometry: DomainGeometry2D): Fit[] {
  const [centre, radius, outline] = [shapes.centres[cell], shapes.radii[cell], shapes.cells?.[cell]?.outline];
  if (!outline && !geometry.periodic) return [{ x: centre[0], y: centre[1], size: sizeInCircle(block, radius) }];
  return imageShifts(shapes, cell, geometry).flatMap((shift) =>
    (outline ?? [[inscribedPolygon(centre, radius)]]).map((rings) => {
      const drawn = geometry.periodic ? rings.map((ring) => clampToBox(ring, shift, geometry)) : rings;
      return fitInPolygon(drawn, block, PRECISION * radius);
    }),
  );
}

/**
 * Once x is scaled so that the block is a square, the largest inscribed circle holds the largest block of any such
 * circle. Its centre is the polygon's pole of inaccessibility.
 */
function fitInPolygon(rings: number[][][], { width, height }: TextBlock, precision: number): Fit {
  const [originX, originY] = rings[0][0];
  const scale = height / Math.max(width, height / 2);
  const scaled = rings.map((ring) => ring.map(([x, y]): [number, number] => [(x - originX) * scale, y - originY]));
  const pole = polylabel(scaled, precision * Math.min(1, Math.sqrt(scale)));
  return { x: originX + pole[0] / scale, y: originY + pole[1], size: (Math.SQRT2 * pole.distance) / height };
}

/** Moves the points of a shifted ring that lie outside the box onto its sides, which clips the ring to the box. */
function clampToBox(ring: number[][], shift: number[], { min, max }: DomainGeometry2D): number[][] {
  return ring.map((point) => point.map((at, axis) => Math.min(max[axis], Math.max(min[axis], at + shift[axis]))));
}

function inscribedPolygon([x, y]: number[], radius: number, sides = 32): number[][] {
  return Array.from({ length: sides }, (_, i) => (2 * Math.PI * i) / sides).map((angle) => [
    x + radius * Math.cos(angle),
    y + radius * Math.sin(angle),
  ]);
}
