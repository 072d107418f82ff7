import { rgbToHex } from '../colour.js';
import { HALF_VECTOR, intensityAt } from '../lighting.js';
import type { Drawable } from '../model.js';
import { toPixel, type ZBuffer } from './z-buffer.js';

/** Every document defines the same gradient under this id, so that two of them inline in one page do not conflict. */
const GRADIENT_ID = 'cheeger-ball-light';
const GRADIENT_INTERVALS = 12;
/** The offset of the gradient's end circle toward the light, in radii. That circle touches the sphere's far side. */
const END_CIRCLE_OFFSET = 0.3;

/** The painter's algorithm: each visible sphere, from back to front, as a filled circle under a shading gradient. */
export function spheresSvg(drawables: Drawable[], buffer: ZBuffer): string {
  const visible = new Set(buffer.ids);
  const spheres = drawables.filter(({ mesh }, id) => !mesh && visible.has(id));
  return spheres.length > 0 ? shadingGradient() + spheres.map((sphere) => sphereSvg(sphere, buffer)).join('') : '';
}

function sphereSvg({ centre, radius, colour }: Drawable, buffer: ZBuffer): string {
  const [x, y] = toPixel(buffer, centre[0], centre[1]);
  const circle = `cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="${(radius * buffer.scale).toFixed(1)}"`;
  return `<circle ${circle} fill="${rgbToHex(colour)}"/><circle ${circle} fill="url(#${GRADIENT_ID})"/>`;
}

/** A radial gradient focused on the specular highlight. Its stops sample the intensity from there to the far side. */
function shadingGradient(): string {
  const focus = Math.hypot(HALF_VECTOR[0], HALF_VECTOR[1]);
  const [ux, uy] = [HALF_VECTOR[0] / focus, HALF_VECTOR[1] / focus];
  const stops = Array.from({ length: GRADIENT_INTERVALS + 1 }, (_, i) => {
    const offset = i / GRADIENT_INTERVALS;
    const t = focus - offset * (1 + focus);
    const intensity = intensityAt(t * ux, t * uy, Math.sqrt(Math.max(0, 1 - t ** 2)));
    const [colour, opacity] = [intensity < 1 ? '#000' : '#fff', Math.abs(intensity - 1).toFixed(3)];
    return `<stop offset="${offset.toFixed(3)}" stop-color="${colour}" stop-opacity="${opacity}"/>`;
  });
  const point = (prefix: string, t: number): string =>
    `${prefix}x="${((1 + t * ux) / 2).toFixed(3)}" ${prefix}y="${((1 - t * uy) / 2).toFixed(3)}"`;
  const circles = `${point('f', focus)} ${point('c', END_CIRCLE_OFFSET)} r="${(1 + END_CIRCLE_OFFSET) / 2}"`;
  return `<defs><radialGradient id="${GRADIENT_ID}" ${circles}>${stops.join('')}</radialGradient></defs>`;
}
