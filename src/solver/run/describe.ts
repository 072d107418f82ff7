// From unit coordinates to the user's, measuring afresh on the numbers that the user gets.
import type { Field } from '../core/field.js';
import type { Balls, Frame, Job, Spec } from '../core/job.js';
import { measureShape } from '../core/measure.js';
import type { Site } from '../core/region.js';
import type { Shape } from '../core/shape.js';
import type { Cell, Result } from '../core/types.js';
import { barycentres } from '../field/moments.js';
import { modulo, sum, unitBallMeasure } from '../numerics/scalars.js';

export type Description = Pick<Result, 'value' | 'centres' | 'radii' | 'cells'>;

/** Describes the balls of a frame, or else its shapes, or else its field. */
export function describeFrame(job: Job, { balls, shapes, field }: Frame): Description {
  if (balls) return describeBalls(job, balls);
  if (field && !shapes) return describeField(job, field);
  return describeShapes(job, shapes ?? []);
}

export function describeField({ site, spec }: Job, field: Field): Description {
  const { dimension } = site.region;
  const cells = field.measures.map((measure, i) =>
    toCell(spec, field.perimeters[i] * site.scale ** (dimension - 1), measure * site.scale ** dimension),
  );
  return describe(spec, cells, placePoints(site, barycentres(field)), equivalentRadii(cells, dimension));
}

export function placePoint({ offset, scale }: Site, point: number[]): number[] {
  return point.map((value, axis) => offset[axis] + scale * value);
}

function describeBalls({ site, spec }: Job, balls: Balls): Description {
  const { dimension } = site.region;
  const radii = Array.from(balls.radii, (radius) => spec.radius ?? radius * site.scale);
  const cells = radii.map((radius) => {
    const measure = unitBallMeasure(dimension) * radius ** dimension;
    return toCell(spec, (dimension * measure) / radius, measure);
  });
  return {
    ...describe(spec, cells, placePoints(site, balls.centres), radii),
    ...(spec.radius && { value: spec.radius }),
  };
}

function describeShapes({ site, spec }: Job, shapes: Shape[]): Description {
  const centres: number[][] = [];
  const cells = shapes.map((unitShape) => {
    const shape = placeShape(site, unitShape);
    const { perimeter, measure, centre } = measureShape(shape);
    centres.push(centre);
    const drawing =
      'pieces' in shape
        ? { outline: shape.pieces.map((rings) => rings.map(closedRing)) }
        : { mesh: { positions: Array.from(shape.positions), triangles: Array.from(shape.triangles) } };
    return { ...toCell(spec, perimeter, measure), ...drawing };
  });
  return describe(spec, cells, centres, equivalentRadii(cells, site.region.dimension));
}

function describe({ problem, objective }: Spec, cells: Cell[], centres: number[][], radii: number[]): Description {
  const terms =
    problem === 'packing' ? radii : cells.map((cell) => (problem === 'partition' ? cell.perimeter : cell.ratio));
  const objectives = {
    sum: () => sum(terms),
    max: () => Math.max(...terms),
    equal: () => Math.min(...terms),
    product: () => Math.exp(sum(terms.map(Math.log)) / terms.length),
  };
  return { value: objectives[objective](), centres, radii, cells };
}

function toCell({ alpha }: Spec, perimeter: number, measure: number): Cell {
  return { perimeter, measure, ratio: perimeter / measure ** alpha };
}

function equivalentRadii(cells: Cell[], dimension: number): number[] {
  return cells.map(({ measure }) => (measure / unitBallMeasure(dimension)) ** (1 / dimension));
}

function placePoints(site: Site, points: Float64Array): number[][] {
  const { dimension, periodic, size } = site.region;
  return Array.from({ length: points.length / dimension }, (_, i) => {
    const point = Array.from(points.subarray(i * dimension, (i + 1) * dimension));
    return placePoint(site, periodic ? point.map((value, axis) => modulo(value, size[axis])) : point);
  });
}

/** In a periodic box, also moves the shape by whole periods until its barycentre is in the box. */
function placeShape({ offset, scale, region }: Site, shape: Shape): Shape {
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
