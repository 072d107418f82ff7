import type { Coroutine } from '../../solver/core/scheduler.js';
import { PALETTE } from '../palette.js';
import type { PlaneBackdrop, Scene } from '../scene.js';
import { cellPaths, contactPath, exactPath } from './paths.js';
import type { Projection } from './projection.js';

/** A scene as a few paths. Cells of one colour share theirs, so thousands cost the page little. */
export interface Layers {
  fills: string[];
  edges: string;
  looseEdges: string;
  contacts: string;
  exact: string;
}

export function* layersOf(scene: Scene, backdrop: PlaneBackdrop, projection: Projection): Coroutine<Layers> {
  const contacts = yield* contactPath(scene, backdrop, projection);
  const exact = exactPath(scene, backdrop, projection);
  const layers = { fills: PALETTE.map(() => ''), edges: '', looseEdges: '', contacts, exact };
  if (scene.field) return layers;
  const loose = new Set(scene.loose);
  for (const [index, shade] of scene.shades.entries()) {
    const { fill, edge } = cellPaths(scene, index, backdrop, projection);
    layers.fills[shade] += fill;
    layers[loose.has(index) ? 'looseEdges' : 'edges'] += edge;
    yield;
  }
  return layers;
}
