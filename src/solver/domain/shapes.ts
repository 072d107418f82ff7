import { describeCount, invalidDomain, tooLarge } from '../core/messages.js';
import type { NormalisedDomain } from '../core/region.js';
import type { Vec2 } from '../geometry/vector.js';
import { ellipseRing } from './curves/arc.js';
import { polygonRing } from './curves/line.js';
import { checkCornerCount } from './limits.js';
import { normaliseRings, normaliseTorus } from './plane/normalise.js';

export interface NamedShape {
  /** Each way to give its sizes, as their names. A size named `n` is a count; any other is a length. */
  forms: string[];
  place(...sizes: number[]): NormalisedDomain | Promise<NormalisedDomain>;
}

const MAX_HEXAGONS = 10_000;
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
  ['square', { forms: [''], place: () => polygon(rectangleCorners(1, 1)) }],
  ['rectangle', { forms: ['w h'], place: (w, h) => polygon(rectangleCorners(w, h)) }],
  ['disk', { forms: ['', 'r'], place: (r = 1) => normaliseRings([ellipseRing(0, 0, r, r)]) }],
  ['ellipse', { forms: ['a b'], place: (a, b) => normaliseRings([ellipseRing(0, 0, a, b)]) }],
  ['annulus', { forms: ['r R'], place: annulus }],
  ['triangle', { forms: [''], place: () => polygon(TRIANGLE) }],
  ['regular-polygon', { forms: ['n'], place: regularPolygon }],
  ['hexagon', { forms: [''], place: () => regularPolygon(6) }],
  ['l-shape', { forms: [''], place: () => polygon(L_SHAPE) }],
  ['honeycomb', { forms: ['n'], place: honeycomb }],
  ['periodic', { forms: ['', 'w h', 'w h d'], place: periodic }],
  ['cube', { forms: [''], place: async () => (await solids()).boxSolid(1, 1, 1, false) }],
  ['box', { forms: ['a b c'], place: async (a, b, c) => (await solids()).boxSolid(a, b, c, false) }],
  ['ball', { forms: ['', 'r'], place: async (r = 1) => (await solids()).ballSolid(r) }],
  ['tetrahedron', { forms: [''], place: async () => (await solids()).meshSolid(TETRAHEDRON) }],
  ['cylinder', { forms: ['r h'], place: async (r, h) => (await solids()).cylinderSolid(r, h) }],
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
  // Angles count both ways from straight down, so that mirrored corners are mirrored exactly.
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
