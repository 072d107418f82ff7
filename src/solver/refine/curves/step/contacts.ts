import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import { NO_CELL, type EdgeSearch, type NearbyEdges } from '../../../geometry/edge-search.js';
import type { LoopEdges } from '../../../geometry/loop-edges.js';
import { segmentCrossing } from '../../../geometry/segments.js';
import type { InnerBoundary } from '../boundary.js';
import { CONTACTS_PER_EDGE, MAX_OVERLAP_IN_EDGES, MIN_FACING_COSINE } from '../parameters.js';

/**
 * Linearised non-overlap constraints on the outward displacements u. No coefficient is negative, so moving inward
 * never violates one.
 */
export interface ContactConstraints {
  /** u ≤ wallGap: the distance from each vertex to the wall along its normal. */
  wallGaps: Float64Array;
  /** For each contact of an edge with a point, Σ coefficient × u[vertex] ≤ gap, with three terms to a gap. */
  vertices: Int32Array;
  coefficients: Float64Array;
  gaps: Float64Array;
}

/** At a very sharp vertex the normal runs almost along the edges. */
const MIN_COSINE = 1e-4;
/** A point this far past the end of an edge, as a fraction of its length, still counts. */
const END_TOLERANCE = 1e-6;

/**
 * Finds what each edge could meet, or already overlaps, within the trust radius of its cell. The gaps leave out the
 * boundary's clearance, and are negative where there is overlap.
 */
export async function findContacts(
  edges: LoopEdges,
  boundary: InnerBoundary,
  trustRadii: number[],
  scheduler: Scheduler,
): Promise<ContactConstraints> {
  const finder = new ContactFinder(edges, boundary, false);
  await chunkedLoop(scheduler, edges.count, (i) => finder.search(i, trustRadii));
  return finder.contacts();
}

/** Only the contacts that may have a negative gap, down to the given depth for each cell. */
export async function findOverlaps(
  edges: LoopEdges,
  boundary: InnerBoundary,
  maxDepths: number[],
  scheduler: Scheduler,
): Promise<ContactConstraints> {
  const finder = new ContactFinder(edges, boundary, true);
  await chunkedLoop(scheduler, edges.count, (i) => finder.search(i, maxDepths));
  return finder.contacts();
}

/** Displacements, none of them outward, that open every gap to at least `margins` at its vertices. */
export function separatingDisplacements(
  { wallGaps, vertices, coefficients, gaps }: ContactConstraints,
  margins: Float64Array,
): Float64Array {
  const displacements = new Float64Array(wallGaps.length);
  for (let i = 0; i < wallGaps.length; i++) displacements[i] = Math.min(0, wallGaps[i] - margins[i]);
  for (let c = 0, at = 0; c < gaps.length; c++, at += 3) {
    const total = coefficients[at] + coefficients[at + 1] + coefficients[at + 2];
    const margin = Math.min(margins[vertices[at]], margins[vertices[at + 1]], margins[vertices[at + 2]]);
    const displacement = gaps[c] / total - margin;
    for (let term = at; term < at + 3; term++)
      displacements[vertices[term]] = Math.min(displacements[vertices[term]], displacement);
  }
  return displacements;
}

class ContactFinder {
  private readonly wallGaps: Float64Array;
  private readonly vertices: number[] = [];
  private readonly coefficients: number[] = [];
  private readonly gaps: number[] = [];
  private readonly partGap = new Float64Array(CONTACTS_PER_EDGE);
  private readonly partFraction = new Float64Array(CONTACTS_PER_EDGE);
  private ownEdges: EdgeSearch | undefined = undefined;
  // The current edge, its outward normal, and the cosines between that and the normals of its ends.
  private edge = 0;
  private normalX = NaN;
  private normalY = NaN;
  private startCosine = NaN;
  private endCosine = NaN;

  constructor(
    private readonly edges: LoopEdges,
    private readonly boundary: InnerBoundary,
    private readonly overlapsOnly: boolean,
  ) {
    this.wallGaps = new Float64Array(edges.count).fill(Infinity);
  }

