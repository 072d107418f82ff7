import { minus, times, type Vec3 } from '../../geometry/vector.js';
import { boxAround } from './box-tree.js';
import { labelPieces, selectTriangles, type CellMesh } from './mesh.js';
import { volumeUnder, type Survey } from './survey.js';
import { at } from './vector.js';

/** A piece with less than this share of its cell's area is about to vanish. */
const VANISHING = 2e-3;
/** A cavity's triangles can cut into what it holds, so its box is widened by this share. */
const CAVITY_MARGIN = 0.25;

interface Piece {
  label: number;
  cell: number;
  area: number;
  /** Negative for a cavity. */
  volume: number;
}

/**
 * The mesh without the connected pieces that their cells are better off without: specks, cavities that hold none of the
 * `landmarks` and no other cell, and, if `alpha` is given, pieces that raise the ratio. The same mesh if there are none.
 */
export function prune(survey: Survey, landmarks: Vec3[], alpha?: number): CellMesh {
  const { mesh } = survey;
  const labels = labelPieces(mesh);
  if (labels.filter((label, vertex) => label === vertex).length === survey.areas.length) return mesh;
  const kept = new Set(measurePieces(survey, labels).sort((a, b) => a.area - b.area));
  const count = kept.size;
  const [areas, volumes] = [[...survey.areas], [...survey.volumes]];
  const isBurden = ({ label, cell, area, volume }: Piece): boolean => {
    const others = [...kept].filter((other) => other.cell === cell && other.label !== label);
    const isSpeck = area < VANISHING * areas[cell];
    if (!others.length) return false;
    // On the torus a piece need not enclose anything by itself, so its volume says nothing.
    if (mesh.period) return isSpeck;
    if (volume < 0) return isEmpty(mesh, labels, label, landmarks);
    if (isSpeck || alpha === undefined || others.some((other) => other.volume < 0)) return isSpeck;
    return 1 - area / areas[cell] < (1 - volume / volumes[cell]) ** alpha;
  };
  for (const piece of kept) {
    if (!isBurden(piece)) continue;
    kept.delete(piece);
    areas[piece.cell] -= piece.area;
    if (!mesh.period) volumes[piece.cell] -= piece.volume;
  }
  if (kept.size === count) return mesh;
  const keptLabels = new Set([...kept].map(({ label }) => label));
  return selectTriangles({ ...mesh, volumes }, (triangle) => keptLabels.has(labels[mesh.triangles[3 * triangle]]));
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

/** Whether a cavity's bounding box holds no landmark, and no other cell. */
function isEmpty({ positions, cellOf }: CellMesh, labels: Uint32Array, label: number, landmarks: Vec3[]): boolean {
  const pointsOf = (chosen: (own: number, vertex: number) => boolean): Vec3[] =>
    [...labels.keys()].filter((vertex) => chosen(labels[vertex], vertex)).map((vertex) => at(positions, vertex));
  const rim = pointsOf((own) => own === label);
  const [low, high] = boxAround(rim);
  const [min, max] = boxAround(rim, times(minus(high, low), CAVITY_MARGIN));
  const guests = [...landmarks, ...pointsOf((own, vertex) => own === vertex && cellOf[vertex] !== cellOf[label])];
  return !guests.some((point) => point.every((value, axis) => value > min[axis] && value < max[axis]));
}
