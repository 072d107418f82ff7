// render/ turns results into pictures and captions, and knows nothing of the elements.
//
//   cells ── colouring.ts ──▶ Scene ──▶ Renderer ┬ plane/  SVG paths, over a canvas for the densities
//                                                └ solid/  WebGL 2, or a software z-buffer
//
// `planeSvg` (plane/svg.ts) and `solidSvg` (solid/software/svg.ts) need neither the DOM nor lit.
import type { TemplateResult } from 'lit';
import type { DomainGeometry } from '../solver/core/region.js';
import type { Coroutine } from '../solver/core/scheduler.js';
import type { Box2 } from '../solver/geometry/box2.js';
import type { ThemeColours } from './palette.js';
import type { Scene } from './scene.js';

/** How a scene is currently shown. */
export interface ViewState {
  /** The text alternative. */
  label: string;
  /** Whether a cell can be selected, by pointer or keyboard. */
  interactive: boolean;
  /** The index of the selected cell. */
  highlight?: number;
  /** In 3D, the amounts of exploded view and of cutaway, from 0 to 1. */
  explode: number;
  cut: number;
  /** In 2D, the part of the plane to show on screen, in place of the domain's bounding box. */
  bounds?: Box2;
  /** The result's unit, which may come from an option and not from the domain. */
  unit?: string | null;
}

/** Called with the index of the cell under the pointer. */
export type HoverListener = (cell: number | undefined) => void;

/** Draws scenes in one domain. */
export interface Renderer {
  readonly geometry: DomainGeometry;
  /** Where drawing is asynchronous, resolves when the last call of `paint` has reached the canvas. */
  readonly drawn?: Promise<void>;
  /** The slow part of `template`, which can be time-sliced. Where it exists, it must finish first. */
  prepare?(scene: Scene): Coroutine<void>;
  template(scene: Scene, state: ViewState): TemplateResult;
  /** Draws on the template's canvas, once that is in the document. */
  paint(canvas: HTMLCanvasElement, scene: Scene, state: ViewState, colours: ThemeColours): void;
  /** An SVG document. Its lines are a neutral grey, since the file may be shown on any background. */
  toSvg(scene: Scene, state: ViewState, palette: string[]): string;
  /** Frees what the garbage collector cannot. The next call of `paint` acquires it again. */
  release(): void;
}

/** How long cells take to move from one layout to another. */
export const MORPH_MS = 400;
