import { nextTask, runInSlices, runSynchronously } from '../../solver/core/scheduler.js';
import { paintFlat } from './flat/paint.js';
import { reliefOf } from './flat/relief.js';
import { listenForGestures } from './gestures.js';
import { paintWithWebGl, releaseWebGl } from './gl/shared.js';
import { modelOf, type Model } from './model.js';
import { pictureOf, scaleOn, type Picture } from './picture.js';
import { HOME_POSE, withinLimits, type Pose } from './pose.js';
import type { SolidScene } from './scene.js';
import type { Size } from './target.js';

/** The longest side that is drawn, in device pixels. Every WebGL 2 device manages it. */
const MAX_SIDE = 2048;

/** A scene on a canvas that CSS sizes. It turns by drag, touch and arrow keys, and draws only when something changes. */
export class SolidView {
  pose = HOME_POSE;
  /** Resolves when every change so far is on the canvas. */
  drawn = Promise.resolve();

  private readonly life = new AbortController();
  private scene?: SolidScene;
  private modelled?: { scene: SolidScene; model: Model };
  private picture?: Picture;
  private drawnSize?: Size;
  private pointedCell?: number;
  private stale = false;

  /** `onHover` hears of each change of the cell under the pointer. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly onHover: (cell: number | undefined) => void,
  ) {
    listenForGestures(
      canvas,
      {
        turn: (right, down) => this.move({ yaw: this.pose.yaw - right, pitch: this.pose.pitch + down }),
        home: () => this.move({ yaw: HOME_POSE.yaw, pitch: HOME_POSE.pitch }),
        point: (place) => this.point(place && this.cellAt(...place)),
      },
      this.life.signal,
    );
    canvas.addEventListener('contextrestored', () => this.redraw(), { signal: this.life.signal });
  }

  move(change: Partial<Pose>): void {
    const pose = withinLimits({ ...this.pose, ...change });
    if (Object.entries(pose).every(([name, value]) => this.pose[name as keyof Pose] === value)) return;
    this.pose = pose;
    this.redraw();
  }

  show(scene: SolidScene): void {
    this.scene = scene;
    this.redraw();
  }

  /** Follows a change of the canvas's size or of the pixel ratio. */
  resize(): void {
    const { width, height } = this.wantedSize();
    if (width !== this.drawnSize?.width || height !== this.drawnSize.height) this.redraw();
  }

  dispose(): void {
    this.life.abort();
    this.scene = this.modelled = this.picture = undefined;
    releaseWebGl(this.canvas);
  }

  private point(cell: number | undefined): void {
    if (cell === this.pointedCell) return;
    this.pointedCell = cell;
    this.onHover(cell);
  }

  /** Draws the one pixel that is pointed at. */
  private cellAt(x: number, y: number): number | undefined {
    if (!this.picture) return undefined;
    const { clientWidth, clientHeight } = this.canvas;
    const scale = scaleOn(clientWidth, clientHeight);
    const pixel = { width: 1, height: 1, scale, originX: clientWidth / 2 - x, originY: clientHeight / 2 - y };
    const { owner } = runSynchronously(reliefOf(this.picture, pixel));
    return this.picture.bodies[owner[0]]?.cell;
  }

  /** One drawing at a time, always of the latest state: changes that come faster are dropped, not queued. */
  private redraw(): void {
    if (this.stale) return;
    this.stale = true;
    this.drawn = this.drawn.then(nextTask).then(async () => {
      this.stale = false;
      if (this.scene) await this.draw(this.scene).catch(reportError);
    });
  }

  private async draw(scene: SolidScene): Promise<void> {
    this.drawnSize = this.wantedSize();
    const target = { canvas: this.canvas, ...this.drawnSize, signal: this.life.signal };
    if (target.width === 0 || target.height === 0) return;
    const model = this.modelled?.scene === scene ? this.modelled.model : await runInSlices(modelOf(scene));
    if (target.signal.aborted) return;
    this.modelled = { scene, model };
    const picture = (this.picture = pictureOf(model, this.pose));
    if (!(await paintWithWebGl(picture, target))) await paintFlat(picture, target);
  }

  private wantedSize(): Size {
    const { clientWidth, clientHeight } = this.canvas;
    const pixelRatio = Math.min(devicePixelRatio, MAX_SIDE / Math.max(clientWidth, clientHeight));
    return { width: Math.round(clientWidth * pixelRatio), height: Math.round(clientHeight * pixelRatio), pixelRatio };
  }
}
