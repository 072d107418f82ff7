import { placeLabels } from '../render/plane/labels.js';
import type { DomainGeometry2D } from '../render/scene.js';
import { baselineOffset, type PlacedLabel } from '../render/text/svg-text.js';
import { runSynchronously } from '../solver/core/scheduler.js';
import type { Figure } from './figure.js';

/** One line of a label, in the domain's coordinates. */
export interface TextLine {
  text: string;
  /** The middle of its baseline. */
  anchor: number[];
  fontSize: number;
}

export function placedLabels({ result, labels = [] }: Figure, geometry: DomainGeometry2D): PlacedLabel[] {
  return runSynchronously(placeLabels(result, labels, geometry));
}

export function textLines(labels: PlacedLabel[], { yDown }: DomainGeometry2D): TextLine[] {
  return labels.flatMap((label) =>
    label.lines.map((text, line) => ({
      text,
      anchor: [label.x, label.y + (yDown ? 1 : -1) * label.size * baselineOffset(line, label)],
      fontSize: label.size,
    })),
  );
}
