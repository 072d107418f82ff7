// The Newton equations for the Lagrangian Σ φ(Pᵢ) + Σ λᵢ (Aᵢ − aᵢ), where φ(P) is P for the sum, and T log P for the
// product:
//
//     ⎡ H + δD   ∇A    ∇P   ⎤ ⎡ step ⎤     ⎡ gradient ⎤
//     ⎢  ∇Aᵀ     −ε     0   ⎥ ⎢  Δλ  ⎥ = − ⎢  A − a   ⎥
//     ⎣  ∇Pᵀ      0   −1/φ″ ⎦ ⎣  μ   ⎦     ⎣    0     ⎦
//
// H is a sum over the arcs. The last row, which the sum does not need, keeps the terms φ″ ∇P ∇Pᵀ sparse.
import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import { minimumDegreeOrder } from '../../../numerics/minimum-degree.js';
import { sum } from '../../../numerics/scalars.js';
import { SparseLdl } from '../../../numerics/sparse-ldl.js';
import type { ArcModel, ModelArc, ModelNode } from './model.js';

/** ε, relative to the cube of a cell's width. The areas have a constant sum, so their gradients are dependent. */
const DUAL_REGULARISATION = 1e-8;
/** On the diagonal, this keeps an unknown from moving. */
const FIXED_DIAGONAL = 1e30;
/** Changing the tangent–chord angle by Δθ moves an arc by about c Δθ / √30, as a root mean square. */
const ANGLE_METRIC = 1 / 30;
const ORDERING_CHUNK = 2048;

/** One of the unknowns that move an arc's ends. */
class EndUnknown {
  slot = 0;
  /** −1 at the arc's start, and 1 at its end. */
  sign = 0;
  /** The unit vector along which it moves the end, in the frame of the chord and its right normal. */
  along = 0;
  across = 0;
  end?: ModelNode;
}

export class NewtonSystem {
  /** The gradient of the Lagrangian. */
  readonly gradient: Float64Array;
  /** The solution: the step in the unknowns, and in the multipliers. */
  readonly step: Float64Array;
  readonly multiplierStep: Float64Array;
  /** The unknowns that `solve` does not move. */
  readonly fixed: Uint8Array;

  private readonly isProduct: boolean;
  /** T: a mean perimeter, so that φ′ is about 1. */
  private readonly typicalPerimeter: number;
  private readonly assembled: Float64Array;
  private readonly solution: Float64Array;
  private readonly unknowns = [0, 1, 2, 3].map(() => new EndUnknown());

  private constructor(
    private readonly model: ArcModel,
    private readonly matrix: SparseLdl,
  ) {
    const [size, k] = [model.x.length, model.areas.length];
    this.isProduct = model.problem.objective === 'product';
    this.typicalPerimeter = sum(model.perimeters) / k;
    this.assembled = new Float64Array(matrix.values.length);
    this.solution = new Float64Array(size + k);
    this.step = this.solution.subarray(0, size);
    this.multiplierStep = this.solution.subarray(size);
    this.gradient = new Float64Array(size);
    this.fixed = new Uint8Array(size);
  }

  /** Lists the entries in the order in which `addArc` fills them, and finds the pattern of the factors. */
  static async create(scheduler: Scheduler, model: ArcModel): Promise<NewtonSystem> {
    const [size, k] = [model.x.length, model.areas.length];
    const dualCount = model.problem.objective === 'product' ? 2 * k : k;
    const list: number[] = [];
    model.arcs.forEach(({ from, to, border: { left, right } }, arc) => {
      const slots = from.ring ? [from.slot] : [from.slot, from.slot + 1];
      slots.push(to.slot);
      if (!to.ring) slots.push(to.slot + 1);
      slots.push(arc);
      for (let i = 0; i < slots.length; i++) {
        for (let j = i + 1; j < slots.length; j++) list.push(slots[i], slots[j]);
        for (let row = size; row < size + dualCount; row += k) list.push(slots[i], row + left, slots[i], row + right);
      }
    });
    const pairs = new Int32Array(list);
    const order = await minimumDegreeOrder(size + dualCount, pairs, (count, visit) =>
      chunkedLoop(scheduler, count, visit, ORDERING_CHUNK),
    );
    return new NewtonSystem(model, new SparseLdl(order, pairs));
  }

