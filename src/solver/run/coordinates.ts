// Between the user's coordinates and unit coordinates: user = offset + scale × unit.
import type { CheckedOptions, Spec } from '../core/job.js';
import type { Ground, NormalisedDomain } from '../core/region.js';

export function toUserCoordinate({ offset, scale }: NormalisedDomain, coordinate: number, axis: number): number {
  return offset[axis] + scale * coordinate;
}

export function toUnitCoordinate({ offset, scale }: NormalisedDomain, coordinate: number, axis: number): number {
  return (coordinate - offset[axis]) / scale;
}

export function toUserPoint(domain: NormalisedDomain, point: readonly number[]): number[] {
  return point.map((coordinate, axis) => toUserCoordinate(domain, coordinate, axis));
}

export function toUnitPoint(domain: NormalisedDomain, point: readonly number[]): number[] {
  return point.map((coordinate, axis) => toUnitCoordinate(domain, coordinate, axis));
}

export function toUnitGround(domain: NormalisedDomain, ground: Ground): Ground {
  const toUser = (ring: Float64Array): Float64Array => ring.map((at, i) => toUserCoordinate(domain, at, i % 2));
  return {
    scaleAt: (x, y) => ground.scaleAt(toUserCoordinate(domain, x, 0), toUserCoordinate(domain, y, 1)),
    areaOf: (polygons) => ground.areaOf(polygons.map((rings) => rings.map(toUser))) / domain.scale ** 2,
  };
}

export function toUnitSpec(domain: NormalisedDomain, options: CheckedOptions, preview: boolean): Spec {
  const { gap, margin, radius, radii, start } = options;
  return {
    ...options,
    preview,
    gap: gap / domain.scale,
    margin: margin / domain.scale,
    radius: radius && radius / domain.scale,
    radii: radii?.map((each) => each / domain.scale),
    start: start?.map((centre) => toUnitPoint(domain, centre)),
  };
}
