import { loadChunk } from '../solver/core/load-chunk.js';
import type { DomainGeometry } from '../solver/core/region.js';
import type { Result } from '../solver/core/types.js';
import { cellBounds } from './plane/periodic.js';
import { PlaneRenderer } from './plane/renderer.js';
import type { HoverListener, Renderer } from './renderer.js';
import { shrunkToDomain } from './scene.js';

export async function createRenderer(geometry: DomainGeometry, onHover: HoverListener): Promise<Renderer> {
  if (geometry.dimension === 2) return new PlaneRenderer(geometry, onHover).prepareWall();
  const { SolidRenderer } = await loadChunk('The 3D view', import('./solid/index.js'));
  return new SolidRenderer(geometry, onHover);
}

/** Shows a 2D result before its domain has loaded. The bounding box of the cells takes the place of the domain's. */
export function createPreviewRenderer(result: Result, onHover: HoverListener): Renderer | undefined {
  const { dimension, centres, cells, density, unit, input } = result;
  if (dimension === 3 || !density) return undefined;
  const shapes = shrunkToDomain(result);
  const bounds = centres.map((_, index) => cellBounds(shapes, index));
  const min = [0, 1].map((axis) => Math.min(...bounds.map((box) => box[axis])));
  const max = [0, 1].map((axis) => Math.max(...bounds.map((box) => box[axis + 2])));
  const measure = cells.reduce((sum, cell) => sum + cell.measure, 0) / density / (result.containerScale ?? 1) ** 2;
  const yDown = typeof input.domain === 'object' && 'yDown' in input.domain && input.domain.yDown;
  return new PlaneRenderer({ dimension, min, max, measure, unit, yDown, periodic: false, path: '' }, onHover);
}
