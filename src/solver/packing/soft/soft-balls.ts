import type { Balls } from '../../core/job.js';
import type { Arena } from '../arena.js';
import { Neighbours } from '../neighbours.js';
import { createWalls, type Walls } from './walls.js';

/** How far a ball may move before the neighbours are listed again, in sizes. */
const SKIN = 0.35;
/** A radius is about this many times as stiff as a coordinate, for each ball that shares it. */
const RADIUS_STIFFNESS = 3;

/**
 * Elastic balls that swell under a pressure P. Their enthalpy is
 *
 *     H = ½ Σ overlap² / (P k) − r,
 *
 * over the centres and the radius r. For unequal radii, r stands for size × the mean of log(rᵢ / size). Overlaps are of
 * the order of P, and as P falls to 0 the least H rises to minus the radius of a hard packing.
 *
 * The variables are the centres, then the radius or the log radii, scaled to be about as stiff as a coordinate.
 */
export class SoftBalls {
  readonly length: number;
  pressure = 0;
  /** At the last evaluation: the first term of H. */
  strain = 0;
  /** At the last evaluation: the sum of each ball's overlaps. */
  readonly loads: Float64Array;

  private readonly arena: Arena;
  private readonly size: number;
  private readonly radii: Float64Array;
  private readonly radiusPerUnit: number;
  private readonly largestRadius: number;
  private readonly neighbours: Neighbours;
  private readonly walls: Walls;
  /** The balls as they were when the neighbours were listed. */
  private readonly listed: Balls;

  /** `size` is a typical radius, with half the gap. */
  constructor(arena: Arena, k: number, size: number) {
    this.arena = arena;
    this.size = size;
    this.length = k * arena.dimension + (arena.equal ? 1 : k);
    this.radii = new Float64Array(k);
    this.loads = new Float64Array(k);
    this.radiusPerUnit = 1 / Math.sqrt(RADIUS_STIFFNESS * (arena.equal ? k : 1));
    this.largestRadius = 2 * Math.max(size, arena.radiusBound(arena.equal ? k : 1));
    this.neighbours = new Neighbours(arena, k);
    this.walls = createWalls(arena);
    this.listed = { centres: new Float64Array(k * arena.dimension), radii: new Float64Array(k).fill(-Infinity) };
  }

  encode({ centres, radii }: Balls, x: Float64Array): void {
    const { size, radiusPerUnit } = this;
    x.set(centres);
    for (let i = 0; centres.length + i < x.length; i++) {
      x[centres.length + i] = (this.arena.equal ? radii[i] : size * Math.log(radii[i] / size)) / radiusPerUnit;
    }
  }

  decode(x: Float64Array): Balls {
    this.readRadii(x);
    return { centres: x.slice(0, this.listed.centres.length), radii: this.radii.slice() };
  }

  /** The mean radius that an enthalpy stands for. */
  radiusOf(enthalpy: number): number {
    return this.arena.equal ? -enthalpy : this.size * Math.exp(-enthalpy / this.size);
  }

  /** Returns H, and fills in the gradient of P k H, in which a contact has the stiffness 1. */
  evaluate(x: Float64Array, gradient: Float64Array): number {
    const { arena, radii, loads, size, pressure, radiusPerUnit } = this;
    const k = radii.length;
    const first = k * arena.dimension;
    arena.work += k;
    if (!(this.readRadii(x) < this.largestRadius)) return Infinity;
    if (this.hasStrayed(x)) this.list(x);
    gradient.fill(0);
    loads.fill(0);
    const squares = this.pressPairs(x, gradient) + this.walls.press(x, radii, gradient, loads);
    this.strain = squares / (2 * pressure * k);

    let total = 0;
    if (arena.equal) {
      for (let i = 0; i < k; i++) total += loads[i];
      gradient[first] = radiusPerUnit * (total - pressure * k);
      return this.strain - radii[0];
    }
    for (let i = 0; i < k; i++) {
      gradient[first + i] = radiusPerUnit * ((loads[i] * radii[i]) / size - pressure);
      total += x[first + i];
    }
    return this.strain - (radiusPerUnit * total) / k;
  }

  /** Returns the largest. */
  private readRadii(x: Float64Array): number {
    const { radii, size, radiusPerUnit } = this;
    const first = this.listed.centres.length;
    if (this.arena.equal) return radii.fill(radiusPerUnit * x[first])[0];
    let largest = 0;
    for (let i = 0; i < radii.length; i++) {
      radii[i] = size * Math.exp((radiusPerUnit * x[first + i]) / size);
      largest = Math.max(largest, radii[i]);
    }
    return largest;
  }

  private hasStrayed(x: Float64Array): boolean {
    const { radii } = this;
    const { centres, radii: listedRadii } = this.listed;
    const { dimension } = this.arena;
    const skin = SKIN * this.size;
    for (let i = 0, at = 0; i < radii.length; i++, at += dimension) {
      const dx = x[at] - centres[at];
      const dy = x[at + 1] - centres[at + 1];
      const dz = dimension === 3 ? x[at + 2] - centres[at + 2] : 0;
      const leeway = skin + listedRadii[i] - radii[i];
      if (leeway < 0 || dx * dx + dy * dy + dz * dz > leeway * leeway) return true;
    }
    return false;
  }

  private list(x: Float64Array): void {
    const { listed, radii } = this;
    const skin = SKIN * this.size;
    for (let i = 0; i < listed.centres.length; i++) listed.centres[i] = x[i];
    listed.radii.set(radii);
    this.neighbours.find(x, radii, 2 * skin);
    this.walls.select(x, radii, skin);
  }

  /** As `Walls.press`, for the overlaps between balls. */
  private pressPairs(x: Float64Array, gradient: Float64Array): number {
    const { radii, loads } = this;
    const { count, pairs, shifts } = this.neighbours;
    const { dimension, gap } = this.arena;
    const { periodic } = this.arena.region;
    const solid = dimension === 3;
    let squares = 0;
    for (let pair = 0; pair < count; pair++) {
      const i = pairs[2 * pair];
      const j = pairs[2 * pair + 1];
      const a = Math.imul(i, dimension);
      const b = Math.imul(j, dimension);
      let dx = x[b] - x[a];
      let dy = x[b + 1] - x[a + 1];
      let dz = solid ? x[b + 2] - x[a + 2] : 0;
      if (periodic) {
        dx += shifts[3 * pair];
        dy += shifts[3 * pair + 1];
        dz += shifts[3 * pair + 2];
      }
      const square = dx * dx + dy * dy + dz * dz;
      const touching = radii[i] + radii[j] + gap;
      if (square >= touching * touching || touching <= 0) continue;
      const distance = Math.sqrt(square);
      const overlap = touching - distance;
      const push = distance && overlap / distance;
      squares += overlap * overlap;
      loads[i] += overlap;
      loads[j] += overlap;
      gradient[a] += push * dx;
      gradient[b] -= push * dx;
      gradient[a + 1] += push * dy;
      gradient[b + 1] -= push * dy;
      if (solid) {
        gradient[a + 2] += push * dz;
        gradient[b + 2] -= push * dz;
      }
    }
    return squares;
  }
}
