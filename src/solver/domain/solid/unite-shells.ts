// The Boolean union of shells that overlap or touch, by the Manifold library.
import type { Manifold, ManifoldToplevel } from 'manifold-3d';
import { describeCount, tooLarge } from '../../core/messages.js';
import { numberEdges, verticesOf, type TriangleMesh } from '../../geometry/half-edges.js';
import { triangulateFace } from '../../geometry/mesh/triangulate-face.js';
import { sum } from '../../numerics/scalars.js';
import { boundaryLoops } from './holes.js';
import { MAX_UNITED_SHELLS } from './limits.js';
import { loadManifold } from './manifold.js';
import { findPatches } from './orient.js';
import { unitTransformOf } from './region.js';
import { openEdges, weldSurface, type WeldedSurface } from './weld-surface.js';

/** A shell lies inside another if no more than this fraction of its volume is outside. */
const CONTAINMENT_TOLERANCE = 1e-6;

interface Shell {
  solid: Manifold;
  volume: number;
  /** Whether most of its triangles faced inward. */
  facedInward: boolean;
}

/** Adds a warning. Returns nothing if there is one shell only, or the union is not a closed surface. */
export async function uniteShells(surface: WeldedSurface, warnings: string[]): Promise<WeldedSurface | undefined> {
  const { patches, orientation } = findPatches(surface.triangles, surface.edges);
  if (patches.length === 1) return undefined;
  if (patches.length > MAX_UNITED_SHELLS)
    throw tooLarge(
      `The mesh has over ${describeCount(MAX_UNITED_SHELLS)} shells, of which some overlap. Unite them first.`,
    );

  // Manifold reads and writes single precision. Scaling by a power of two keeps the numbers of an STL file exact.
  const { offset, scale } = unitTransformOf(surface.positions);
  const unit = 2 ** Math.ceil(Math.log2(4 * scale));
  const origin = offset.map((value) => unit * Math.round(value / unit));
  const positions = surface.positions.map((value, i) => (value - origin[i % 3]) / unit);
  const library = await loadManifold();
  const shells: Shell[] = [];
  for (const patch of patches) {
    const triangles = Uint32Array.from(patch.flatMap((triangle) => verticesOf(surface.triangles, triangle)));
    const shell = toShell(library, closePatch({ positions, triangles }), sum(patch.map((i) => orientation[i])) > 0);
    if (!shell) return undefined;
    shells.push(shell);
  }

  const { vertProperties, triVerts } = library.Manifold.union(subtractCavities(shells)).getMesh();
  if (triVerts.length === 0) return undefined;
  const united = weldSurface({
    positions: Float64Array.from(vertProperties, (value, i) => origin[i % 3] + unit * value),
    triangles: triVerts,
  });
  warnings.push(`The mesh had ${patches.length} shells, of which some overlap or touch. They were united.`);
  return united.open.length === 0 ? united : undefined;
}

/** A face that two shells share was removed with the duplicate triangles. This gives it back to one of them. */
function closePatch({ positions, triangles }: TriangleMesh): TriangleMesh {
  const loops = boundaryLoops(triangles, openEdges(numberEdges(triangles)));
  const added = loops.flatMap((loop) => triangulateFace(loop, positions));
  return { positions, triangles: Uint32Array.from([...triangles, ...added]) };
}

/** `firstIsTypical` says whether most triangles were oriented like the first. Returns nothing for a non-manifold. */
function toShell(library: ManifoldToplevel, mesh: TriangleMesh, firstIsTypical: boolean): Shell | undefined {
  const { positions, triangles } = compacted(mesh);
  const { orientation } = findPatches(triangles, numberEdges(triangles));
  orientation.forEach((sign, i) => sign < 0 && triangles.subarray(3 * i, 3 * i + 3).reverse());
  const create = (triVerts: Uint32Array): Manifold =>
    new library.Manifold(new library.Mesh({ numProp: 3, vertProperties: Float32Array.from(positions), triVerts }));
  try {
    const asFirst = create(triangles);
    const volume = asFirst.volume();
    const solid = volume < 0 ? create(triangles.toReversed()) : asFirst;
    return { solid, volume: Math.abs(volume), facedInward: volume < 0 === firstIsTypical };
  } catch (error) {
    if ((error as { code?: unknown }).code === 'NotManifold') return undefined;
    throw error;
  }
}

/** Renumbers in time proportional to the shell's size, which may be a tiny part of the mesh. */
function compacted({ positions, triangles }: TriangleMesh): TriangleMesh {
  const used = new Map([...new Set(triangles)].map((vertex, i) => [vertex, i]));
  return {
    positions: Float64Array.from(
      [...used.keys()].flatMap((vertex) => [...positions.subarray(3 * vertex, 3 * vertex + 3)]),
    ),
    triangles: triangles.map((vertex) => used.get(vertex)!),
  };
}

/** A shell that faces the other way than the largest is a cavity of the smallest one around it, if there is one. */
function subtractCavities(shells: Shell[]): Manifold[] {
  const bySize = shells.filter(({ volume }) => volume > 0).sort((a, b) => b.volume - a.volume);
  const solids = new Map<Shell, Manifold>();
  for (const shell of bySize) {
    const encloses = ({ solid }: Shell): boolean =>
      shell.solid.subtract(solid).volume() <= CONTAINMENT_TOLERANCE * shell.volume;
    const parent = shell.facedInward === bySize[0].facedInward ? undefined : [...solids.keys()].findLast(encloses);
    if (parent) solids.set(parent, solids.get(parent)!.subtract(shell.solid));
    else solids.set(shell, shell.solid);
  }
  return [...solids.values()];
}
