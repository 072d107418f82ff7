// Morphs the cells of an SVG picture from an earlier layout. SMIL interpolates the paths and leaves their attributes
// as they are, so the page can read or measure the final picture at once.
import type { Coroutine } from '../../solver/core/scheduler.js';
import { nearestShift, squaredDistance } from '../../solver/geometry/periodic.js';
import { NO_MATCH } from '../matching.js';
import { PALETTE } from '../palette.js';
import { MORPH_MS } from '../renderer.js';
import { domainPeriod, type CellShapes, type DomainGeometry2D, type Scene } from '../scene.js';
import { circlePath } from './paths.js';
import { imageShifts } from './periodic.js';
import { labelsInView, screenTransform, type ViewTransform } from './view-transform.js';

/** The points of all morphing rings together, and the limits for one ring. */
const POINT_BUDGET = 6000;
const MIN_RING_POINTS = 16;
const MAX_RING_POINTS = 240;

const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

/** Path data at the start and at the end, with the same commands. */
type PathPair = [from: string, to: string];

/** For each colour, its cells' paths. `matches` gives the earlier cell of each, as `matchCells` does. */
export function* morphPaths(
  from: CellShapes,
  to: Scene,
  matches: number[],
  geometry: DomainGeometry2D,
): Coroutine<PathPair[]> {
  const [transform, period] = [screenTransform(geometry), domainPeriod(geometry)];
  const count = Math.max(MIN_RING_POINTS, Math.min(MAX_RING_POINTS, Math.round(POINT_BUDGET / matches.length)));
  const layers = PALETTE.map((): PathPair => ['', '']);
  for (const [cell, match] of matches.entries()) {
    const centre = to.centres[cell];
    const start = match === NO_MATCH ? centre : from.centres[match];
    const toNearestImage = centre.map((at, axis) => nearestShift(at - start[axis], period?.[axis]));
    const rings = to.cells?.[cell]?.outline?.flat().map((ring) => resample(ring, count));
    const earlierRings = from.cells?.[match]?.outline?.flat() ?? [];
    const startRings = rings?.map((ring, i) => matchingRing(earlierRings[i], ring, toNearestImage));
    const layer = layers[to.colourIndices[cell]];
    for (const shift of imageShifts(to, cell, geometry)) {
      const startShift = shift.map((by, axis) => by + toNearestImage[axis]);
      layer[0] += startRings
        ? ringsPath(startRings, shift, transform)
        : circlePath(start, from.radii[match] ?? 0, startShift, transform);
      layer[1] += rings ? ringsPath(rings, shift, transform) : circlePath(centre, to.radii[cell], shift, transform);
    }
    yield;
  }
  return layers;
}

export function playMorph(picture: Element, layers: PathPair[]): void {
  const all = [0, 1].map((end) => layers.map((pair) => pair[end]).join('')) as PathPair;
  picture.querySelectorAll('[part=cell]').forEach((fill, colour) => animate(fill, 'd', layers[colour]));
  animate(picture.querySelector('[part=edge]')!, 'd', all);
  for (const overlay of picture.querySelectorAll('[part=contacts], [part~=loose]'))
    animate(overlay, 'opacity', ['0', '0']);
}

/** Moves each label from where it was. */
export function moveLabels(picture: Element, from: Scene, to: Scene, geometry: DomainGeometry2D): void {
  const transform = screenTransform(geometry);
  const earlier = new Map(labelsInView(from, transform).map((label) => [label.cell, label]));
  const elements = picture.querySelectorAll('[part=label]');
  labelsInView(to, transform).forEach((label, index) => {
    const { x, y } = earlier.get(label.cell) ?? label;
    const shift = [x - label.x, y - label.y].map((length) => (100 * length) / label.size);
    animate(elements[index], 'transform', [shift.join(' '), '0 0']);
  });
}

function animate(target: Element, attributeName: string, [from, to]: PathPair): void {
  if (!to) return;
  const isTransform = attributeName === 'transform';
  const animation = target.ownerDocument.createElementNS(SVG_NAMESPACE, isTransform ? 'animateTransform' : 'animate');
  if (isTransform) animation.setAttribute('additive', 'sum');
  const easing = { calcMode: 'spline', keyTimes: '0;1', keySplines: '0.4 0 0.2 1' };
  const attributes = { attributeName, values: `${from};${to}`, dur: `${MORPH_MS}ms`, begin: 'indefinite', ...easing };
  for (const [name, value] of Object.entries(attributes)) animation.setAttribute(name, value);
  animation.addEventListener('endEvent', () => animation.remove());
  target.append(animation);
  animation.beginElement();
}

/** `count` points at equal arc lengths along a closed ring. */
function resample(ring: number[][], count: number): number[][] {
  const lengths = ring.slice(1).map((point, i) => Math.hypot(point[0] - ring[i][0], point[1] - ring[i][1]));
  const spacing = lengths.reduce((total, length) => total + length) / count;
  let [edge, along] = [0, -spacing];
  return Array.from({ length: count }, () => {
    for (along += spacing; along > lengths[edge] && edge + 1 < lengths.length; edge++) along -= lengths[edge];
    return ring[edge].map((at, axis) => at + (along / lengths[edge] || 0) * (ring[edge + 1][axis] - at));
  });
}

/** The earlier ring, numbered so that its points travel least to those of `target`. A new ring grows from a point. */
function matchingRing(earlier: number[][] | undefined, target: number[][], [dx, dy]: number[]): number[][] {
  const { length } = target;
  if (!earlier) {
    const mean = [0, 1].map((axis) => target.reduce((total, point) => total + point[axis], 0) / length);
    return target.map(() => mean);
  }
  const points = resample(earlier, length).map(([x, y]) => [x + dx, y + dy]);
  const stride = Math.ceil(length / MIN_RING_POINTS);
  const costs = points.map((_, offset) => {
    let cost = 0;
    for (let i = 0; i < length; i += stride) cost += squaredDistance(points[(i + offset) % length], target[i]);
    return cost;
  });
  const best = costs.indexOf(Math.min(...costs));
  return [...points.slice(best), ...points.slice(0, best)];
}

function ringsPath(rings: number[][][], [dx, dy]: number[], { x, y }: ViewTransform): string {
  return rings.map((ring) => `M${ring.map((point) => `${x(point[0] + dx)} ${y(point[1] + dy)}`).join('L')}Z`).join('');
}
