import type { XmlElement } from '@rgrove/parse-xml';
import type { Subpath } from '../../domain/curves/parse-path.js';
import type { SvgPaint } from './paint.js';
import type { RenderedShape } from './rendered-shape.js';
import type { SvgCoordinateSystem } from './viewport.js';

/** What an element inherits. */
export interface SvgContext extends SvgCoordinateSystem {
  paint: SvgPaint;
  /** Inside a clipping path, opacity has no effect. */
  clipping: boolean;
}

/** The traversal of the rendering tree, which the content of clipping paths, masks and viewports re-enters. */
export interface SvgRenderer {
  /** How many elements so far paint something that their shapes do not describe, as text and filters do. */
  readonly unsupportedCount: number;
  drawChildren(element: XmlElement, context: SvgContext): RenderedShape[];
  /** Draws `content` with an element's transform, clipping path and mask. */
  within(
    element: XmlElement,
    outer: SvgContext,
    paint: SvgPaint,
    content: (context: SvgContext) => RenderedShape[],
  ): RenderedShape[];
  /** Counts the subpaths' curves against the limit. */
  createShape(element: XmlElement, context: SvgContext, subpaths: Subpath[]): RenderedShape;
}
