import type { SolidRegion } from '../../domain/region.js';
import { boxAround } from './box-tree.js';
import { labelPieces, selectTriangles, type CellMesh } from './mesh.js';
import { volumeUnder, type Survey } from './survey.js';
import { at } from './vector.js';

/** A piece with less than this share of its cell's area is about to vanish. */
const VANISHING = 2e-3;

interface Piece {
  label: number;
  cell: number;
  area: number;
  /** Negative for a cavity. */
  volume: number;
}

/**
 * The mesh without the connected pieces that their cells are better off without: specks, empty cavities, and, if
 * `alpha` is given, those that raise the ratio. Gives the same mesh if there are none.
 */
export function prune(region: SolidRegion, survey: Survey, alpha?: number): CellMesh {
  const { mesh } = survey;
  const labels = labelPieces(mesh);
  if (labels.filter((label, vertex) => label === vertex).length === survey.areas.length) return mesh;
  const pieces = measurePieces(survey, labels).sort((a, b) => a.area - b.area);
  const [areas, volumes] = [[...survey.areas], [...survey.volumes]];
  const dropped = new Set<number>();
  for (const { label, cell, area, volume } of pieces) {
    const isSpeck = area < VANISHING * areas[cell];
    const hasCavities = (): boolean =>
      pieces.some((other) => other.cell === cell && other.volume < 0 && !dropped.has(other.label));
    const raisesRatio = alpha !== undefined && 1 - area / areas[cell] < (1 - volume / volumes[cell]) ** alpha;
    const isLast = !pieces.some((other) => other.cell === cell && other.label !== label && !dropped.has(other.label));
    // On the torus a piece need not enclose anything by itself.
    if (isLast || (region.periodic && !isSpeck)) continue;
    const goes =
      region.periodic ||
      (volume < 0 ? isEmpty(region, mesh, labels, label) : isSpeck || (raisesRatio && !hasCavities()));
    if (!goes) continue;
    dropped.add(label);
    areas[cell] -= area;
    if (!region.periodic) volumes[cell] -= volume;
  }
  if (!dropped.size) return mesh;
  return selectTriangles({ ...mesh, volumes }, (triangle) => !dropped.has(labels[mesh.triangles[3 * triangle]]));
}

function measurePieces(survey: Survey, labels: Uint32Array): Piece[] {
  const { triangles, cellOf } = survey.mesh;
  const pieces = new Map<number, Piece>();
  survey.faceAreas.forEach((area, triangle) => {
    const label = labels[triangles[3 * triangle]];
    const piece = pieces.get(label) ?? { label, cell: cellOf[label], area: 0, volume: 0 };
    piece.area += area;
    piece.volume += volumeUnder(survey, triangle);
    pieces.set(label, piece);
  });
  return [...pieces.values()];
}

/** Whether a cavity's bounding box holds no wall, and no other cell. */
function isEmpty(region: SolidRegion, { positions, cellOf }: CellMesh, labels: Uint32Array, label: number): boolean {
  const points = Array.from(labels, (_, vertex) => at(positions, vertex));
  const [min, max] = boxAround(points.filter((_, vertex) => labels[vertex] === label));
  const isGuest = (vertex: number): boolean =>
    cellOf[vertex] !== cellOf[label] && points[vertex].every((value, axis) => value > min[axis] && value < max[axis]);
  return !region.trianglesIn(min, max).length && !points.some((_, vertex) => isGuest(vertex));
}
