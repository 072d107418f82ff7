// The ball and the cylinder. Their distances and measures are exact; their surfaces are inscribed meshes.
import { DomainCache } from '../../core/cache.js';
import { hitAt, type SolidRegion, type WallHit } from '../../core/region.js';
import type { TriangleMesh } from '../../geometry/half-edges.js';
import { PackedTriangles } from '../../geometry/mesh/packed-triangles.js';
import { TriangleTree } from '../../geometry/mesh/triangle-tree.js';
import { setWallHit, unitTransformOf, type NormalisedSolid, type SolidDistance, type UnitTransform } from './region.js';

const MERIDIANS = 64;
const [SIDE, BOTTOM, TOP] = [0, 1, 2];

type Profile = [radius: number, z: number][];
type ExactGeometry = SolidDistance & Pick<SolidRegion, 'measure' | 'wallMeasure'>;

/** The ball of this radius about the origin. */
export function ballSolid(radius: number): NormalisedSolid {
  const profile: Profile = Array.from({ length: MERIDIANS / 2 + 1 }, (_, i) => {
    const angle = (2 * Math.PI * i) / MERIDIANS;
    return [Math.sin(angle) / 2, (1 - Math.cos(angle)) / 2];
  });
  return solidOfRevolution(unitTransformOf([-radius, -radius, -radius, radius, radius, radius]), profile, {
    measure: Math.PI / 6,
    wallMeasure: Math.PI,
    signedDistance: distanceToSphere,
    nearWalls: (x, y, z, reach, hits) => (distanceToSphere(x, y, z, hitAt(hits, 0)) < Math.max(reach, 0) ? 1 : 0),
  });
}

/** The cylinder about the z axis, from 0 to `height`. */
export function cylinderSolid(radius: number, height: number): NormalisedSolid {
  const transform = unitTransformOf([-radius, -radius, 0, radius, radius, height]);
  const [r, h] = [transform.size[0] / 2, transform.size[2]];
  const profile: Profile = [
    [0, 0],
    [r, 0],
    [r, h],
    [0, h],
  ];
  return solidOfRevolution(transform, profile, cylinderGeometry(r, h));
}

function distanceToSphere(x: number, y: number, z: number, hit?: WallHit): number {
  const dx = 0.5 - x;
  const dy = 0.5 - y;
  const dz = 0.5 - z;
  const distance = Math.sqrt(dx * dx + dy * dy + dz * dz);
  const signedDistance = 0.5 - distance;
  if (hit && distance > 0) setWallHit(hit, signedDistance, dx / distance, dy / distance, dz / distance, SIDE);
  else if (hit) setWallHit(hit, signedDistance, 1, 0, 0, SIDE);
  return signedDistance;
}

function cylinderGeometry(r: number, h: number): ExactGeometry {
  function distanceToSide(x: number, y: number, hit?: WallHit): number {
    const distance = Math.sqrt((r - x) * (r - x) + (r - y) * (r - y));
    if (hit && distance > 0) setWallHit(hit, r - distance, (r - x) / distance, (r - y) / distance, 0, SIDE);
    else if (hit) setWallHit(hit, r, 1, 0, 0, SIDE);
    return r - distance;
  }

  return {
    measure: Math.PI * r * r * h,
    wallMeasure: 2 * Math.PI * r * (r + h),
    signedDistance(x, y, z, hit) {
      const side = distanceToSide(x, y, hit);
      const end = Math.min(z, h - z);
      const inward = z < h - z ? 1 : -1;
      if (side < 0 && end < 0) {
        const toRim = -Math.sqrt(side * side + end * end);
        if (hit) setWallHit(hit, toRim, (hit.nx * side) / toRim, (hit.ny * side) / toRim, (inward * end) / toRim, SIDE);
        return toRim;
      }
      if (hit && end < side) setWallHit(hit, end, 0, 0, inward, inward > 0 ? BOTTOM : TOP);
      return Math.min(side, end);
    },
    nearWalls(x, y, z, reach, hits) {
      const limit = Math.max(reach, 0);
      let count = distanceToSide(x, y, hitAt(hits, 0)) < limit ? 1 : 0;
      if (z < limit) setWallHit(hitAt(hits, count++), z, 0, 0, 1, BOTTOM);
      if (h - z < limit) setWallHit(hitAt(hits, count++), h - z, 0, 0, -1, TOP);
      return count;
    },
  };
}

function solidOfRevolution(
  { offset, scale, size, roundoff }: UnitTransform,
  profile: Profile,
  exact: ExactGeometry,
): NormalisedSolid {
  const surface = revolve(profile, size[0] / 2);
  let tree: TriangleTree | undefined;
  const region: SolidRegion = {
    dimension: 3,
    size,
    roundoff,
    cache: new DomainCache(),
    periodic: false,
    convex: true,
    faceted: false,
    surface,
    trianglesIn: (min, max) => (tree ??= new TriangleTree(new PackedTriangles(surface))).inBox(min, max),
    ...exact,
  };
  return { region, offset, scale };
}

/** Revolves a profile, which runs from the lower pole to the upper one, about the vertical through (centre, centre). */
function revolve(profile: Profile, centre: number): TriangleMesh {
  const last = profile.length - 1;
  const positions = [centre, centre, profile[0][1]];
  for (const [radius, z] of profile.slice(1, last)) {
    for (let i = 0; i < MERIDIANS; i++) {
      const angle = (2 * Math.PI * i) / MERIDIANS;
      positions.push(centre + radius * Math.cos(angle), centre + radius * Math.sin(angle), z);
    }
  }
  positions.push(centre, centre, profile[last][1]);

  const vertex = (ring: number, i: number): number =>
    ring === 0 ? 0 : 1 + (ring - 1) * MERIDIANS + (ring === last ? 0 : i % MERIDIANS);
  const triangles: number[] = [];
  for (let ring = 0; ring < last; ring++) {
    for (let i = 0; i < MERIDIANS; i++) {
      if (ring > 0) triangles.push(vertex(ring, i), vertex(ring, i + 1), vertex(ring + 1, i));
      if (ring + 1 < last) triangles.push(vertex(ring, i + 1), vertex(ring + 1, i + 1), vertex(ring + 1, i));
    }
  }
  return { positions: Float64Array.from(positions), triangles: Uint32Array.from(triangles) };
}
