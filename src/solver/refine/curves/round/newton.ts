import { leastDegreeFirst } from '../../../numerics/minimum-degree.js';
import { SparseSystem } from '../../../numerics/sparse-ldl.js';
import { inSlices, type Breathe } from '../breathe.js';
import type { Contacts } from './contacts.js';
import type { Energy } from './energy.js';

/** The pairs among a contact's three terms, as offsets. */
const PAIRS = [0, 1, 0, 2, 1, 2];

/**
 * Newton's equations for the energy, stiffened by the contacts. With g = ∇lᵢ, a = ∇log Aᵢ and w = πᵢ + η, each cell
 * adds a dense term of rank two to the tridiagonal part,
 *
 *     (πᵢ/τ − w) ggᵀ − wα (gaᵀ + agᵀ) + wα(1 − α) aaᵀ,
 *
 * which two more unknowns keep sparse. The last term, −ḡḡᵀ/τ with ḡ = Σ πᵢ∇lᵢ, goes by Sherman and Morrison's formula.
 */
export class NewtonSystem {
  readonly energy: Energy;
  readonly contacts: Contacts;
  private readonly matrix: SparseSystem;
  /** For each vertex: its diagonal, its edge, and the two unknowns of its cell. */
  private readonly vertexSlots: Int32Array;
  private readonly contactSlots: Int32Array;
  /** For each of the cells' unknowns, the multiples of g and of a that make its vector. */
  private readonly mixes: Float64Array;
  private readonly meanSlope: Float64Array;
  private readonly meanResponse: Float64Array;
  private denominator = 1;

  /** Each cell's two unknowns come after all the vertices. */
  static async create(energy: Energy, contacts: Contacts, breathe: Breathe): Promise<NewtonSystem> {
    const { count, next, previous, cell } = energy.edges;
    const { vertices } = contacts;
    const links: number[][] = [];
    const borders = Array.from({ length: 2 * energy.areas.length }, (): number[] => []);
    await inSlices(count, breathe, (i) => {
      links.push([next[i], previous[i], count + 2 * cell[i], count + 2 * cell[i] + 1]);
      borders[2 * cell[i]].push(i);
      borders[2 * cell[i] + 1].push(i);
    });
    await inSlices(vertices.length / 3, breathe, (c) => {
      const point = vertices[3 * c + 2];
      links[vertices[3 * c]].push(point);
      links[vertices[3 * c + 1]].push(point);
      links[point].push(vertices[3 * c], vertices[3 * c + 1]);
    });
    const matrix = new SparseSystem(await leastDegreeFirst(links.concat(borders), breathe));
    await breathe();
    return new NewtonSystem(energy, contacts, matrix);
  }

  private constructor(energy: Energy, contacts: Contacts, matrix: SparseSystem) {
    const { count, next, cell } = energy.edges;
    const { vertices } = contacts;
    this.matrix = matrix;
    this.vertexSlots = new Int32Array(4 * count);
    for (let i = 0; i < count; i++) {
      this.vertexSlots[4 * i] = matrix.slot(i, i);
      this.vertexSlots[4 * i + 1] = matrix.slot(i, next[i]);
      this.vertexSlots[4 * i + 2] = matrix.slot(i, count + 2 * cell[i]);
      this.vertexSlots[4 * i + 3] = matrix.slot(i, count + 2 * cell[i] + 1);
    }
    this.contactSlots = new Int32Array(vertices.length);
    for (let at = 0; at < vertices.length; at += 3) {
      for (let pair = 0; pair < 3; pair++)
        this.contactSlots[at + pair] = matrix.slot(vertices[at + PAIRS[2 * pair]], vertices[at + PAIRS[2 * pair + 1]]);
    }
    this.energy = energy;
    this.contacts = contacts;
    this.mixes = new Float64Array(4 * energy.areas.length);
    this.meanSlope = new Float64Array(count);
    this.meanResponse = new Float64Array(count);
  }