  contacts(): ContactConstraints {
    return {
      wallGaps: this.wallGaps,
      vertices: new Int32Array(this.vertices),
      coefficients: new Float64Array(this.coefficients),
      gaps: new Float64Array(this.gaps),
    };
  }

  search(i: number, trustRadii: number[]): void {
    const { edges } = this;
    const { nx, ny, next } = edges;
    const maxDepth = this.overlapsOnly ? MAX_OVERLAP_IN_EDGES * edges.length[i] : Infinity;
    const trustRadius = Math.min(trustRadii[edges.cell[i]], maxDepth);
    this.edge = i;
    this.normalX = edges.ey[i] / edges.length[i];
    this.normalY = -edges.ex[i] / edges.length[i];
    this.startCosine = Math.max(MIN_COSINE, nx[i] * this.normalX + ny[i] * this.normalY);
    this.endCosine = Math.max(MIN_COSINE, nx[next[i]] * this.normalX + ny[next[i]] * this.normalY);
    if (edges.cell[edges.count - 1] > 0) this.addCellContacts(trustRadius);
    const walls = this.boundary.walls.near(edges, i, trustRadius);
    if (walls.count === 0) return;
    this.addWallGap(walls, trustRadius);
    if (!this.boundary.region.convex) this.addCornerContacts(walls, trustRadius);
  }

  /** The vertices of other cells, which move too, against the edge. */
  private addCellContacts(trustRadius: number): void {
    const { edges, edge } = this;
    const found = edges.near(edges, edge, (this.overlapsOnly ? 1 : 2) * trustRadius, edges.cell[edge]);
    const maxGap = this.overlapsOnly ? this.boundary.clearance : 2 * trustRadius;
    for (let at = 0; at < found.count; at++) {
      const j = found.edge[at];
      const cosine = -(edges.nx[j] * this.normalX + edges.ny[j] * this.normalY);
      if (cosine < MIN_FACING_COSINE) continue;
      const x = edges.x[j] + found.shiftX[at] - edges.x[edge];
      const y = edges.y[j] + found.shiftY[at] - edges.y[edge];
      const gap = x * this.normalX + y * this.normalY;
      const fraction = gap < maxGap ? this.sweptFraction(x, y) : -1;
      if (fraction >= 0 && !this.isBeyondCell(fraction, x, y, gap, trustRadius)) this.add(fraction, gap, j, cosine);
    }
  }

  /** The edge's first vertex against the wall that its normal hits. */
  private addWallGap(found: NearbyEdges, trustRadius: number): void {
    const { edges, edge, wallGaps } = this;
    const { walls, clearance } = this.boundary;
    const nx = edges.nx[edge];
    const ny = edges.ny[edge];
    for (let at = 0; at < found.count; at++) {
      const j = found.edge[at];
      const across = ny * walls.ex[j] - nx * walls.ey[j];
      if (across <= 0) continue;
      const x = walls.x[j] - edges.x[edge];
      const y = walls.y[j] - edges.y[edge];
      const fraction = (nx * y - ny * x) / across;
      if (fraction < -END_TOLERANCE || fraction > 1 + END_TOLERANCE) continue;
      const distance = (y * walls.ex[j] - x * walls.ey[j]) / across;
      const gap = distance - clearance / Math.max(MIN_FACING_COSINE, across / walls.length[j]);
      if (gap < wallGaps[edge] && !this.isBeyondCell(0, distance * nx, distance * ny, distance, trustRadius))
        wallGaps[edge] = gap;
    }
  }

