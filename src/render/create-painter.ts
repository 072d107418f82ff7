import { loadChunk } from '../solver/core/load-chunk.js';
import type { DomainGeometry } from '../solver/core/region.js';
import type { Result } from '../solver/core/types.js';
import type { Painter, PointListener } from './painter.js';
import { PlanePainter } from './plane/painter.js';
import { boundsOf } from './plane/periodic.js';

export async function createPainter(backdrop: DomainGeometry, onPoint: PointListener): Promise<Painter> {
  if (backdrop.dimension === 2) return new PlanePainter(backdrop, onPoint).traceWall();
  const { SolidPainter } = await loadChunk('The 3D view', import('./solid/index.js'));
  return new SolidPainter(backdrop, onPoint);
}

/** Frames a plane result by its cells alone, so that it can be shown before its domain is read. */
export function sketchPainter(result: Result, onPoint: PointListener): Painter | undefined {
  const { dimension, centres, cells, density, unit, input } = result;
  if (dimension === 3 || !centres.length) return undefined;
  const bounds = centres.map((_, index) => boundsOf(result, index));
  const min = [0, 1].map((axis) => Math.min(...bounds.map((box) => box.min[axis])));
  const max = [0, 1].map((axis) => Math.max(...bounds.map((box) => box.max[axis])));
  const measure = cells.reduce((sum, cell) => sum + cell.measure, 0) / density;
  const yDown = typeof input.domain === 'object' && 'yDown' in input.domain && input.domain.yDown;
  return new PlanePainter({ dimension, min, max, measure, unit, yDown, periodic: false, path: '' }, onPoint);
}