  /** Factors the Hessian, with springs at the vertices and the contacts. Tells whether that is positive definite. */
  factor(vertexSprings: Float64Array, contactSprings: Float64Array): boolean {
    const { energy, matrix, meanSlope, meanResponse } = this;
    matrix.values.fill(0);
    const expectedNegatives = this.addCells();
    this.addVertices(vertexSprings);
    this.addContacts(contactSprings);
    if (matrix.factor() !== expectedNegatives) return false;
    meanResponse.set(meanSlope);
    matrix.solve(meanResponse);
    this.denominator = energy.blend.softness - dot(meanSlope, meanResponse);
    return this.denominator > 0;
  }

  /** Replaces forces by the moves that they cause. */
  solve(vector: Float64Array): void {
    const { meanSlope, meanResponse } = this;
    this.matrix.solve(vector);
    const multiple = dot(meanSlope, vector) / this.denominator;
    for (let i = 0; i < vector.length; i++) vector[i] += multiple * meanResponse[i];
  }

  /** Splits each cell's term into ±vvᵀ along its eigenvectors. Each +vvᵀ borders the matrix with a pivot of −1. */
  private addCells(): number {
    const { energy, matrix, mixes } = this;
    const { alpha, softness } = energy.blend;
    let negatives = 0;
    for (let c = 0; c < energy.shares.length; c++) {
      const weight = energy.weightOf(c);
      const gg = energy.shares[c] / softness - weight;
      const ga = -weight * alpha;
      const aa = weight * alpha * (1 - alpha);
      for (let which = 0; which < 2; which++) {
        const angle = (Math.atan2(2 * ga, gg - aa) + which * Math.PI) / 2;
        const cos = Math.cos(angle);
        const sin = Math.sin(angle);
        const eigenvalue = gg * cos * cos + 2 * ga * cos * sin + aa * sin * sin;
        const unknown = energy.edges.count + 2 * c + which;
        mixes[4 * c + 2 * which] = cos * Math.sqrt(Math.abs(eigenvalue));
        mixes[4 * c + 2 * which + 1] = sin * Math.sqrt(Math.abs(eigenvalue));
        matrix.values[matrix.slot(unknown, unknown)] = eigenvalue > 0 ? -1 : 1;
        if (eigenvalue > 0) negatives++;
      }
    }
    return negatives;
  }

  private addVertices(springs: Float64Array): void {
    const { vertexSlots, mixes, meanSlope } = this;
    const { values } = this.matrix;
    const { diagonal, offDiagonal, ratioSlope, areaSlope, shares } = this.energy;
    const { cell, count } = this.energy.edges;
    for (let i = 0; i < count; i++) {
      const mix = 4 * cell[i];
      values[vertexSlots[4 * i]] += diagonal[i] + springs[i];
      values[vertexSlots[4 * i + 1]] += offDiagonal[i];
      values[vertexSlots[4 * i + 2]] = mixes[mix] * ratioSlope[i] + mixes[mix + 1] * areaSlope[i];
      values[vertexSlots[4 * i + 3]] = mixes[mix + 2] * ratioSlope[i] + mixes[mix + 3] * areaSlope[i];
      meanSlope[i] = shares[cell[i]] * ratioSlope[i];
    }
  }

  private addContacts(springs: Float64Array): void {
    const { vertexSlots, contactSlots } = this;
    const { values } = this.matrix;
    const { vertices, coefficients } = this.contacts;
    for (let c = 0, at = 0; at < vertices.length; c++, at += 3) {
      for (let term = 0; term < 3; term++) {
        const pair = coefficients[at + PAIRS[2 * term]] * coefficients[at + PAIRS[2 * term + 1]];
        values[vertexSlots[4 * vertices[at + term]]] += springs[c] * coefficients[at + term] ** 2;
        values[contactSlots[at + term]] += springs[c] * pair;
      }
    }
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
