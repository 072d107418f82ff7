// Blinn–Phong shading with a half-Lambert diffuse term, from one directional light and a headlight, both fixed to the
// camera. The result is one number, the intensity: 0 gives black, 1 the surface's own colour and 2 white.

/** Unit vectors in view space: toward the light, and halfway between that and the viewer. */
const LIGHT_DIRECTION = [-0.36, 0.7, 0.617];
export const HALF_VECTOR = [-0.2, 0.389, 0.899];

const AMBIENT = 0.38;
const DIFFUSE = 0.6;
const HEADLIGHT = 0.12;
const SPECULAR = 0.16;
const SHININESS = 24;

/** The intensity of the cap: the flat cross-section where the clipping plane cuts a mesh. Exact in single precision. */
export const CAP_INTENSITY = 1.375;

/** ambient + diffuse · (1 + n·l) / 2 + headlight · n_z + specular · (n·h)^shininess, for the unit normal n. */
export function intensityAt(x: number, y: number, z: number): number {
  const nDotL = x * LIGHT_DIRECTION[0] + y * LIGHT_DIRECTION[1] + z * LIGHT_DIRECTION[2];
  const nDotH = Math.max(0, x * HALF_VECTOR[0] + y * HALF_VECTOR[1] + z * HALF_VECTOR[2]);
  return AMBIENT + (DIFFUSE * (1 + nDotL)) / 2 + HEADLIGHT * z + SPECULAR * nDotH ** SHININESS;
}

/** Applies an intensity to one colour channel, from 0 to 1. */
export function shade(channel: number, intensity: number): number {
  return intensity < 1 ? channel * intensity : channel + (1 - channel) * (intensity - 1);
}

/** The same two functions, for shaders. */
export const LIGHTING_GLSL = `
float intensityAt(vec3 n) {
  float nDotL = dot(n, vec3(${LIGHT_DIRECTION}));
  float nDotH = max(0., dot(n, vec3(${HALF_VECTOR})));
  return ${AMBIENT} + ${DIFFUSE} * (1. + nDotL) / 2. + ${HEADLIGHT} * n.z + ${SPECULAR} * pow(nDotH, float(${SHININESS}));
}
vec3 shade(vec3 colour, float intensity) {
  return intensity < 1. ? colour * intensity : mix(colour, vec3(1), intensity - 1.);
}`;
