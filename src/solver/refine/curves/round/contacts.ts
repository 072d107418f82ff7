import { inSlices, type Breathe } from '../breathe.js';
import type { Edges, Found } from '../geometry/edges.js';
import type { Fence } from '../geometry/fence.js';

/**
 * Linear limits on the outward moves u of the vertices. Every coefficient is positive, so moving inward always helps.
 */
export interface Contacts {
  /** u ≤ room: how far each vertex is from the wall ahead of it. */
  room: Float64Array;
  /** For each contact of an edge with a point, Σ coefficient × u[vertex] ≤ gap, with three terms to a gap. */
  vertices: number[];
  coefficients: number[];
  gaps: number[];
}

/** An edge heeds only the nearest wall corner over each of so many parts of its length. */
const PARTS = 4;
/** A point faces an edge if the cosine between their normals is below minus this. */
const FACING = 0.05;
/** At the tip of a needle a vertex moves almost along its edges. */
const MIN_COSINE = 1e-4;
/** In lengths of the edge. Round an islet, edges are short and see much behind them that is no overlap. */
const DEEPEST_OVERLAP = 2;
/** A point this far past the end of an edge, as a share of its length, still counts. */
const OVERHANG = 1e-6;

/**
 * Finds what each edge could meet if every vertex moved by up to the `reach` of its cell, and what it has run into
 * by less than that. The gaps leave the fence's clearance, and are negative where there is overlap.
 */
export async function findContacts(edges: Edges, fence: Fence, reach: number[], breathe: Breathe): Promise<Contacts> {
  const finder = new ContactFinder(edges, fence);
  await inSlices(edges.count, breathe, (i) => finder.search(i, reach[edges.cell[i]]));
  return finder.contacts;
}

/** Moves, none of them outward, that open every gap to at least `margins` at its vertices. */
export function retreat({ room, vertices, coefficients, gaps }: Contacts, margins: Float64Array): Float64Array {
  const moves = room.map((ahead, i) => Math.min(0, ahead - margins[i]));
  for (let c = 0, at = 0; c < gaps.length; c++, at += 3) {
    const total = coefficients[at] + coefficients[at + 1] + coefficients[at + 2];
    const margin = Math.min(margins[vertices[at]], margins[vertices[at + 1]], margins[vertices[at + 2]]);
    const move = gaps[c] / total - margin;
    for (let term = at; term < at + 3; term++) moves[vertices[term]] = Math.min(moves[vertices[term]], move);
  }
  return moves;
}

class ContactFinder {
  readonly contacts: Contacts;
  private readonly edges: Edges;
  private readonly fence: Fence;
  private readonly partGap = new Float64Array(PARTS);
  private readonly partShare = new Float64Array(PARTS);
  // The edge in hand: its outward normal, and the cosines between that and the directions of its ends.
  private edge = 0;
  private normalX = 0;
  private normalY = 0;
  private startCosine = 0;
  private endCosine = 0;
  private nearby: Found | undefined;

  constructor(edges: Edges, fence: Fence) {
    this.edges = edges;
    this.fence = fence;
    this.contacts = { room: new Float64Array(edges.count).fill(Infinity), vertices: [], coefficients: [], gaps: [] };
  }

  search(i: number, reach: number): void {
    const { edges } = this;
    const { dx, dy, next } = edges;
    this.edge = i;
    this.normalX = edges.ey[i] / edges.length[i];
    this.normalY = -edges.ex[i] / edges.length[i];
    this.startCosine = Math.max(MIN_COSINE, dx[i] * this.normalX + dy[i] * this.normalY);
    this.endCosine = Math.max(MIN_COSINE, dx[next[i]] * this.normalX + dy[next[i]] * this.normalY);
    this.nearby = undefined;
    if (edges.loops.at(-1)!.cell > 0) this.meetCells(reach);
    const walls = this.fence.walls.near(edges, i, reach);
    this.meetWalls(walls, reach);
    this.meetCorners(walls, reach);
  }

  /** The vertices of other cells, which move too, against the edge. */
  private meetCells(reach: number): void {
    const { edges, edge } = this;
    const found = (this.nearby = edges.near(edges, edge, 2 * reach));
    for (let at = 0; at < found.count; at++) {
      const j = found.edge[at];
      const cosine = -(edges.dx[j] * this.normalX + edges.dy[j] * this.normalY);
      if (edges.cell[j] === edges.cell[edge] || cosine < FACING) continue;
      const x = edges.x[j] + found.shiftX[at] - edges.x[edge];
      const y = edges.y[j] + found.shiftY[at] - edges.y[edge];
      const gap = x * this.normalX + y * this.normalY;
      const share = this.shareAlong(x, y);
      if (share >= 0 && gap < 2 * reach && !this.isBehind(share, x, y, gap, reach)) this.add(share, gap, j, cosine);
    }
  }

