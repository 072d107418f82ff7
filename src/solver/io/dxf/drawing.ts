// Collects the sections of a DXF file: the unit, the layers, the blocks and the entities.
import { describeCount } from '../../core/messages.js';
import { checkCornerCount } from '../../domain/limits.js';
import { readEntity, type DxfEntity } from './entities.js';
import { MAX_ENTITIES, tooComplex } from './limits.js';
import { damaged, readRecords, type DxfRecord } from './records.js';
import type { Vec2 } from '../../geometry/vector.js';
import { polylineVertex, type PolylineVertex } from './curves.js';

const FROZEN = 1;
const EXTERNAL_BLOCK = 4;
/** A vertex of the frame that controls a smoothed polyline. The curve does not pass through it. */
const FRAME_VERTEX = 16;

export interface DxfLayer {
  /** A layer that is off, or is not plotted, hides its own entities. A frozen one hides all of a block inserted on it. */
  visibility: 'on' | 'off' | 'frozen';
  lineType: string;
}

export interface DxfBlock {
  base: Vec2;
  entities: DxfEntity[];
}

export interface DxfDrawing {
  /** The value of $INSUNITS. */
  unitCode: number;
  layers: Map<string, DxfLayer>;
  blocks: Map<string, DxfBlock>;
  entities: DxfEntity[];
  /** Whether any inserted block has a clipping boundary. */
  hasClips: boolean;
}

export function parseDrawing(text: string): DxfDrawing {
  const drawing: DxfDrawing = { unitCode: 0, layers: new Map(), blocks: new Map(), entities: [], hasClips: false };
  let section = '';
  /** Where entities go, in a section that has them. */
  let entities: DxfEntity[] | undefined;
  /** A POLYLINE's vertices follow it as records of their own. */
  let polyline: { record: DxfRecord; vertices: PolylineVertex[] } | undefined;
  let [count, curves] = [0, 0];
  const countRecord = (): void => {
    if (++count > MAX_ENTITIES) throw tooComplex(`has more than ${describeCount(MAX_ENTITIES)} entities`);
  };
  const addEntity = (record: DxfRecord, vertices: PolylineVertex[]): void => {
    if (!entities) return;
    countRecord();
    const entity = readEntity(record, vertices);
    if (entity.kind === 'stroke') checkCornerCount((curves += entity.curves.length));
    entities.push(entity);
  };

  for (const record of readRecords(text)) {
    const { type } = record;
    if (polyline && type === 'VERTEX') {
      if (!record.hasFlag(FRAME_VERTEX)) checkCornerCount(polyline.vertices.push(polylineVertex(record)));
      continue;
    }
    if (polyline) addEntity(polyline.record, polyline.vertices);
    polyline = undefined;

    if (type === 'SECTION' || type === 'ENDSEC') {
      section = record.name(2);
      entities = section === 'ENTITIES' ? drawing.entities : undefined;
      if (section === 'HEADER') drawing.unitCode = unitCodeOf(record);
    } else if (type === 'LAYER') {
      countRecord();
      drawing.layers.set(record.name(2), readLayer(record));
    } else if (type === 'BLOCK') {
      countRecord();
      entities = [];
      const base: Vec2 = [record.number(10, 0), record.number(20, 0)];
      if (!record.hasFlag(EXTERNAL_BLOCK)) drawing.blocks.set(record.name(2), { base, entities });
    } else if (type === 'ENDBLK') entities = undefined;
    else if (type === 'SPATIAL_FILTER') drawing.hasClips = true;
    else if (type === 'POLYLINE') polyline = { record, vertices: [] };
    else if (type !== 'SEQEND') addEntity(record, []);
  }
  if (section && (section === 'ENTITIES' || drawing.entities.length === 0))
    throw damaged('it ends within a section, so it may be truncated');
  return drawing;
}

/** In the header, each variable is a group with its name, and then one with its value. */
function unitCodeOf(header: DxfRecord): number {
  const index = header.values.findIndex((value) => value.toUpperCase() === '$INSUNITS');
  return index < 0 || index + 1 === header.values.length ? 0 : header.numberAt(index + 1);
}

function readLayer(record: DxfRecord): DxfLayer {
  const isOff = record.number(62, 0) < 0 || record.number(290, 1) === 0;
  return { visibility: record.hasFlag(FROZEN) ? 'frozen' : isOff ? 'off' : 'on', lineType: record.name(6) };
}
