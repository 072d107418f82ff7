import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import { minimumDegreeOrder } from '../../../numerics/minimum-degree.js';
import { SparseLdl } from '../../../numerics/sparse-ldl.js';
import type { ContactConstraints } from './contacts.js';
import type { CurveEnergy } from './energy.js';

/** The pairs among a contact's three terms, as offsets. */
const PAIRS = [0, 1, 0, 2, 1, 2];

/**
 * Newton's equations for the energy and the barrier terms. With g = ∇lᵢ, a = ∇log Aᵢ and w = πᵢ + η, each cell
 * adds a dense term of rank two to the tridiagonal part,
 *
 *     (πᵢ/τ − w) ggᵀ − wα (gaᵀ + agᵀ) + wα(1 − α) aaᵀ,
 *
 * which two more unknowns keep sparse. The last term, −ḡḡᵀ/τ with ḡ = Σ πᵢ∇lᵢ, goes by the Sherman–Morrison formula.
 */
export class NewtonSystem {
  readonly energy: CurveEnergy;
  readonly contacts: ContactConstraints;
  private readonly matrix: SparseLdl;
  /** For each vertex: its diagonal, its edge, and the two unknowns of its cell. */
  private readonly vertexSlots: Int32Array;
  private readonly contactSlots: Int32Array;
  /** For each of the cells' unknowns, the multiples of g and of a that make its vector. */
  private readonly combinations: Float64Array;
  private readonly meanGradient: Float64Array;
  private readonly meanSolution: Float64Array;
  private denominator = 1;

  /** Each cell's two unknowns come after all the vertices. */
  static async create(energy: CurveEnergy, contacts: ContactConstraints, scheduler: Scheduler): Promise<NewtonSystem> {
    const { count, next, previous, cell } = energy.edges;
    const { vertices } = contacts;
    const adjacency: number[][] = [];
    const borders = Array.from({ length: 2 * energy.areas.length }, (): number[] => []);
    await chunkedLoop(scheduler, count, (i) => {
      adjacency.push([next[i], previous[i], count + 2 * cell[i], count + 2 * cell[i] + 1]);
      borders[2 * cell[i]].push(i);
      borders[2 * cell[i] + 1].push(i);
    });
    await chunkedLoop(scheduler, vertices.length / 3, (c) => {
      const point = vertices[3 * c + 2];
      adjacency[vertices[3 * c]].push(point);
      adjacency[vertices[3 * c + 1]].push(point);
      adjacency[point].push(vertices[3 * c], vertices[3 * c + 1]);
    });
    const order = await minimumDegreeOrder(adjacency.concat(borders), (size, visit) =>
      chunkedLoop(scheduler, size, visit),
    );
    const matrix = new SparseLdl(order);
    await scheduler.yield();
    return new NewtonSystem(energy, contacts, matrix);
  }

  private constructor(energy: CurveEnergy, contacts: ContactConstraints, matrix: SparseLdl) {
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
    this.combinations = new Float64Array(4 * energy.areas.length);
    this.meanGradient = new Float64Array(count);
    this.meanSolution = new Float64Array(count);
  }

  /** Factors the Hessian plus the terms of the vertices and the contacts. Tells whether that is positive definite. */
  factor(diagonalShifts: Float64Array, contactCurvatures: Float64Array): boolean {
    const { energy, matrix, meanGradient, meanSolution } = this;
    matrix.values.fill(0);
    const expectedNegatives = this.addCells();
    this.addVertices(diagonalShifts);
    this.addContacts(contactCurvatures);
    if (matrix.factor() !== expectedNegatives) return false;
    meanSolution.set(meanGradient);
    matrix.solve(meanSolution);
    this.denominator = energy.objective.temperature - dot(meanGradient, meanSolution);
    return this.denominator > 0;
  }

  /** Replaces a right-hand side by the solution. */
  solve(vector: Float64Array): void {
    const { meanGradient, meanSolution } = this;
    this.matrix.solve(vector);
    const multiple = dot(meanGradient, vector) / this.denominator;
    for (let i = 0; i < vector.length; i++) vector[i] += multiple * meanSolution[i];
  }

  /** Splits each cell's term into ±vvᵀ along its eigenvectors. Each +vvᵀ borders the matrix with a pivot of −1. */
  private addCells(): number {
    const { energy, matrix, combinations } = this;
    const { alpha, temperature } = energy.objective;
    let negatives = 0;
    for (let c = 0; c < energy.softmax.length; c++) {
      const weight = energy.weightOf(c);
      const gg = energy.softmax[c] / temperature - weight;
      const ga = -weight * alpha;
      const aa = weight * alpha * (1 - alpha);
      for (let which = 0; which < 2; which++) {
        const angle = (Math.atan2(2 * ga, gg - aa) + which * Math.PI) / 2;
        const cos = Math.cos(angle);
        const sin = Math.sin(angle);
        const eigenvalue = gg * cos * cos + 2 * ga * cos * sin + aa * sin * sin;
        const unknown = energy.edges.count + 2 * c + which;
        combinations[4 * c + 2 * which] = cos * Math.sqrt(Math.abs(eigenvalue));
        combinations[4 * c + 2 * which + 1] = sin * Math.sqrt(Math.abs(eigenvalue));
        matrix.values[matrix.slot(unknown, unknown)] = eigenvalue > 0 ? -1 : 1;
        if (eigenvalue > 0) negatives++;
      }
    }
    return negatives;
  }

  private addVertices(shifts: Float64Array): void {
    const { vertexSlots, combinations, meanGradient } = this;
    const { values } = this.matrix;
    const { diagonal, offDiagonal, ratioGradient, areaGradient, softmax } = this.energy;
    const { cell, count } = this.energy.edges;
    for (let i = 0; i < count; i++) {
      const at = 4 * cell[i];
      values[vertexSlots[4 * i]] += diagonal[i] + shifts[i];
      values[vertexSlots[4 * i + 1]] += offDiagonal[i];
      values[vertexSlots[4 * i + 2]] = combinations[at] * ratioGradient[i] + combinations[at + 1] * areaGradient[i];
      values[vertexSlots[4 * i + 3]] = combinations[at + 2] * ratioGradient[i] + combinations[at + 3] * areaGradient[i];
      meanGradient[i] = softmax[cell[i]] * ratioGradient[i];
    }
  }

  private addContacts(curvatures: Float64Array): void {
    const { vertexSlots, contactSlots } = this;
    const { values } = this.matrix;
    const { vertices, coefficients } = this.contacts;
    for (let c = 0, at = 0; at < vertices.length; c++, at += 3) {
      for (let term = 0; term < 3; term++) {
        const pair = coefficients[at + PAIRS[2 * term]] * coefficients[at + PAIRS[2 * term + 1]];
        values[vertexSlots[4 * vertices[at + term]]] += curvatures[c] * coefficients[at + term] ** 2;
        values[contactSlots[at + term]] += curvatures[c] * pair;
      }
    }
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