  /** The reflex corners of the walls against the edge. */
  private addCornerContacts(found: NearbyEdges, trustRadius: number): void {
    const { edges, edge, partGap, partFraction } = this;
    const { walls, turns, clearance } = this.boundary;
    const maxGap = this.overlapsOnly ? clearance : trustRadius;
    for (let part = 0; part < CONTACTS_PER_EDGE; part++) partGap[part] = maxGap;
    for (let at = 0; at < found.count; at++) {
      const j = found.edge[at];
      if (turns[j] <= 0 || !walls.faces(j, this.normalX, this.normalY)) continue;
      const x = walls.x[j] - edges.x[edge];
      const y = walls.y[j] - edges.y[edge];
      const gap = x * this.normalX + y * this.normalY;
      const fraction = gap < maxGap ? this.sweptFraction(x, y) : -1;
      const part = Math.min(CONTACTS_PER_EDGE - 1, Math.floor(fraction * CONTACTS_PER_EDGE));
      if (fraction < 0 || gap >= partGap[part] || this.isBeyondCell(fraction, x, y, gap, trustRadius)) continue;
      partGap[part] = gap;
      partFraction[part] = fraction;
    }
    for (let part = 0; part < CONTACTS_PER_EDGE; part++)
      if (partGap[part] < maxGap) this.add(partFraction[part], partGap[part], edge, 0);
  }

  /** The fraction of the edge that would sweep over the point (x, y), given from its start. If none would, −1. */
  private sweptFraction(x: number, y: number): number {
    const { nx, ny, ex, ey, next } = this.edges;
    const i = this.edge;
    const pastStart = (nx[i] * y - ny[i] * x) / this.startCosine;
    const beforeEnd = (ny[next[i]] * (x - ex[i]) - nx[next[i]] * (y - ey[i])) / this.endCosine;
    const width = pastStart + beforeEnd;
    if (!(width > 0) || Math.min(pastStart, beforeEnd) < -END_TOLERANCE * width) return -1;
    return Math.max(0, Math.min(1, pastStart / width));
  }

  /** Whether a point on the inner side of the edge lies beyond its cell's far side, and so is no overlap. */
  private isBeyondCell(fraction: number, x: number, y: number, gap: number, trustRadius: number): boolean {
    if (gap >= 0) return false;
    const { edges, edge } = this;
    if (-gap > Math.min(trustRadius, MAX_OVERLAP_IN_EDGES * edges.length[edge])) return true;
    const vx = fraction * edges.ex[edge] - x;
    const vy = fraction * edges.ey[edge] - y;
    const margin = END_TOLERANCE * edges.length[edge];
    const ownEdges = (this.ownEdges ??= edges.createSearch());
    const found = ownEdges.near(edges.x[edge] + x, edges.y[edge] + y, vx, vy, margin, NO_CELL, 0);
    for (let at = 0; at < found.count; at++) {
      const j = found.edge[at];
      const entersCell = edges.ex[j] * vy - edges.ey[j] * vx > 0;
      if (edges.cell[j] !== edges.cell[edge] || !entersCell) continue;
      const fromX = edges.x[edge] + x - found.shiftX[at];
      const fromY = edges.y[edge] + y - found.shiftY[at];
      if (meetsEdge(edges, j, fromX, fromY, vx, vy)) return true;
    }
    return false;
  }

  private add(fraction: number, gap: number, vertex: number, cosine: number): void {
    const { vertices, coefficients, gaps } = this;
    vertices.push(this.edge, this.edges.next[this.edge], vertex);
    coefficients.push((1 - fraction) * this.startCosine, fraction * this.endCosine, cosine);
    gaps.push(gap - this.boundary.clearance);
  }
}

/**
 * Whether the segment from (x, y) by (vx, vy) crosses or touches edge j. Both are lengthened a little, because a vertex
 * that is pinned to a corner lies exactly on the segments from that corner.
 */
function meetsEdge(edges: LoopEdges, j: number, x: number, y: number, vx: number, vy: number): boolean {
  const extraX = END_TOLERANCE * edges.ex[j];
  const extraY = END_TOLERANCE * edges.ey[j];
  const ax = edges.x[j] - extraX;
  const ay = edges.y[j] - extraY;
  const bx = edges.end(j, 0) + extraX;
  const by = edges.end(j, 1) + extraY;
  return (
    segmentCrossing(
      ax,
      ay,
      bx,
      by,
      x - Number.EPSILON * Math.sign(vx),
      y - Number.EPSILON * Math.sign(vy),
      x + vx,
      y + vy,
    ) >= 0
  );
}
