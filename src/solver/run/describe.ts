// Converts a solver state to the user's coordinates, and measures it there, on the very numbers that the user gets.
import type { Field } from '../core/field.js';
import type { Balls, CheckedOptions, SolverState } from '../core/job.js';
import { measureShape } from '../core/measure.js';
import type { ResolvedDomain } from '../core/region.js';
import type { Shape } from '../core/shape.js';
import type { Cell, Result } from '../core/types.js';
import { barycentres } from '../field/moments.js';
import { modulo, sum, unitBallMeasure } from '../numerics/scalars.js';
import { toUserPoint } from './coordinates.js';

/** A problem instance, in the user's coordinates. */
export interface Instance {
  options: CheckedOptions;
  domain: ResolvedDomain;
}

export type Description = Pick<Result, 'value' | 'centres' | 'radii' | 'cells' | 'placed' | 'containerScale'>;

/** Describes the balls of a state, or else its shapes, or else its field. */
export function describeState(instance: Instance, { balls, placed, shapes, field }: SolverState): Description {
  if (balls) return describeBalls(instance, balls, placed);
  if (field && !shapes) return describeField(instance, field);
  return describeShapes(instance, shapes ?? []);
}

export function describeField({ domain, options }: Instance, field: Field): Description {
  const { dimension } = domain.region;
  const cells = field.measures.map((measure, i) =>
    toCell(options, field.perimeters[i] * domain.scale ** (dimension - 1), measure * domain.scale ** dimension),
  );
  return describe(options, cells, toUserPoints(domain, barycentres(field)), equivalentRadii(cells, dimension));
}

function describeBalls({ domain, options }: Instance, balls: Balls, placed?: number[]): Description {
  const { dimension } = domain.region;
  const { radius, radii: list, objective } = options;
  const centres = toUserPoints(domain, balls.centres);
  const withRadii = (radii: number[]): Description => {
    const cells = radii.map((each) => ballCell(options, each, dimension));
    return describe(options, cells, centres, radii);
  };
  if (radius !== undefined) return { ...withRadii(centres.map(() => radius)), value: radius };
  if (!list) return withRadii(Array.from(balls.radii, (each) => each * domain.scale));
  const given = placed?.map((index) => list[index]) ?? [...list];
  if (objective === 'area') {
    const measure = (lengths: number[]): number => sum(lengths.map((each) => each ** dimension));
    return { ...withRadii(given), value: measure(given) / measure(list), placed };
  }
  const factor = (balls.radii[0] * domain.scale) / given[0];
  if (objective === 'scale')
    return { ...withRadii(given.map((each) => factor * each)), value: factor, ...(placed && { placed }) };
  // The solver has shrunk the balls to fit the domain, which is the same as enlarging the domain to fit the balls.
  const value = 1 / factor;
  const enlarged = centres.map((centre) => centre.map((coordinate) => value * coordinate));
  return { ...withRadii(given), centres: enlarged, value, containerScale: value, ...(placed && { placed }) };
}

/** The ratio of a point would be infinite, which JSON cannot hold. */
function ballCell(options: CheckedOptions, radius: number, dimension: number): Cell {
  const measure = unitBallMeasure(dimension) * radius ** dimension;
  return radius ? toCell(options, (dimension * measure) / radius, measure) : { perimeter: 0, measure: 0, ratio: 0 };
}

function describeShapes({ domain, options }: Instance, shapes: Shape[]): Description {
  const centres: number[][] = [];
  const cells = shapes.map((unitShape) => {
    const shape = toUserShape(domain, unitShape);
    const { perimeter, measure, centre } = measureShape(shape);
    centres.push(centre);
    const drawing =
      'pieces' in shape
        ? { outline: shape.pieces.map((rings) => rings.map(closedRing)) }
        : { mesh: { positions: Array.from(shape.positions), triangles: Array.from(shape.triangles) } };
    const ground = domain.ground && 'pieces' in shape && { groundArea: domain.ground.areaOf(shape.pieces) };
    return { ...toCell(options, perimeter, measure), ...ground, ...drawing };
  });
  return describe(options, cells, centres, equivalentRadii(cells, domain.region.dimension));
}

function describe(
  { problem, objective }: CheckedOptions,
  cells: Cell[],
  centres: number[][],
  radii: number[],
): Description {
  const terms =
    problem === 'packing' ? radii : cells.map((cell) => (problem === 'partition' ? cell.perimeter : cell.ratio));
  const objectives: Partial<Record<typeof objective, () => number>> = {
    sum: () => sum(terms),
    max: () => Math.max(...terms),
    equal: () => Math.min(...terms),
    product: () => Math.exp(sum(terms.map(Math.log)) / terms.length),
  };
  return { value: objectives[objective]?.() ?? NaN, centres, radii, cells };
}

function toCell({ alpha }: CheckedOptions, perimeter: number, measure: number): Cell {
  return { perimeter, measure, ratio: perimeter / measure ** alpha };
}

function equivalentRadii(cells: Cell[], dimension: number): number[] {
  return cells.map(({ measure }) => (measure / unitBallMeasure(dimension)) ** (1 / dimension));
}

function toUserPoints(domain: ResolvedDomain, points: Float64Array): number[][] {
  const { dimension, periodic, size } = domain.region;
  return Array.from({ length: points.length / dimension }, (_, i) => {
    const point = Array.from(points.subarray(i * dimension, (i + 1) * dimension));
    return toUserPoint(domain, periodic ? point.map((value, axis) => modulo(value, size[axis])) : point);
  });
}

/** In a periodic box, also moves the shape by whole periods until its barycentre is in the box. */
function toUserShape({ offset, scale, region }: ResolvedDomain, shape: Shape): Shape {
  const { dimension, periodic, size } = region;
  const shift = periodic
    ? measureShape(shape).centre.map((at, axis) => Math.floor(at / size[axis]) * size[axis])
    : [0, 0, 0];
  const place = (points: Float64Array): Float64Array =>
    points.map((value, i) => offset[i % dimension] + scale * (value - shift[i % dimension]));
  return 'pieces' in shape
    ? { pieces: shape.pieces.map((rings) => rings.map(place)), cutLength: shape.cutLength * scale }
    : { positions: place(shape.positions), triangles: shape.triangles, cutArea: shape.cutArea * scale ** 2 };
}

function closedRing(ring: Float64Array): number[][] {
  return Array.from({ length: ring.length / 2 + 1 }, (_, i) => [
    ring[(2 * i) % ring.length],
    ring[(2 * i + 1) % ring.length],
  ]);
}
