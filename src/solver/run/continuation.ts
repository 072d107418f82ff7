// The option `from`: maps an earlier result into the new domain, and lets the problem continue from it.
import { checkResult } from '../core/check-result.js';
import { CheegerError } from '../core/errors.js';
import type { ProblemModule, Solution, WarmStart } from '../core/job.js';
import { measureShape } from '../core/measure.js';
import type { NormalisedDomain, ResolvedDomain } from '../core/region.js';
import type { Shape } from '../core/shape.js';
import type { Cell, Result } from '../core/types.js';
import { product } from '../numerics/scalars.js';
import { toUnitCoordinate } from './coordinates.js';
import { describeState } from './describe.js';
import { resolveRecentDomain } from './recent-domains.js';
import type { Run } from './run.js';

/** Cells stay where they are if the two domains' bounding boxes have this much in common (intersection over union). */
const MIN_BOX_OVERLAP = 0.5;
/** The continuation's fraction of the progress bar and of a time limit, when a search follows. */
const CONTINUATION_FRACTION = 0.2;
/** A cell whose boundary exceeds its perimeter by more than rounding was cut open in a periodic box. */
const CUT_TOLERANCE = 1e-9;

/** An affine map that acts on each axis by itself. */
type AxisMap = (coordinate: number, axis: number) => number;

/** The continued solution or, with any effort, the better of that and the usual search's. */
export async function solveFrom(run: Run, module: ProblemModule, from: unknown): Promise<Solution> {
  const { job, options } = run;
  const warmStart = await toWarmStart(run, checkResult(from, options.problem, 'from'));
  const fraction = options.effort > 0 ? CONTINUATION_FRACTION : 1;
  const continuation = job.subJob({ progress: [0, fraction], timeFraction: fraction });
  const state = warmStart && (await module.continueFrom?.(continuation, warmStart));
  if (!state) return module.solve(job);

  const continued: Solution = { ...state, foundBy: 'continuation' };
  if (options.effort === 0 || job.shouldStop()) return continued;
  const searched = await module.solve(job.subJob({ progress: [fraction, 1] }));
  return costOf(run, searched) < costOf(run, continued) ? searched : continued;
}

/** Less is better. */
function costOf(run: Run, solution: Solution): number {
  const { value, centres } = describeState(run, solution);
  if (run.options.problem !== 'packing' || run.options.objective === 'container') return value;
  return run.options.radius === undefined ? -value : -centres.length;
}

/** Nothing where the earlier cells cannot be carried over. */
async function toWarmStart({ domain }: Run, from: Result): Promise<WarmStart | undefined> {
  const { dimension, periodic } = domain.region;
  if (from.dimension !== dimension) {
    throw new CheegerError('invalid-option', `from is a ${from.dimension}D result, but the domain is ${dimension}D.`);
  }
  const earlier = await resolveEarlierDomain(from);
  if (!from.centres.length) return undefined;

  const map = mapBetween(earlier, domain);
  const mapAll = (coordinates: number[]): Float64Array =>
    Float64Array.from(coordinates, (at, i) => map(at, i % dimension));
  const stretch = product(from.centres[0].map((_, axis) => map(earlier.scale, axis) - map(0, axis)));
  const radiusScale = stretch ** (1 / dimension) / earlier.scale;
  const shapes = from.problem === 'packing' ? [] : from.cells.map((cell) => toShape(cell, mapAll));
  const wraps = shapes.some((shape) => ('pieces' in shape ? shape.cutLength : shape.cutArea) > 0);
  if (wraps && !periodic) return undefined;
  const shrink = (length: number): number => length / (from.containerScale ?? 1);
  return {
    balls: {
      centres: mapAll(from.centres.flat().map(shrink)),
      radii: Float64Array.from(from.radii, (radius) => shrink(radius) * radiusScale),
    },
    placed: from.placed ?? undefined,
    shapes,
  };
}

async function resolveEarlierDomain({ input, dimension }: Result): Promise<ResolvedDomain> {
  const domain = await resolveRecentDomain(input.domain).catch((cause: unknown) => {
    if (!(cause instanceof CheegerError) || cause.code !== 'invalid-domain') throw cause;
    throw new CheegerError('invalid-option', `from has an invalid domain: ${cause.message}`, { cause });
  });
  if (domain.region.dimension === dimension) return domain;
  throw new CheegerError('invalid-option', `from is ${dimension}D, but its own domain is not.`);
}

/**
 * From the earlier user coordinates to the new unit coordinates. After a small change, such as a dragged corner, points
 * keep their place. Otherwise, and whenever the period must match, one bounding box is stretched onto the other.
 */
function mapBetween(earlier: NormalisedDomain, domain: NormalisedDomain): AxisMap {
  const { region } = domain;
  if (!region.periodic && !earlier.region.periodic && boxOverlap(earlier, domain) >= MIN_BOX_OVERLAP) {
    return (coordinate, axis) => toUnitCoordinate(domain, coordinate, axis);
  }
  return (coordinate, axis) =>
    toUnitCoordinate(earlier, coordinate, axis) * (region.size[axis] / earlier.region.size[axis]);
}

function boxOverlap(a: NormalisedDomain, b: NormalisedDomain): number {
  const axes = [0, 1, 2].slice(0, a.region.dimension);
  const side = ({ scale, region }: NormalisedDomain, axis: number): number => scale * region.size[axis];
  const common = product(
    axes.map((axis) => {
      const end = Math.min(a.offset[axis] + side(a, axis), b.offset[axis] + side(b, axis));
      return Math.max(0, end - Math.max(a.offset[axis], b.offset[axis]));
    }),
  );
  return common / (product(axes.map((axis) => side(a, axis))) + product(axes.map((axis) => side(b, axis))) - common);
}

function toShape({ outline, mesh, perimeter }: Cell, map: (coordinates: number[]) => Float64Array): Shape {
  const build = (convert: typeof map, cut: number): Shape =>
    mesh
      ? { positions: convert(mesh.positions), triangles: Uint32Array.from(mesh.triangles), cutArea: cut }
      : { pieces: outline!.map((rings) => rings.map((ring) => convert(flattenRing(ring)))), cutLength: cut };
  // A result does not record a cell's cut, but its perimeter leaves it out.
  const cutFraction = 1 - perimeter / measureShape(build((list) => Float64Array.from(list), 0)).perimeter;
  const shape = build(map, 0);
  return cutFraction > CUT_TOLERANCE ? build(map, cutFraction * measureShape(shape).perimeter) : shape;
}

/** A result's rings repeat their first point. */
function flattenRing(ring: number[][]): number[] {
  const coordinates: number[] = [];
  for (let i = 0; i < ring.length - 1; i++) coordinates.push(ring[i][0], ring[i][1]);
  return coordinates;
}
