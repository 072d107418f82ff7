// B. Kawohl and T. Lachand-Robert, "Characterization of Cheeger sets for convex subsets of the plane" (2006).
import type { Vec2 } from '../geometry/vector.js';

/** The Cheeger set of a convex polygon: the polygon of the sides that it touches, with its corners rounded. */
export interface CheegerPolygon {
  /** Of the rounded corners. The Cheeger constant is its inverse. */
  radius: number;
  sides: Side[];
}

class Side {
  before: Side = this;
  after: Side = this;
  vanished = false;

  /** The side starts at (x, y), and runs along the unit vector (dx, dy). */
  constructor(
    public x: number,
    public y: number,
    readonly dx: number,
    readonly dy: number,
    public length: number,
  ) {}
}

/**
 * Finds the r at which the inner parallel set has area π r². While no side has vanished that area is A − P r + T r²,
 * with T = Σ tan(θ / 2) over the turning angles θ, so r = 2 A / (P + √(P² − 4 (T − π) A)). If a side has vanished, the
 * expression underestimates the area and so r: the sides that vanish by that r are removed, and the formula is applied
 * again. The corners run anticlockwise.
 */
export function cheegerPolygon(corners: Vec2[]): CheegerPolygon {
  let sides = linkSides(corners);
  for (;;) {
    let [area, perimeter, tangents] = [0, 0, 0];
    for (const side of sides) {
      area += (((side.x - corners[0][0]) * side.dy - (side.y - corners[0][1]) * side.dx) * side.length) / 2;
      perimeter += side.length;
      tangents += halfTurnTangent(side);
    }
    const radius = (2 * area) / (perimeter + Math.sqrt(perimeter ** 2 - 4 * (tangents - Math.PI) * area));
    const remaining = removeVanished(sides, radius);
    if (remaining.length === sides.length) return { radius, sides };
    sides = remaining;
  }
}

/** The set's outline as x, y, x, y…, with chords that deviate from the arcs by at most `tolerance` times the radius. */
export function roundCorners({ radius, sides }: CheegerPolygon, tolerance: number): Float64Array {
  const coordinates: number[] = [];
  for (const side of sides) {
    const { dx, dy } = side.before;
    const tangent = halfTurnTangent(side);
    const turn = 2 * Math.atan(tangent);
    const steps = Math.ceil(turn / Math.sqrt(8 * tolerance));
    for (let step = 0; step <= steps; step++) {
      const angle = step && (turn * step) / steps;
      const [along, inward] = [radius * (Math.sin(angle) - tangent), radius * (1 - Math.cos(angle))];
      coordinates.push(side.x + along * dx - inward * dy, side.y + along * dy + inward * dx);
    }
  }
  return Float64Array.from(coordinates);
}

function linkSides(corners: Vec2[]): Side[] {
  const sides: Side[] = [];
  corners.forEach(([x, y], i) => {
    const next = corners[(i + 1) % corners.length];
    const length = Math.hypot(next[0] - x, next[1] - y);
    if (length > 0) sides.push(new Side(x, y, (next[0] - x) / length, (next[1] - y) / length, length));
  });
  sides.forEach((side, i) => {
    side.after = sides[(i + 1) % sides.length];
    side.after.before = side;
  });
  return sides;
}

/** tan(θ / 2) for the turning angle θ at the side's start, in a form that avoids cancellation near 0 and near π. */
function halfTurnTangent({ dx, dy, before }: Side): number {
  const sine = before.dx * dy - before.dy * dx;
  const cosine = before.dx * dx + before.dy * dy;
  return cosine > 0 ? sine / (1 + cosine) : (1 - cosine) / sine;
}

/** Removes each side that has no length left at this inward offset, and extends its neighbours until they meet. */
function removeVanished(sides: Side[], offset: number): Side[] {
  const pending = [...sides];
  for (let side; (side = pending.pop());) {
    const { before, after } = side;
    if (side.vanished || side.length > offset * (halfTurnTangent(side) + halfTurnTangent(after))) continue;
    const factor = side.length / (before.dx * after.dy - before.dy * after.dx);
    const extension = factor * (before.dx * side.dy - before.dy * side.dx);
    before.length += factor * (side.dx * after.dy - side.dy * after.dx);
    after.length += extension;
    after.x -= extension * after.dx;
    after.y -= extension * after.dy;
    [side.vanished, before.after, after.before] = [true, after, before];
    pending.push(before, after);
  }
  return sides.filter((side) => !side.vanished);
}
