// Between the loops that are refined and the outlines that are handed on.
import type { Outline } from '../../../core/shape.js';
import { cutOpen, mendCuts } from './cuts.js';
import { closedLoop, groupByCell, locator, measureLoop, type Loop, type Period } from './loop.js';

export function toOutlines(loops: Loop[], period: Period): Outline[] {
  return groupByCell(loops).map((own) => {
    const { rings, cutLength } = period ? cutOpen(own, period) : { rings: own, cutLength: 0 };
    return { pieces: nest(rings, period), cutLength };
  });
}

export function toLoops(outlines: Outline[], period: Period): Loop[] {
  return outlines.flatMap(({ pieces, cutLength }, cell) => {
    const rings = pieces.flat().map((ring) => closedLoop(cell, ring));
    return period && cutLength > 0 ? mendCuts(rings, period) : rings;
  });
}

/**
 * Gives each hole to the smallest outer ring around it, and puts the largest piece first. A hole that lies outside the
 * cell, or in another hole, is left out.
 */
function nest(rings: Loop[], period: Period): Float64Array[][] {
  const sorted = rings.map((ring) => ({ ...ring, ...measureLoop(ring) })).sort((a, b) => a.area - b.area);
  const pieces = sorted
    .filter(({ area }) => area > 0)
    .map(({ points }) => ({ rings: [points], locators: [locator([points], period)] }));
  for (const { points } of sorted.filter(({ area }) => area < 0)) {
    const [x, y] = points;
    const piece = pieces.find(({ locators }) => locators[0](x, y));
    if (!piece || piece.locators.findLastIndex((locate) => locate(x, y)) > 0) continue;
    const shift = piece.locators[0](x, y)!;
    piece.rings.push(points.map((value, i) => value + shift[i % 2]));
    piece.locators.push(locator([points], period));
  }
  return pieces.map((piece) => piece.rings).reverse();
}
