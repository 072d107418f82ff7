import { DEFAULT_CAMERA } from '../../../src/render/solid/camera.ts';
import { solidSvg } from '../../../src/render/solid/software/svg.ts';
import { SolidView } from '../../../src/render/solid/view.ts';

/** The side of the SVG, so that lines have the same width in both. */
export const SIDE = 400;

const mounted = [];

/** A view of the scene on a new canvas, with the cells that it has reported as hovered. */
export function mountView(scene, camera = {}) {
  const canvas = document.body.appendChild(document.createElement('canvas'));
  canvas.style.cssText = `width: ${SIDE}px; height: ${SIDE}px; position: fixed; left: 0; top: 0`;
  const hovered = [];
  const view = new SolidView(canvas, (cell) => hovered.push(cell));
  view.moveCamera(camera);
  view.show(scene);
  mounted.push({ canvas, view });
  return { canvas, view, hovered };
}

/** Of a view, or of `{ scene }` alone. */
export const svgOf = ({ scene, camera = DEFAULT_CAMERA }) => solidSvg(scene, camera, '');

export async function removeViews() {
  const views = mounted.splice(0).map(({ canvas, view }) => {
    view.dispose();
    canvas.remove();
    return view;
  });
  await drawn(...views);
}

export async function until(holds) {
  while (!holds()) await new Promise((resolve) => setTimeout(resolve, 5));
}

export const drawn = (...views) => Promise.all(views.map((view) => view.drawn));

export const pixelsOf = (canvas) => canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;

/** The fraction of the pixels that are more than half opaque. */
export function coverage(pixels) {
  return pixels.filter((value, i) => i % 4 === 3 && value > 127).length / (pixels.length / 4);
}

/** The mean difference between two images composited on white, from 0 to 255. */
export function meanDifference(a, b) {
  const onWhite = (pixels, i) => 255 + ((pixels[i] - 255) * pixels[i | 3]) / 255;
  return (
    a.reduce((sum, _, i) => sum + (i % 4 < 3 ? Math.abs(onWhite(a, i) - onWhite(b, i)) : 0), 0) / (0.75 * a.length)
  );
}

export async function pixelsOfSvg(svg, side) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(side, side);
  canvas.getContext('2d').drawImage(image, 0, 0, side, side);
  return pixelsOf(canvas);
}

/** Calls `watch(result, args)` after each call of the method. */
export function spyOn(prototype, method, watch) {
  const original = prototype[method];
  prototype[method] = function (...args) {
    const result = original.apply(this, args);
    watch(result, args);
    return result;
  };
}
