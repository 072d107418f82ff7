import { describeCount, invalidDomain, tooLarge } from '../core/messages.js';
import type { NormalisedDomain } from '../core/region.js';
import type { Vec2 } from '../geometry/vector.js';
import { ellipseRing } from './curves/arc.js';
import { polygonRing } from './curves/line.js';
import { checkCornerCount, MAX_HEXAGONS } from './limits.js';
import { normaliseRings, normaliseTorus } from './plane/normalise.js';

export interface NamedShape {
  /** Each accepted list of parameter names. A parameter named `n` is a count; any other is a length. */
  forms: string[];
  create(...sizes: number[]): NormalisedDomain | Promise<NormalisedDomain>;
}

const TRIANGLE: Vec2[] = [
  [0, 0],
  [1, 0],
  [1 / 2, Math.sqrt(3) / 2],
];
const TETRAHEDRON = {
  positions: [...TRIANGLE.flatMap((corner) => [...corner, 0]), 1 / 2, Math.sqrt(3) / 6, Math.sqrt(2 / 3)],
  triangles: [0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 3],
};
const L_SHAPE: Vec2[] = [
  [0, 0],
  [1, 0],
  [1, 0.5],
  [0.5, 0.5],
  [0.5, 1],
  [0, 1],
];

const solids = () => import('./solid/index.js');

export const SHAPES = new Map<string, NamedShape>([
  ['square', { forms: [''], create: () => polygon(rectangleCorners(1, 1)) }],
  ['rectangle', { forms: ['w h'], create: (w, h) => polygon(rectangleCorners(w, h)) }],
  ['disk', { forms: ['', 'r'], create: (r = 1) => normaliseRings([ellipseRing(0, 0, r, r)]) }],
  ['ellipse', { forms: ['a b'], create: (a, b) => normaliseRings([ellipseRing(0, 0, a, b)]) }],
  ['annulus', { forms: ['r R'], create: annulus }],
  ['triangle', { forms: [''], create: () => polygon(TRIANGLE) }],
  ['regular-polygon', { forms: ['n'], create: regularPolygon }],
  ['hexagon', { forms: [''], create: () => regularPolygon(6) }],
  ['l-shape', { forms: [''], create: () => polygon(L_SHAPE) }],
  ['honeycomb', { forms: ['n'], create: honeycomb }],
  ['periodic', { forms: ['', 'w h', 'w h d'], create: periodic }],
  ['cube', { forms: [''], create: async () => (await solids()).boxSolid(1, 1, 1, false) }],
  ['box', { forms: ['a b c'], create: async (a, b, c) => (await solids()).boxSolid(a, b, c, false) }],
  ['ball', { forms: ['', 'r'], create: async (r = 1) => (await solids()).ballSolid(r) }],
  ['tetrahedron', { forms: [''], create: async () => (await solids()).meshSolid(TETRAHEDRON) }],
  ['cylinder', { forms: ['r h'], create: async (r, h) => (await solids()).cylinderSolid(r, h) }],
]);

export const SYNONYMS = new Map([
  ['disc', 'disk'],
  ['circle', 'disk'],
  ['sphere', 'ball'],
]);

export function rectangleCorners(width: number, height: number): Vec2[] {
  return [
    [0, 0],
    [width, 0],
    [width, height],
    [0, height],
  ];
}

function polygon(corners: Vec2[]): NormalisedDomain {
  return normaliseRings([polygonRing(corners)]);
}

function annulus(inner: number, outer: number): NormalisedDomain {
  if (inner >= outer)
    throw invalidDomain(`annulus(r R) takes the inner radius first, but ${inner} is not less than ${outer}.`);
  return normaliseRings([ellipseRing(0, 0, outer, outer), ellipseRing(0, 0, inner, -inner)]);
}

function regularPolygon(sides: number): NormalisedDomain {
  if (sides < 3) throw invalidDomain(`regular-polygon(n) needs at least 3 sides, not ${sides}.`);
  checkCornerCount(sides);
  // Angles are measured both ways from the bottom, so that the corners are exactly symmetric.
  const angles = Array.from(
    { length: sides },
    (_, i) => ((2 * i + 1 - (2 * i < sides ? 0 : 2 * sides)) * Math.PI) / sides,
  );
  return polygon(angles.map((angle) => [Math.sin(angle), -Math.cos(angle)]));
}

async function honeycomb(count: number): Promise<NormalisedDomain> {
  if (count > MAX_HEXAGONS)
    throw tooLarge(`honeycomb(n) takes at most ${describeCount(MAX_HEXAGONS)} hexagons, not ${count}.`);
  return normaliseRings((await import('./honeycomb.js')).honeycombOutline(count));
}

async function periodic(width = 1, height = 1, depth?: number): Promise<NormalisedDomain> {
  return depth === undefined ? normaliseTorus(width, height) : (await solids()).boxSolid(width, height, depth, true);
}
