import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import { minimumDegreeOrder } from '../../../numerics/minimum-degree.js';
import { SparseLdl } from '../../../numerics/sparse-ldl.js';
import type { ContactConstraints } from './contacts.js';
import type { CurveEnergy } from './energy.js';

const ELIMINATIONS_PER_YIELD = 2048;

/**
 * Newton's equations for the energy and the barrier terms. With g = ∇lᵢ, a = ∇log Aᵢ and w = πᵢ + η, each cell
 * adds a dense term of rank two to the tridiagonal part,
 *
 *     [g a] M [g a]ᵀ,   M = [πᵢ/τ − w, −wα; −wα, wα(1 − α)].
 *
 * Two more unknowns keep it sparse: they border the matrix with g, a and −M⁻¹. The last term, −ḡḡᵀ/τ with ḡ = Σ πᵢ∇lᵢ,
 * changes M by rank one. By the Sherman–Morrison formula that takes one last unknown, coupled only to those of the cells.
 */
export class NewtonSystem {
  static async create(energy: CurveEnergy, contacts: ContactConstraints, scheduler: Scheduler): Promise<NewtonSystem> {
    const pairs = listPairs(energy, contacts);
    const order = await minimumDegreeOrder(energy.edges.count + 2 * energy.areas.length + 1, pairs, (size, visit) =>
      chunkedLoop(scheduler, size, visit, ELIMINATIONS_PER_YIELD),
    );
    return new NewtonSystem(energy, contacts, new SparseLdl(order, pairs));
  }

  private constructor(
    readonly energy: CurveEnergy,
    readonly contacts: ContactConstraints,
    private readonly matrix: SparseLdl,
  ) {}

  /** Factors the Hessian plus the terms of the vertices and the contacts. Tells whether that is positive definite. */
  factor(diagonalShifts: Float64Array, contactCurvatures: Float64Array): boolean {
    this.matrix.values.fill(0);
    this.addVertices(diagonalShifts);
    this.addContacts(contactCurvatures);
    return this.addCells() === this.matrix.factor();
  }

  /** Replaces a right-hand side by the solution. */
  solve(vector: Float64Array): void {
    this.matrix.solve(vector);
  }

  private addVertices(shifts: Float64Array): void {
    const { values, diagonalSlots, pairSlots } = this.matrix;
    const { diagonal, offDiagonal, ratioGradient, areaGradient } = this.energy;
    for (let i = 0; i < diagonal.length; i++) {
      values[diagonalSlots[i]] = diagonal[i] + shifts[i];
      values[pairSlots[3 * i]] += offDiagonal[i];
      values[pairSlots[3 * i + 1]] = ratioGradient[i];
      values[pairSlots[3 * i + 2]] = areaGradient[i];
    }
  }

  private addContacts(curvatures: Float64Array): void {
    const { values, diagonalSlots, pairSlots } = this.matrix;
    const { vertices, coefficients } = this.contacts;
    let pair = 3 * (this.energy.diagonal.length + this.energy.areas.length);
    for (let c = 0, at = 0; at < vertices.length; c++, at += 3) {
      const curvature = curvatures[c];
      const start = coefficients[at];
      const end = coefficients[at + 1];
      const point = coefficients[at + 2];
      values[diagonalSlots[vertices[at]]] += curvature * start * start;
      values[diagonalSlots[vertices[at + 1]]] += curvature * end * end;
      values[diagonalSlots[vertices[at + 2]]] += curvature * point * point;
      values[pairSlots[3 * vertices[at]]] += curvature * start * end;
      values[pairSlots[pair++]] += curvature * start * point;
      values[pairSlots[pair++]] += curvature * end * point;
    }
  }

  /** Gives the number of negative eigenvalues that the unknowns of the cells add. */
  private addCells(): number {
    const { energy } = this;
    const { values, diagonalSlots, pairSlots } = this.matrix;
    const { alpha, temperature } = energy.objective;
    const { count } = energy.edges;
    let negatives = 0;
    let lastPivot = temperature;
    for (let c = 0; c < energy.areas.length; c++) {
      const softmax = energy.softmax[c];
      const weight = energy.weights[c];
      const gg = softmax / temperature - weight;
      const ga = -weight * alpha;
      const aa = weight * alpha * (1 - alpha);
      const determinant = gg * aa - ga * ga;
      const pair = 3 * (count + c);
      values[diagonalSlots[count + 2 * c]] = -aa / determinant;
      values[diagonalSlots[count + 2 * c + 1]] = -gg / determinant;
      values[pairSlots[pair]] = ga / determinant;
      values[pairSlots[pair + 1]] = (softmax * aa) / determinant;
      values[pairSlots[pair + 2]] = (-softmax * ga) / determinant;
      lastPivot -= (softmax * softmax * aa) / determinant;
      negatives += determinant < 0 ? 1 : gg > 0 ? 2 : 0;
    }
    values[diagonalSlots[diagonalSlots.length - 1]] = lastPivot;
    return negatives;
  }
}

/** The entries off the diagonal: three for each vertex, three for each cell, and two for each contact. */
function listPairs({ edges: { count, next, cell }, areas }: CurveEnergy, { vertices }: ContactConstraints): Int32Array {
  const last = count + 2 * areas.length;
  const pairs = new Int32Array(6 * (count + areas.length) + (4 * vertices.length) / 3);
  let end = 0;
  const add = (i: number, j: number): void => {
    pairs[end++] = i;
    pairs[end++] = j;
  };
  for (let i = 0; i < count; i++) {
    add(i, next[i]);
    add(i, count + 2 * cell[i]);
    add(i, count + 2 * cell[i] + 1);
  }
  for (let unknown = count; unknown < last; unknown += 2) {
    add(unknown, unknown + 1);
    add(unknown, last);
    add(unknown + 1, last);
  }
  for (let at = 0; at < vertices.length; at += 3) {
    add(vertices[at], vertices[at + 2]);
    add(vertices[at + 1], vertices[at + 2]);
  }
  return pairs;
}
