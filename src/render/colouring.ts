import type { DomainGeometry } from '../solver/core/region.js';
import type { Coroutine } from '../solver/core/scheduler.js';
import { Bins } from './bins.js';
import { PALETTE } from './palette.js';
import { distance, periodOf, sizeOf, type CellShapes } from './scene.js';

/** Cells are neighbours within this many times the distance at which they would touch. Just under a square's diagonal. */
const NEIGHBOURHOOD = 1.38;

/**
 * A place in the palette for each cell, such that neighbours differ. Cell i keeps place i mod 8 unless an earlier
 * neighbour has it. So colours hold still while cells move, and a saved result looks as it did when it was found.
 */
export function* colourCells({ centres, radii, cells }: CellShapes, geometry: DomainGeometry): Coroutine<number[]> {
  const { dimension, measure, min } = geometry;
  const period = periodOf(geometry);
  // A long cell reaches further than a disk of its area.
  const extents = radii.map((radius, i) => (cells?.[i]?.outline ? Math.max(radius, cells[i].perimeter / 6) : radius));
  const spacing = (measure / centres.length) ** (1 / dimension);
  const widest = NEIGHBOURHOOD * Math.max(spacing, 2 * Math.max(...extents));
  const bins = new Bins(min, sizeOf(geometry), widest);
  const shades: number[] = [];
  for (const [i, centre] of centres.entries()) {
    // For each shade, how far off its nearest user is: 1 at the edge of the neighbourhood and beyond.
    const clearance = PALETTE.map(() => 1);
    for (const bin of bins.around(centre)) {
      for (const j of bin) {
        const reach = NEIGHBOURHOOD * Math.max(spacing, extents[i] + extents[j]);
        clearance[shades[j]] = Math.min(clearance[shades[j]], distance(centre, centres[j], period) / reach);
      }
    }
    let best = i % PALETTE.length;
    for (let turn = 1; turn < PALETTE.length; turn++) {
      const shade = (i + turn) % PALETTE.length;
      if (clearance[shade] > clearance[best]) best = shade;
    }
    shades.push(best);
    bins.add(centre, i);
    yield;
  }
  return shades;
}
