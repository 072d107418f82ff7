import { hexOf } from '../colour.js';
import { GLINT, lightOn } from '../light.js';
import type { Body } from '../model.js';
import { pixelOf, type Relief } from './relief.js';

/** Every picture defines the same gradient by this name, so two in one page do not clash. */
const GRADIENT = 'cheeger-ball-light';
const STOPS = 12;
/** The gradient's last circle, in radii: its centre lies this far toward the lamp, and it reaches the far rim. */
const SHIFT = 0.3;

/** The balls that can be seen, as circles from back to front. */
export function ballsSvg(bodies: Body[], relief: Relief): string {
  const seen = new Set(relief.owner);
  const balls = bodies.filter((body, index) => !body.skin && seen.has(index));
  return balls.length > 0 ? lightGradient() + balls.map((ball) => ballSvg(ball, relief)).join('') : '';
}

function ballSvg({ centre, radius, colour }: Body, relief: Relief): string {
  const [x, y] = pixelOf(relief, centre[0], centre[1]);
  const circle = `cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="${(radius * relief.scale).toFixed(1)}"`;
  return `<circle ${circle} fill="${hexOf(colour)}"/><circle ${circle} fill="url(#${GRADIENT})"/>`;
}

/** The light along the line from a ball's glint to its far rim, spread in circles about the glint. */
function lightGradient(): string {
  const glint = Math.hypot(GLINT[0], GLINT[1]);
  const [towardX, towardY] = [GLINT[0] / glint, GLINT[1] / glint];
  const stops = Array.from({ length: STOPS + 1 }, (_, i) => {
    const along = glint - (i / STOPS) * (1 + glint);
    const light = lightOn(along * towardX, along * towardY, Math.sqrt(Math.max(0, 1 - along ** 2)));
    const paint = `stop-color="${light < 1 ? '#000' : '#fff'}" stop-opacity="${Math.abs(light - 1).toFixed(3)}"`;
    return `<stop offset="${(i / STOPS).toFixed(3)}" ${paint}/>`;
  });
  const place = (prefix: string, along: number): string =>
    `${prefix}x="${((1 + along * towardX) / 2).toFixed(3)}" ${prefix}y="${((1 - along * towardY) / 2).toFixed(3)}"`;
  const circles = `${place('f', glint)} ${place('c', SHIFT)} r="${(1 + SHIFT) / 2}"`;
  return `<defs><radialGradient id="${GRADIENT}" ${circles}>${stops.join('')}</radialGradient></defs>`;
}
