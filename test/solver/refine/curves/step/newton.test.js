import assert from 'node:assert/strict';
import { test } from 'node:test';
import { LoopEdges } from '../../../../../src/solver/geometry/loop-edges.ts';
import { closedLoop, measureLoop } from '../../../../../src/solver/geometry/loops.ts';
import { CurveEnergy } from '../../../../../src/solver/refine/curves/step/energy.ts';
import { NewtonSystem } from '../../../../../src/solver/refine/curves/step/newton.ts';
import { assertNear, forRandom, scheduler, star } from '../fixtures.js';

test("the energy's gradient and Newton's equations agree with finite differences", () =>
  forRandom(5, async (random) => {
    const loops = [0, 1, 2].map((cell) => closedLoop(cell, star(random, 12, 0.2, [3 * cell, 0]).flat()));
    const edges = new LoopEdges(loops);
    const objective = {
      alpha: 0.5 + 2 * random(),
      temperature: 0.2 + random(),
      multipliers: [1, 2, 3],
      baseWeight: 0.01,
    };
    const energy = new CurveEnergy(edges, loops.map(measureLoop), objective);
    const [u, direction] = [0, 1].map(() => edges.x.map(() => 0.02 * (random() - 0.5)));
    const probe = (step) => {
      const at = u.map((move, i) => move + step * direction[i]);
      const value = energy.evaluate(at);
      energy.differentiate(at);
      return { value, gradient: energy.ratioGradient.map((slope, i) => slope * energy.weights[edges.cell[i]]) };
    };
    const step = 1e-3;
    const [ahead, behind, { gradient }] = [step, -step, 0].map(probe);
    const slope = gradient.reduce((sum, value, i) => sum + value * direction[i], 0);
    assertNear((ahead.value - behind.value) / (2 * step), slope, 1e-9);

    // One contact between two cells, and a curvature of 1 at it and at every vertex.
    const contacts = { vertices: [0, 1, 18], coefficients: [0.3, 0.7, 0.9] };
    const rightHandSide = direction.map((move, i) => move + (ahead.gradient[i] - behind.gradient[i]) / (2 * step));
    const contactChange = contacts.vertices.reduce(
      (sum, i, term) => sum + contacts.coefficients[term] * direction[i],
      0,
    );
    contacts.vertices.forEach((i, term) => (rightHandSide[i] += contacts.coefficients[term] * contactChange));
    const system = await NewtonSystem.create(energy, contacts, scheduler);
    assert(
      system.factor(
        u.map(() => 1),
        [1],
      ),
    );
    system.solve(rightHandSide);
    rightHandSide.forEach((move, i) => assertNear(move, direction[i], 1e-9));
    assert(
      !system.factor(
        u.map(() => -1),
        [1],
      ),
      'an indefinite matrix passed',
    );
  }));
