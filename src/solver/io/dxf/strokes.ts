// The visible strokes of a drawing's model space, with every block copied to where it is inserted.
import { describeCount, quote } from '../../core/messages.js';
import { affineMapOf, compose, translation, type AffineMatrix } from '../../domain/curves/matrix.js';
import type { Subpath } from '../../domain/curves/parse-path.js';
import { checkCornerCount, checkMagnitude } from '../../domain/limits.js';
import { boxOf } from '../../domain/curves/ring.js';
import type { DxfDrawing } from './drawing.js';
import type { DxfEntity, DxfInsert } from './entities.js';
import { MAX_ENTITIES, MAX_INSERT_NESTING, tooComplex } from './limits.js';
import { damaged } from './records.js';
import type { DxfWarnings } from './warnings.js';

/** The line types of axes, bolt circles and edges behind the part. */
const CONSTRUCTION_LINE = /CENT(?:ER|RE)|PHANTOM|DASH_?DOT|HIDDEN/;
/** The layer of dimensions' definition points, which is never plotted. */
const DEFINITION_POINTS = 'DEFPOINTS';

export interface PlacedStroke extends Subpath {
  entity: DxfEntity;
}

/** What the entities of a block inherit from its INSERT. */
interface InsertContext {
  matrix: AffineMatrix;
  layer: string;
  lineType: string;
  /** The names of the enclosing blocks. */
  blocks: string[];
}

/** `matrix` maps the drawing's coordinates to the domain's. */
export function visibleStrokes(drawing: DxfDrawing, matrix: AffineMatrix, warnings: DxfWarnings): PlacedStroke[] {
  const placed: { entity: DxfEntity & Subpath; matrix: AffineMatrix }[] = [];
  let [drawn, curves] = [0, 0];
  const countDrawn = (count: number): void => {
    if ((drawn += count) > MAX_ENTITIES)
      throw tooComplex(`draws more than ${describeCount(MAX_ENTITIES)} entities, counting each copy of a block`);
  };

  function draw(entity: DxfEntity, context: InsertContext): void {
    const layer = entity.layer === '0' ? context.layer : entity.layer;
    const { visibility = 'on', lineType: ofLayer = '' } = drawing.layers.get(layer) ?? {};
    const lineType =
      entity.lineType === 'BYLAYER' ? ofLayer : entity.lineType === 'BYBLOCK' ? context.lineType : entity.lineType;
    const isOff = entity.kind !== 'insert' && (visibility === 'off' || layer === DEFINITION_POINTS);
    if (entity.isInPaperSpace && context.blocks.length === 0) {
      if (entity.type !== 'VIEWPORT') warnings.add('paperSpace', entity);
    } else if (entity.isInvisible || visibility === 'frozen' || isOff) warnings.add('hidden', entity);
    else if (entity.kind === 'insert') drawBlock(entity, { ...context, layer, lineType });
    else if (entity.kind !== 'stroke') warnings.addUnread(entity);
    else if (CONSTRUCTION_LINE.test(lineType)) warnings.add('construction', entity);
    else if (entity.curves.length > 0) {
      if (entity.isProjected) warnings.add('projected', entity);
      checkCornerCount((curves += entity.curves.length));
      placed.push({ entity, matrix: context.matrix });
    }
  }

  function drawBlock(insert: DxfEntity & DxfInsert, context: InsertContext): void {
    const { block: name, placement, scale, counts, spacing } = insert;
    const block = drawing.blocks.get(name);
    if (!block) return warnings.add('reference', insert);
    if (context.blocks.includes(name))
      throw damaged(`the block ${quote(name)} is inserted into itself, on line ${insert.line}`);
    if (context.blocks.length === MAX_INSERT_NESTING)
      throw tooComplex(`nests blocks more than ${MAX_INSERT_NESTING} deep`);
    countDrawn(counts[0] * counts[1] * Math.max(1, block.entities.length));
    const blocks = [...context.blocks, name];
    const scaled = compose([scale[0], 0, 0, scale[1], 0, 0], translation(-block.base[0], -block.base[1]));
    const grid = compose(context.matrix, placement);
    for (let column = 0; column < counts[0]; column++) {
      for (let row = 0; row < counts[1]; row++) {
        const matrix = compose(grid, translation(column * spacing[0], row * spacing[1]), scaled);
        for (const entity of block.entities) draw(entity, { ...context, matrix, blocks });
      }
    }
  }

  countDrawn(drawing.entities.length);
  for (const entity of drawing.entities) draw(entity, { matrix, layer: '0', lineType: '', blocks: [] });
  // The curves are copied only now, when the limits are known to hold.
  const strokes = placed.map(({ entity, matrix }) => {
    const mapping = affineMapOf(matrix);
    return { entity, closed: entity.closed, curves: entity.curves.map((curve) => curve.mapped(mapping)) };
  });
  if (strokes.length > 0) checkMagnitude(Math.max(...boxOf(strokes.map(({ curves }) => curves)).map(Math.abs)));
  return strokes;
}
