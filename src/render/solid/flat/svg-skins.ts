import { toHex } from '../colour.js';
import type { Body } from '../model.js';
import type { Relief } from './relief.js';
import { trace } from './trace.js';

/** The opacity of one wash of shadow or of gloss. */
const WASH = 0.025;

/**
 * The visible part of each skin in its colour, under washes of black and white that add up to the light. They are
 * traced from the relief, so their size follows what is seen and not the number of triangles.
 */
export function skinsSvg(bodies: Body[], relief: Relief): string {
  const shapes = bodies.map((body, index) => (body.skin ? visiblePart(body, index, relief) : '')).join('');
  if (!shapes) return '';
  const light = Array.from(relief.light, (value, pixel) => (bodies[relief.owner[pixel]]?.skin ? value : 1));
  const shadow = light.map((value) => 1 - value);
  const gloss = light.map((value) => value - 1);
  return shapes + washes(shadow, relief.width, '#000') + washes(gloss, relief.width, '#fff');
}

function visiblePart({ centre, radius, colour }: Body, index: number, relief: Relief): string {
  const { width, height, scale, originX, originY, owner } = relief;
  const left = Math.max(0, Math.floor(originX + scale * (centre[0] - radius)));
  const top = Math.max(0, Math.floor(originY - scale * (centre[1] + radius)));
  const side = Math.ceil(2 * scale * radius) + 1;
  const mask: number[] = [];
  for (let row = top; row < top + side; row++) {
    for (let column = left; column < left + side; column++) {
      mask.push(row < height && column < width && owner[row * width + column] === index ? 1 : 0);
    }
  }
  const path = trace(mask, side, 0.5, left, top);
  // The stroke closes the hairline between neighbours.
  return path && `<path d="${path}" fill="${toHex(colour)}" stroke="${toHex(colour)}" stroke-width=".6"/>`;
}

/** n washes cover the share 1 − (1 − WASH)ⁿ, so the nth lies wherever `cover` is nearer to that than to one fewer. */
function washes(cover: number[], width: number, colour: string): string {
  let paths = '';
  for (let n = 1; ; n++) {
    const path = trace(cover, width, 1 - (1 - WASH) ** (n - 0.5));
    if (!path) return `<g fill="${colour}" fill-opacity="${WASH}">${paths}</g>`;
    paths += `<path d="${path}"/>`;
  }
}