  /** The edge's first vertex against the wall that its ray hits. */
  private meetWalls(found: Found, reach: number): void {
    const { edges, edge } = this;
    const { walls, clearance } = this.fence;
    const { room } = this.contacts;
    const dx = edges.dx[edge];
    const dy = edges.dy[edge];
    for (let at = 0; at < found.count; at++) {
      const j = found.edge[at];
      const across = dy * walls.ex[j] - dx * walls.ey[j];
      if (across <= 0) continue;
      const x = walls.x[j] - edges.x[edge];
      const y = walls.y[j] - edges.y[edge];
      const share = (dx * y - dy * x) / across;
      if (share < -OVERHANG || share > 1 + OVERHANG) continue;
      const distance = (y * walls.ex[j] - x * walls.ey[j]) / across;
      const ahead = distance - clearance / Math.max(FACING, across / walls.length[j]);
      if (ahead < room[edge] && !this.isBehind(0, distance * dx, distance * dy, distance, reach)) room[edge] = ahead;
    }
  }

  /** The reflex corners of the walls against the edge. */
  private meetCorners(found: Found, reach: number): void {
    const { edges, edge, partGap, partShare } = this;
    const { walls, turns } = this.fence;
    partGap.fill(reach);
    for (let at = 0; at < found.count; at++) {
      const j = found.edge[at];
      if (turns[j] <= 0 || !walls.faces(j, this.normalX, this.normalY)) continue;
      const x = walls.x[j] - edges.x[edge];
      const y = walls.y[j] - edges.y[edge];
      const gap = x * this.normalX + y * this.normalY;
      const share = this.shareAlong(x, y);
      const part = Math.min(PARTS - 1, Math.floor(share * PARTS));
      if (share < 0 || gap >= partGap[part] || this.isBehind(share, x, y, gap, reach)) continue;
      partGap[part] = gap;
      partShare[part] = share;
    }
    for (let part = 0; part < PARTS; part++)
      if (partGap[part] < reach) this.add(partShare[part], partGap[part], edge, 0);
  }

  /** Where along the edge, from 0 to 1, it would sweep over the point (x, y) from its start. If nowhere, −1. */
  private shareAlong(x: number, y: number): number {
    const { dx, dy, ex, ey, next } = this.edges;
    const i = this.edge;
    const pastStart = (dx[i] * y - dy[i] * x) / this.startCosine;
    const beforeEnd = (dy[next[i]] * (x - ex[i]) - dx[next[i]] * (y - ey[i])) / this.endCosine;
    const width = pastStart + beforeEnd;
    if (!(width > 0) || Math.min(pastStart, beforeEnd) < -OVERHANG * width) return -1;
    return Math.max(0, Math.min(1, pastStart / width));
  }

  /** Whether a point on the inner side of the edge lies beyond its cell's far side, and so is no overlap. */
  private isBehind(share: number, x: number, y: number, gap: number, reach: number): boolean {
    if (gap >= 0) return false;
    const { edges, edge } = this;
    if (-gap > Math.min(reach, DEEPEST_OVERLAP * edges.length[edge])) return true;
    const found = (this.nearby ??= edges.near(edges, edge, reach));
    const vx = share * edges.ex[edge] - x;
    const vy = share * edges.ey[edge] - y;
    for (let at = 0; at < found.count; at++) {
      const j = found.edge[at];
      const entersCell = edges.ex[j] * vy - edges.ey[j] * vx > 0;
      if (edges.cell[j] !== edges.cell[edge] || !entersCell) continue;
      const fromX = edges.x[edge] + x - found.shiftX[at];
      const fromY = edges.y[edge] + y - found.shiftY[at];
      if (edges.crossing(j, fromX, fromY, vx, vy, OVERHANG) >= 0) return true;
    }
    return false;
  }

  private add(share: number, gap: number, vertex: number, cosine: number): void {
    const { vertices, coefficients, gaps } = this.contacts;
    vertices.push(this.edge, this.edges.next[this.edge], vertex);
    coefficients.push((1 - share) * this.startCosine, share * this.endCosine, cosine);
    gaps.push(gap - this.fence.clearance);
  }
}
