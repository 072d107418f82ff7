// Browsers allow a page about 16 WebGL contexts. So all views queue for one, and copy each frame to their own canvas.
import { runInSlices } from '../../../solver/core/scheduler.js';
import type { DrawList } from '../draw-list.js';
import { present, type RenderTarget } from '../render-target.js';
import { WebGlRasteriser } from './rasteriser.js';

let rasteriser: WebGlRasteriser | undefined;
let unavailable = false;
/** The canvas whose meshes are in the context's buffers. */
let lastCanvas: HTMLCanvasElement | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** Resolves to false if nothing was drawn, as when WebGL is unavailable or the context is lost. */
export function drawWithWebGl(drawList: DrawList, target: RenderTarget): Promise<boolean> {
  return enqueue(async () => {
    if (target.signal.aborted || !(await ensureRasteriser()) || !rasteriser) return false;
    lastCanvas = target.canvas;
    await runInSlices(rasteriser.draw(drawList, target));
    await rasteriser.finish();
    if (target.signal.aborted || rasteriser.gl.isContextLost()) return false;
    present(target, rasteriser.gl.canvas);
    return true;
  });
}

/** Frees the buffers that the context still holds for this canvas. */
export function releaseWebGl(canvas: HTMLCanvasElement): void {
  void enqueue(async () => {
    if (lastCanvas !== canvas) return;
    lastCanvas = undefined;
    rasteriser?.release();
  });
}

function enqueue<Output>(task: () => Promise<Output>): Promise<Output> {
  const output = queue.then(task);
  queue = Promise.allSettled([output]);
  return output;
}

/** A lost context is simply replaced, since a draw list holds everything that is needed to draw it. */
async function ensureRasteriser(): Promise<boolean> {
  if (unavailable) return false;
  if (rasteriser && !rasteriser.gl.isContextLost()) return true;
  const canvas = Object.assign(document.createElement('canvas'), { width: 1, height: 1 });
  const gl = canvas.getContext('webgl2', { preserveDrawingBuffer: true, powerPreference: 'low-power' });
  rasteriser = gl ? new WebGlRasteriser(gl) : undefined;
  const linked = (await rasteriser?.isLinked()) ?? false;
  unavailable = !linked && !gl?.isContextLost();
  return linked;
}
