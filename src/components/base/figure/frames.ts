// What the picture can be asked to show, and the scene that each frame makes.
import { colourCells } from '../../../render/colouring.js';
import { centroidsMatch, fieldCentroids } from '../../../render/field-centroids.js';
import type { Renderer } from '../../../render/renderer.js';
import { shrunkToDomain, type CellShapes, type Scene } from '../../../render/scene.js';
import { shapeScene } from '../../../render/shape-scene.js';
import type { Coroutine } from '../../../solver/core/scheduler.js';
import type { Cell, DomainInput, FieldPicture, Problem, Progress, Result } from '../../../solver/core/types.js';

export interface DrawnDomain {
  domain: DomainInput;
  renderer: Renderer;
}

export interface DisplayFrame extends DrawnDomain {
  layout: CellShapes & Partial<Result>;
  /** The run's latest field. */
  field?: FieldPicture;
  /** Whether the field is all there is to show yet. */
  fieldOnly?: boolean;
  /** The colour that each cell should keep, if it can. */
  colours?: (number | undefined)[];
  transition?: Transition;
}

/** What the reader has asked to see. */
export interface VisibleLayers {
  density: boolean;
  contacts?: boolean;
  exact?: Cell;
  labels?: LabelLayer;
}

export interface LabelLayer {
  /** The name of each cell, unless the layout has another number of cells. */
  namesOf(layout: DisplayFrame['layout']): string[] | undefined;
  addTo(scene: Scene, frame: DisplayFrame): Coroutine<Scene>;
}

export interface PreparedFrame {
  frame: DisplayFrame;
  layers: VisibleLayers;
  scene: Scene;
  /** Starts an animation, once the scene is in the DOM. */
  onShown?: (picture: Element) => void;
}

/** Makes a frame's scene so that it follows on from the one on screen. */
export type Transition = (
  previous: PreparedFrame,
  frame: DisplayFrame,
  layers: VisibleLayers,
) => Coroutine<Pick<PreparedFrame, 'scene' | 'onShown'>>;

export function emptyFrame(domain: DrawnDomain): DisplayFrame {
  return { ...domain, layout: { centres: [], radii: [] } };
}

export function hasShapes({ fieldOnly, layout }: DisplayFrame): boolean {
  // A packing in which no ball fits is an answer too.
  return !fieldOnly && (layout.centres.length > 0 || layout.format !== undefined);
}

/** Nothing where there is neither a field nor a shape: only a packing's radii stand for shapes. */
export function frameOf(
  domain: DrawnDomain,
  progress: Progress,
  field: FieldPicture | undefined,
  problem: Problem,
): DisplayFrame | undefined {
  const balls = problem === 'packing';
  const fieldOnly = balls ? progress.stage === 'field' : !progress.cells;
  return balls || field || !fieldOnly ? { ...domain, layout: progress, field, fieldOnly } : undefined;
}

export function* sceneOf(frame: DisplayFrame, layers: VisibleLayers): Coroutine<Scene> {
  const scene = yield* unlabelledScene(frame, layers);
  return layers.labels && !scene.field ? yield* layers.labels.addTo(scene, frame) : scene;
}

function* unlabelledScene(frame: DisplayFrame, layers: VisibleLayers): Coroutine<Scene> {
  const { layout, field, fieldOnly, colours } = frame;
  const { geometry } = frame.renderer;
  const { exact } = layers;
  if (field && (fieldOnly || layers.density)) {
    // After a search the cells need not be the field's, in place or in number.
    const centroids: CellShapes = fieldOnly && (layout as Progress).field ? layout : fieldCentroids(field);
    const shapes = centroidsMatch(centroids, layout, geometry) ? layout : centroids;
    const { centres, radii, cells } = shapes;
    return { centres, radii, cells, colourIndices: yield* colourCells(shapes, geometry), field, exact };
  }
  const { containerScale } = layout;
  return { ...(yield* shapeScene(shrunkToDomain(layout), geometry, layers, colours)), containerScale };
}
