import type { TemplateResult } from 'lit';
import type { DomainGeometry } from '../solver/core/region.js';
import type { Coroutine } from '../solver/core/scheduler.js';
import type { ThemeColours } from './palette.js';
import type { Scene } from './scene.js';

/** How a scene is shown at this moment. */
export interface ViewState {
  /** The text alternative. */
  label: string;
  /** Whether the cells have figures to show. */
  interactive: boolean;
  highlight?: number;
  /** In 3D, how far the cells are pulled apart and cut away, from 0 to 1. */
  explode: number;
  cut: number;
}

/** Told which cell is under the pointer. */
export type HoverListener = (cell: number | undefined) => void;

/** Draws scenes in one domain. */
export interface Renderer {
  readonly geometry: DomainGeometry;
  /** Resolves when what `paint` was given is on the canvas, where that takes time. */
  readonly drawn?: Promise<void>;
  /** Does ahead of time whatever would make `template` slow. */
  prepare?(scene: Scene): Coroutine<void>;
  template(scene: Scene, look: ViewState): TemplateResult;
  /** Fills the template's canvas, once that is in the page. */
  paint(canvas: HTMLCanvasElement, scene: Scene, look: ViewState, colours: ThemeColours): void;
  /** A file, whose lines do not take the page's ink: it may be opened on any ground. */
  toSvg(scene: Scene, look: ViewState, palette: string[]): string;
  /** Frees what the garbage collector cannot. Painting again takes it back. */
  release(): void;
}
