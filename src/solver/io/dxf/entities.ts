// Reads one entity: a stroke, the insertion of a block, or something that has no outline.
import {
  affineMapOf,
  compose,
  IDENTITY,
  rotation,
  translation,
  type AffineMatrix,
} from '../../domain/curves/matrix.js';
import type { Subpath } from '../../domain/curves/parse-path.js';
import type { Vec2 } from '../../geometry/vector.js';
import {
  arcStroke,
  ellipseStroke,
  lightweightVertices,
  lineStroke,
  polylineStroke,
  type PolylineVertex,
} from './curves.js';
import type { DxfRecord } from './records.js';
import { splineStroke } from './spline.js';

const POLYLINE_3D = 8;
const POLYLINE_MESH = 16 | 64;
/** An entity is parallel to the xy plane if it slopes by less than this. */
const MAX_SLOPE = 1e-6;
/** The object coordinate system for the extrusion (0, 0, −1), which programs write for a mirrored entity. */
const MIRRORED: AffineMatrix = [-1, 0, 0, 1, 0, 0];

interface DxfStroke extends Subpath {
  kind: 'stroke';
  /** Whether its points differ in z, so that the stroke is its projection. */
  isProjected: boolean;
}

/** Copies of a block in a grid. Most have one row and one column. */
export interface DxfInsert {
  kind: 'insert';
  block: string;
  /** Moves and turns the grid. */
  placement: AffineMatrix;
  scale: Vec2;
  counts: Vec2;
  spacing: Vec2;
}

type EntityContent = DxfStroke | DxfInsert | { kind: 'tilted' | 'other' };

export type DxfEntity = EntityContent & {
  type: string;
  line: number;
  layer: string;
  lineType: string;
  isInvisible: boolean;
  isInPaperSpace: boolean;
};

/** `vertices` are those that follow a POLYLINE. */
export function readEntity(record: DxfRecord, vertices: PolylineVertex[]): DxfEntity {
  return {
    type: record.type,
    line: record.line,
    layer: record.name(8) || '0',
    lineType: record.name(6) || 'BYLAYER',
    isInvisible: record.name(60) === '1',
    isInPaperSpace: record.name(67) === '1',
    ...contentOf(record, vertices),
  };
}

function contentOf(record: DxfRecord, vertices: PolylineVertex[]): EntityContent {
  switch (record.type) {
    case 'LINE':
      return inWorld(lineStroke(record), [record.number(30, 0), record.number(31, 0)]);
    case 'SPLINE':
      return inWorld(splineStroke(record), record.numbers(record.codes.includes(10) ? 30 : 31));
    case 'ELLIPSE':
      return inPlane(record, (system) => inWorld(ellipseStroke(record, system[0]), []));
    case 'ARC':
    case 'CIRCLE':
      return inObjectSystem(record, arcStroke(record));
    case 'LWPOLYLINE':
      return inObjectSystem(record, polylineStroke(record, lightweightVertices(record)));
    case 'POLYLINE':
      if (record.hasFlag(POLYLINE_MESH)) return { kind: 'other' };
      if (!record.hasFlag(POLYLINE_3D)) return inObjectSystem(record, polylineStroke(record, vertices));
      return inWorld(
        polylineStroke(record, vertices),
        vertices.map(({ z }) => z),
      );
    case 'INSERT':
      return inPlane(record, (system) => readInsert(record, system));
    default:
      return { kind: 'other' };
  }
}

/** A stroke in world coordinates, whose points have these z. */
function inWorld(stroke: Subpath, heights: number[]): DxfStroke {
  const size = stroke.curves.reduce((sum, { x0, y0, x1, y1 }) => sum + Math.hypot(x1 - x0, y1 - y0), 0);
  return { kind: 'stroke', ...stroke, isProjected: heights.some((z) => Math.abs(z - heights[0]) > MAX_SLOPE * size) };
}

function inObjectSystem(record: DxfRecord, { curves, closed }: Subpath): EntityContent {
  return inPlane(record, (system) => {
    const mapping = affineMapOf(system);
    return inWorld({ curves: system === IDENTITY ? curves : curves.map((curve) => curve.mapped(mapping)), closed }, []);
  });
}

/** Reads an entity that lies in the plane normal to its extrusion, if that is parallel to the xy plane. */
function inPlane(record: DxfRecord, read: (system: AffineMatrix) => EntityContent): EntityContent {
  const [x, y, z] = [record.number(210, 0), record.number(220, 0), record.number(230, 1)];
  return Math.hypot(x, y) > MAX_SLOPE * Math.abs(z) ? { kind: 'tilted' } : read(z < 0 ? MIRRORED : IDENTITY);
}

function readInsert(record: DxfRecord, system: AffineMatrix): DxfInsert {
  return {
    kind: 'insert',
    block: record.name(2),
    placement: compose(system, translation(record.number(10, 0), record.number(20, 0)), rotation(record.number(50, 0))),
    scale: [record.number(41, 1) || 1, record.number(42, 1) || 1],
    counts: [Math.max(1, record.number(70, 1)), Math.max(1, record.number(71, 1))],
    spacing: [record.number(44, 0), record.number(45, 0)],
  };
}
