// One lamp, fixed to the viewer. "Light" is one number: 1 leaves a colour as it is, 0 is black and 2 is white.
import { perAxis } from '../../solver/geometry/vector.js';
import type { Rgb } from './colour.js';

/** Unit vectors: toward the lamp, and halfway between that and the viewer. */
const LAMP = [-0.36, 0.7, 0.617];
export const GLINT = [-0.2, 0.389, 0.899];

const AMBIENT = 0.38;
const DIFFUSE = 0.6;
const FACING = 0.12;
const GLOSS = 0.16;
const GLOSS_EXPONENT = 24;

/** The light on the flat face that a cut lays open. A 32-bit float holds it exactly. */
export const SECTION_LIGHT = 1.375;

/** ambient + diffuse · (1 + n·lamp) / 2 + facing · n_z + gloss · (n·glint)^exponent, for a unit normal n. */
export function lightOn(x: number, y: number, z: number): number {
  const lamp = x * LAMP[0] + y * LAMP[1] + z * LAMP[2];
  const glint = Math.max(0, x * GLINT[0] + y * GLINT[1] + z * GLINT[2]);
  return AMBIENT + (DIFFUSE * (1 + lamp)) / 2 + FACING * z + GLOSS * glint ** GLOSS_EXPONENT;
}

export function lit(channel: number, light: number): number {
  return light < 1 ? channel * light : channel + (1 - channel) * (light - 1);
}

export function sectionColour(colour: Rgb): Rgb {
  return perAxis((channel) => lit(colour[channel], SECTION_LIGHT));
}

/** `lightOn` and `lit`, for shaders. */
export const LIGHT_GLSL = `
float lightOn(vec3 n) {
  float lamp = dot(n, vec3(${LAMP}));
  float glint = max(0., dot(n, vec3(${GLINT})));
  return ${AMBIENT} + ${DIFFUSE} * (1. + lamp) / 2. + ${FACING} * n.z + ${GLOSS} * pow(glint, float(${GLOSS_EXPONENT}));
}
vec3 lit(vec3 colour, float light) {
  return light < 1. ? colour * light : mix(colour, vec3(1), light - 1.);
}`;
