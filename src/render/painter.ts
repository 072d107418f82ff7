import type { TemplateResult } from 'lit';
import type { DomainGeometry } from '../solver/core/region.js';
import type { Coroutine } from '../solver/core/scheduler.js';
import type { Colours } from './palette.js';
import type { Scene } from './scene.js';

/** How a scene is shown at this moment. */
export interface Look {
  /** The text alternative. */
  label: string;
  /** Whether the cells have figures to show. */
  browsable: boolean;
  highlight?: number;
  /** In 3D, how far the cells are pulled apart and cut away, from 0 to 1. */
  explode: number;
  cut: number;
}

/** Told which cell is under the pointer. */
export type PointListener = (cell: number | undefined) => void;

/** Draws scenes in one domain. */
export interface Painter {
  readonly backdrop: DomainGeometry;
  /** Resolves when what `paint` was given is on the canvas, where that takes time. */
  readonly drawn?: Promise<void>;
  /** Does ahead of time whatever would make `template` slow. */
  prepare?(scene: Scene): Coroutine<void>;
  template(scene: Scene, look: Look): TemplateResult;
  /** Fills the template's canvas, once that is in the page. */
  paint(canvas: HTMLCanvasElement, scene: Scene, look: Look, colours: Colours): void;
  /** A file, whose lines do not take the page's ink: it may be opened on any ground. */
  toSvg(scene: Scene, look: Look, palette: string[]): string;
  /** Frees what the garbage collector cannot. Painting again takes it back. */
  release(): void;
}