  get entryCount(): number {
    return this.assembled.length;
  }

  /** Σ φ(Pᵢ) */
  objective(): number {
    let total = 0;
    for (const perimeter of this.model.perimeters)
      total += this.isProduct ? this.typicalPerimeter * Math.log(perimeter) : perimeter;
    return total;
  }

  /** The logarithm of the sum, or of the geometric mean, for a value of `objective`. */
  toLogValue(objective: number): number {
    return this.isProduct ? objective / this.typicalPerimeter / this.model.areas.length : Math.log(objective);
  }

  /** Differentiates at the model's last measurement. */
  assemble(multipliers: Float64Array): void {
    const { model, assembled, gradient } = this;
    const { arcs, nodes, perimeters, problem } = model;
    const { diagonalSlots } = this.matrix;
    const [size, k] = [gradient.length, perimeters.length];
    assembled.fill(0);
    gradient.fill(0);
    for (let i = 0, pair = 0; i < arcs.length; i++) pair = this.addArc(arcs[i], i, pair, multipliers);
    for (const node of nodes) {
      if (node.ring) continue;
      node.gradientX = gradient[node.slot];
      node.gradientY = gradient[node.slot + 1];
    }
    for (let cell = 0; cell < k; cell++) {
      const area = problem.areas[cell];
      assembled[diagonalSlots[size + cell]] = -DUAL_REGULARISATION * area * Math.sqrt(area);
      if (this.isProduct) assembled[diagonalSlots[size + k + cell]] = perimeters[cell] ** 2 / this.typicalPerimeter;
    }
  }

  /**
   * Solves with the damping δ, for these errors in the areas. False if the inertia is wrong: the damped Hessian is then
   * not positive definite along the constraints (Nocedal and Wright, Numerical Optimization, theorem 16.3).
   */
  solve(damping: number, areaErrors: Float64Array): boolean {
    const { model, matrix, gradient, solution, fixed } = this;
    const { arcs, widths } = model;
    matrix.values.set(this.assembled);
    for (let i = 0; i < gradient.length; i++) {
      const metric = i < arcs.length ? (ANGLE_METRIC * arcs[i].chord ** 2) / arcs[i].width : 1 / widths[i];
      matrix.values[matrix.diagonalSlots[i]] += fixed[i] ? FIXED_DIAGONAL : damping * metric;
      solution[i] = -gradient[i];
    }
    if (matrix.factor() !== areaErrors.length) return false;
    for (let cell = 0; cell < areaErrors.length; cell++) this.multiplierStep[cell] = -areaErrors[cell];
    matrix.solve(solution);
    for (let i = 0; i < fixed.length; i++) if (fixed[i]) solution[i] = 0;
    return true;
  }

  /** The relative error of a cell's area that the linear model leaves. It is large if no step can give that area. */
  residual(cell: number): number {
    return DUAL_REGULARISATION * Math.sqrt(this.model.problem.areas[cell]) * Math.abs(this.multiplierStep[cell]);
  }

