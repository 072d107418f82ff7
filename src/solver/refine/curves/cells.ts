// The ratios of cells given by loops, and the conversion between those loops and the outlines of a result.
import { logRatio } from '../../core/objective.js';
import type { Outline } from '../../core/shape.js';
import { closedLoop, groupByCell, measureCells, type CellLoop, type LoopMeasures } from '../../geometry/loops.js';
import type { Period } from '../../geometry/periodic.js';
import { cellPolygons, glueCuts } from '../../geometry/torus-cuts.js';

export function cellLogRatio({ perimeter, area }: LoopMeasures, alpha: number): number {
  return logRatio(perimeter, area, alpha);
}

export function logRatios(loops: CellLoop[], period: Period, alpha: number): number[] {
  return measureCells(loops, period).map((cell) => cellLogRatio(cell, alpha));
}

/**
 * Wherever an optimal cell touches nothing, its boundary is a free arc of radius A / αP. That is below P / 2π, unless
 * the cell is a torus less a few small discs: then the discs set the scale.
 */
export function freeRadius({ perimeter, area }: LoopMeasures, alpha: number): number {
  return Math.min(area / (alpha * perimeter), perimeter / (2 * Math.PI));
}

export function freeRadii(loops: CellLoop[], period: Period, alpha: number): number[] {
  return measureCells(loops, period).map((cell) => freeRadius(cell, alpha));
}

/** Leaves out each cell that has no piece. */
export function toOutlines(loops: CellLoop[], period?: Period): Outline[] {
  return groupByCell(loops)
    .map((own) => cellPolygons(own, period))
    .filter(({ pieces }) => pieces.length > 0);
}

export function toLoops(outlines: Outline[], period: Period): CellLoop[] {
  return outlines.flatMap(({ pieces, cutLength }, cell) => {
    const rings = pieces.flat().map((ring) => closedLoop(cell, ring));
    return period && cutLength > 0 ? glueCuts(rings, period) : rings;
  });
}
