import { orient2d } from 'robust-predicates';

/**
 * The fraction of the way from a to b at which the segment cd crosses ab, or −1 if it does not. The decision is exact
 * (Shewchuk's adaptive predicates, 1997). Ties are broken by simulation of simplicity (Edelsbrunner and Mücke, 1990):
 * cd counts as translated by (ε, ε²). So a segment through a vertex of a polyline crosses it once or an even number of
 * times, as a generic one would, and collinear segments never cross.
 */
export function segmentCrossing(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  cx: number,
  cy: number,
  dx: number,
  dy: number,
): number {
  // `orient2d` is positive where its third point lies to the right. Each tie is its derivative in the translation.
  const a = orient2d(cx, cy, dx, dy, ax, ay);
  const b = orient2d(cx, cy, dx, dy, bx, by);
  if (areOnOneSide(a, b, cy - dy || dx - cx)) return -1;
  const c = orient2d(ax, ay, bx, by, cx, cy);
  const d = orient2d(ax, ay, bx, by, dx, dy);
  return areOnOneSide(c, d, by - ay || ax - bx) ? -1 : a / (a - b);
}

function areOnOneSide(first: number, second: number, tie: number): boolean {
  return (first || tie) > 0 === (second || tie) > 0;
}
