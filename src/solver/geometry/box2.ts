// Axis-aligned bounding boxes in the plane.

export type Box2 = [minX: number, minY: number, maxX: number, maxY: number];

export function emptyBox(): Box2 {
  return [Infinity, Infinity, -Infinity, -Infinity];
}

export function extendBox(box: Box2, x: number, y: number): void {
  box[0] = Math.min(box[0], x);
  box[1] = Math.min(box[1], y);
  box[2] = Math.max(box[2], x);
  box[3] = Math.max(box[3], y);
}

export function boxOfPoints(points: readonly number[][]): Box2 {
  const box = emptyBox();
  for (const point of points) extendBox(box, point[0], point[1]);
  return box;
}

export function longestSide([minX, minY, maxX, maxY]: Box2): number {
  return Math.max(maxX - minX, maxY - minY);
}

/** How far a point of the box can shift when its coordinates are rounded. */
export function roundoffIn(box: Box2): number {
  return Number.EPSILON * Math.max(...box.map(Math.abs));
}
