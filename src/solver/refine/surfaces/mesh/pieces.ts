import { labelPieces } from '../../../geometry/half-edges.js';
import { aabbOf } from '../../../geometry/mesh/aabb.js';
import { minus, times, vectorAt, type Vec3 } from '../../../geometry/vector.js';
import { CAVITY_MARGIN, MIN_PIECE_AREA } from '../parameters.js';
import { changedMesh, selectTriangles, type CellMesh } from './cell-mesh.js';
import { signedVolumeOf, type MeshGeometry } from './geometry.js';

interface MeshPiece {
  label: number;
  cell: number;
  area: number;
  /** Negative for a cavity. */
  volume: number;
}

/**
 * Removes tiny pieces, cavities that contain no other cell and none of the `wallPoints`, and, if `alpha` is given,
 * pieces that raise their cell's ratio. Returns the same mesh if there are none.
 */
export function removePieces(geometry: MeshGeometry, wallPoints: Vec3[], alpha?: number): CellMesh {
  const { mesh } = geometry;
  const labels = labelPieces(mesh);
  if (labels.filter((label, vertex) => label === vertex).length === geometry.areas.length) return mesh;
  const kept = new Set(measurePieces(geometry, labels).sort((a, b) => a.area - b.area));
  const count = kept.size;
  const [areas, volumes] = [[...geometry.areas], [...geometry.volumes]];
  const shouldRemove = ({ label, cell, area, volume }: MeshPiece): boolean => {
    const others = [...kept].filter((other) => other.cell === cell && other.label !== label);
    const isTiny = area < MIN_PIECE_AREA * areas[cell];
    if (!others.length) return false;
    // On the torus a piece need not enclose anything by itself, so its volume says nothing.
    if (mesh.period) return isTiny;
    if (volume < 0) return isEmptyCavity(mesh, labels, label, wallPoints);
    if (isTiny || alpha === undefined || others.some((other) => other.volume < 0)) return isTiny;
    return 1 - area / areas[cell] < (1 - volume / volumes[cell]) ** alpha;
  };
  for (const piece of kept) {
    if (!shouldRemove(piece)) continue;
    kept.delete(piece);
    areas[piece.cell] -= piece.area;
    if (!mesh.period) volumes[piece.cell] -= piece.volume;
  }
  if (kept.size === count) return mesh;
  const keptLabels = new Set([...kept].map(({ label }) => label));
  return selectTriangles(changedMesh(mesh, { volumes }), (triangle) =>
    keptLabels.has(labels[mesh.triangles[3 * triangle]]),
  );
}

function measurePieces(geometry: MeshGeometry, labels: Uint32Array): MeshPiece[] {
  const { triangles, cellOf } = geometry.mesh;
  const pieces = new Map<number, MeshPiece>();
  geometry.faceAreas.forEach((area, triangle) => {
    const label = labels[triangles[3 * triangle]];
    const piece = pieces.get(label) ?? { label, cell: cellOf[label], area: 0, volume: 0 };
    piece.area += area;
    piece.volume += signedVolumeOf(geometry, triangle);
    pieces.set(label, piece);
  });
  return [...pieces.values()];
}

/** Whether a cavity's bounding box contains no wall point and no other cell. */
function isEmptyCavity(
  { positions, cellOf }: CellMesh,
  labels: Uint32Array,
  label: number,
  wallPoints: Vec3[],
): boolean {
  const pointsOf = (chosen: (own: number, vertex: number) => boolean): Vec3[] =>
    [...labels.keys()].filter((vertex) => chosen(labels[vertex], vertex)).map((vertex) => vectorAt(positions, vertex));
  const boundary = pointsOf((own) => own === label);
  const [low, high] = aabbOf(boundary);
  const [min, max] = aabbOf(boundary, times(minus(high, low), CAVITY_MARGIN));
  const obstacles = [...wallPoints, ...pointsOf((own, vertex) => own === vertex && cellOf[vertex] !== cellOf[label])];
  return !obstacles.some((point) => point.every((value, axis) => value > min[axis] && value < max[axis]));
}