  /** Adds an arc's terms from the entry `pair` on, and returns the entry after them. */
  private addArc(arc: ModelArc, angle: number, pair: number, multipliers: Float64Array): number {
    const { assembled, gradient, unknowns, isProduct, typicalPerimeter } = this;
    const { diagonalSlots, pairSlots } = this.matrix;
    const { perimeters } = this.model;
    const { chord, border } = arc;
    const leftTension = isProduct ? typicalPerimeter / perimeters[border.left] : 1;
    const rightTension = isProduct ? typicalPerimeter / perimeters[border.right] : 1;
    const tension = leftTension + rightTension;
    const pressure = multipliers[border.left] - multipliers[border.right];
    // The Lagrangian's derivatives in the chord's length, and in a displacement of one end across the chord.
    const byChord = tension * arc.length + 2 * pressure * chord * arc.area;
    const byAcross = (pressure * chord) / 2;
    const byChordAndAngle = tension * arc.lengthDerivative + 2 * pressure * chord * arc.areaDerivative;
    const alongStiffness = 2 * pressure * arc.area;
    const acrossStiffness = byChord / chord;

    const count = this.listUnknowns(arc, arc.to, 1, this.listUnknowns(arc, arc.from, -1, 0));
    for (let i = 0; i < count; i++) {
      const { slot, sign, along, across } = unknowns[i];
      const end = unknowns[i].end!;
      let diagonal = alongStiffness * along * along + acrossStiffness * across * across;
      gradient[slot] += sign * byChord * along + byAcross * across;
      if (end.current) {
        end.gradientX = (sign * byChord * arc.chordX + byAcross * arc.chordY) / chord;
        end.gradientY = (sign * byChord * arc.chordY - byAcross * arc.chordX) / chord;
        end.wallSlope = sign * (rightTension - leftTension);
        gradient[slot] += end.wallSlope;
        diagonal += end.current.curvature * (sign * byChord * across - byAcross * along);
      }
      assembled[diagonalSlots[slot]] += diagonal;
      for (let j = i + 1; j < count; j++) {
        const other = unknowns[j];
        let entry =
          sign * other.sign * (alongStiffness * along * other.along + acrossStiffness * across * other.across);
        if (sign !== other.sign) entry += (pressure * (across * other.along - along * other.across)) / 2;
        // A border round a periodic box may end where it starts.
        assembled[pairSlots[pair++]] += slot === other.slot ? 2 * entry : entry;
      }
      assembled[pairSlots[pair++]] += sign * byChordAndAngle * along;
      const byArea = chord * (2 * sign * arc.area * along + across / 2);
      pair = this.addCellTerms(pair, byArea, sign * arc.length * along, end.ring ? -sign : 0);
    }
    const byLength = chord * arc.lengthDerivative;
    const byArea = chord * chord * arc.areaDerivative;
    gradient[angle] = tension * byLength + pressure * byArea;
    assembled[diagonalSlots[angle]] =
      chord * (tension * arc.lengthSecondDerivative + pressure * chord * arc.areaSecondDerivative);
    return this.addCellTerms(pair, byArea, byLength, 0);
  }

  /** Adds one unknown's derivatives of the left cell's area, the arc's length and the left cell's wall. */
  private addCellTerms(pair: number, area: number, length: number, wallLength: number): number {
    const { assembled } = this;
    const { pairSlots } = this.matrix;
    assembled[pairSlots[pair++]] += area;
    assembled[pairSlots[pair++]] -= area;
    if (!this.isProduct) return pair;
    assembled[pairSlots[pair++]] += length + wallLength;
    assembled[pairSlots[pair++]] += length - wallLength;
    return pair;
  }

  /** Puts the unknowns of one end in `unknowns` after the first `count`, and returns the new count. */
  private listUnknowns({ chordX, chordY, chord }: ModelArc, end: ModelNode, sign: number, count: number): number {
    for (let axis = 0; axis < (end.current ? 1 : 2); axis++) {
      const x = end.current ? end.current.tangent[0] : 1 - axis;
      const y = end.current ? end.current.tangent[1] : axis;
      const unknown = this.unknowns[count++];
      unknown.slot = end.slot + axis;
      unknown.sign = sign;
      unknown.along = (x * chordX + y * chordY) / chord;
      unknown.across = (x * chordY - y * chordX) / chord;
      unknown.end = end;
    }
    return count;
  }
}
