// Browsers allow a page about 16 contexts. So the page has one, views take turns at it, and each keeps a copy of its picture.
import { runInSlices } from '../../../solver/core/scheduler.js';
import type { Picture } from '../picture.js';
import { wipe, type Target } from '../target.js';
import { WebGlRasteriser } from './renderer.js';

let renderer: WebGlRasteriser | undefined;
let unavailable = false;
let lastServed: HTMLCanvasElement | undefined;
let lastTurn: Promise<unknown> = Promise.resolve();

/** Resolves to false where WebGL is missing, or failed on the way. */
export function paintWithWebGl(picture: Picture, target: Target): Promise<boolean> {
  return inTurn(async () => {
    if (target.signal.aborted || !(await ensureRenderer()) || !renderer) return false;
    lastServed = target.canvas;
    await runInSlices(renderer.draw(picture, target));
    await renderer.settled();
    if (target.signal.aborted || renderer.gl.isContextLost()) return false;
    wipe(target).drawImage(renderer.gl.canvas, 0, 0);
    return true;
  });
}

/** Frees what the context still holds for this canvas. */
export function releaseWebGl(canvas: HTMLCanvasElement): void {
  void inTurn(async () => {
    if (lastServed !== canvas) return;
    lastServed = undefined;
    renderer?.release();
  });
}

function inTurn<Output>(act: () => Promise<Output>): Promise<Output> {
  const turn = lastTurn.then(act);
  lastTurn = Promise.allSettled([turn]);
  return turn;
}

/** A lost context is replaced: every picture brings all that it takes to draw it. */
async function ensureRenderer(): Promise<boolean> {
  if (unavailable) return false;
  if (renderer && !renderer.gl.isContextLost()) return true;
  const canvas = Object.assign(document.createElement('canvas'), { width: 1, height: 1 });
  const gl = canvas.getContext('webgl2', { preserveDrawingBuffer: true, powerPreference: 'low-power' });
  renderer = gl ? new WebGlRasteriser(gl) : undefined;
  const works = (await renderer?.works()) ?? false;
  unavailable = !works && !gl?.isContextLost();
  return works;
}
