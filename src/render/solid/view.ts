import { nextTask, runInSlices, runSynchronously } from '../../solver/core/scheduler.js';
import { MORPH_MS, type HoverListener } from '../renderer.js';
import { clampCamera, DEFAULT_CAMERA, type Camera } from './camera.js';
import { buildDrawList, pixelsPerUnit, type DrawList } from './draw-list.js';
import { listenForGestures } from './gestures.js';
import { drawLabels, placeSolidLabels } from './labels.js';
import { buildModel, morphedModel, type SolidModel, type SolidScene } from './model.js';
import type { CanvasSize } from './render-target.js';
import { drawInSoftware } from './software/draw.js';
import { rasterise } from './software/z-buffer.js';
import { drawWithWebGl, releaseWebGl } from './webgl/shared-context.js';

/** The longest side that is drawn, in device pixels. Every WebGL 2 device supports it. */
const MAX_SIDE = 2048;

/** A scene on a canvas that CSS sizes, with an orbit camera. It draws on demand: only when something changes. */
export class SolidView {
  camera = DEFAULT_CAMERA;
  /** Resolves when every change so far is on the canvas. */
  drawn = Promise.resolve();

  private readonly lifetime = new AbortController();
  private scene?: SolidScene;
  private built?: { scene: SolidScene; model: SolidModel };
  private drawList?: DrawList;
  private drawnSize?: CanvasSize;
  /** When the first frame of the scene's morph was drawn. */
  private morphStart?: number;
  private hoveredCell?: number;
  private redrawPending = false;

  constructor(
    readonly canvas: HTMLCanvasElement,
    private readonly onHover: HoverListener,
  ) {
    const { signal } = this.lifetime;
    listenForGestures(
      canvas,
      {
        orbit: (right, down) => this.moveCamera({ yaw: this.camera.yaw - right, pitch: this.camera.pitch + down }),
        reset: () => this.moveCamera({ yaw: DEFAULT_CAMERA.yaw, pitch: DEFAULT_CAMERA.pitch }),
        hover: (position) => this.hover(position && this.hitTest(...position)),
      },
      signal,
    );
    canvas.addEventListener('contextrestored', () => this.requestRedraw(), { signal });
  }

  moveCamera(change: Partial<Camera>): void {
    const camera = clampCamera({ ...this.camera, ...change });
    if (Object.entries(camera).every(([name, value]) => this.camera[name as keyof Camera] === value)) return;
    this.camera = camera;
    this.requestRedraw();
  }

  show(scene: SolidScene): void {
    if (scene.morphFrom !== this.scene?.morphFrom) this.morphStart = undefined;
    this.scene = scene;
    this.requestRedraw();
  }

  /** Call when the canvas's size or the device pixel ratio may have changed. */
  resize(): void {
    const { width, height } = this.measureCanvas();
    if (width !== this.drawnSize?.width || height !== this.drawnSize.height) this.requestRedraw();
  }

  dispose(): void {
    this.lifetime.abort();
    this.scene = this.built = this.drawList = undefined;
    releaseWebGl(this.canvas);
  }

  private hover(cell: number | undefined): void {
    if (cell === this.hoveredCell) return;
    this.hoveredCell = cell;
    this.onHover(cell);
  }

  /** Rasterises the one pixel under the pointer. */
  private hitTest(x: number, y: number): number | undefined {
    if (!this.drawList) return undefined;
    const { clientWidth, clientHeight } = this.canvas;
    const scale = pixelsPerUnit(clientWidth, clientHeight);
    const grid = { width: 1, height: 1, scale, originX: clientWidth / 2 - x, originY: clientHeight / 2 - y };
    const { ids } = runSynchronously(rasterise(this.drawList, grid));
    return this.drawList.drawables[ids[0]]?.cell;
  }

  /** Changes are coalesced: one frame is drawn at a time, and always from the latest state. */
  private requestRedraw(): void {
    if (this.redrawPending) return;
    this.redrawPending = true;
    this.drawn = this.drawn.then(nextTask).then(async () => {
      this.redrawPending = false;
      if (this.scene) await this.draw(this.scene).catch(reportError);
    });
  }

  private async draw(scene: SolidScene): Promise<void> {
    this.drawnSize = this.measureCanvas();
    const target = { canvas: this.canvas, ...this.drawnSize, signal: this.lifetime.signal };
    if (target.width === 0 || target.height === 0) return;
    const model = this.built?.scene === scene ? this.built.model : await runInSlices(buildModel(scene));
    if (target.signal.aborted) return;
    this.built = { scene, model };
    const t = scene.morphFrom ? (performance.now() - (this.morphStart ??= performance.now())) / MORPH_MS : 1;
    if (t < 1) requestAnimationFrame(() => this.requestRedraw());
    const posed = t < 1 ? morphedModel(model, t * t * (3 - 2 * t)) : model;
    const drawList = (this.drawList = buildDrawList(posed, this.camera));
    const labels =
      scene.labels && (await runInSlices(placeSolidLabels(drawList, scene.labels, target.width, target.height)));
    if (!(await drawWithWebGl(drawList, target))) await drawInSoftware(drawList, target);
    if (labels && !target.signal.aborted) drawLabels(this.canvas, labels);
  }

  private measureCanvas(): CanvasSize {
    const { clientWidth, clientHeight } = this.canvas;
    const pixelRatio = Math.min(devicePixelRatio, MAX_SIDE / Math.max(clientWidth, clientHeight));
    return { width: Math.round(clientWidth * pixelRatio), height: Math.round(clientHeight * pixelRatio), pixelRatio };
  }
}
