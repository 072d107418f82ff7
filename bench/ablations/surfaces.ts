import { heuristics } from '../../src/solver/refine/surfaces/parameters.js';
import type { Mesh } from '../../src/solver/index.js';
import type { Ablation, AblationCase } from '../ablation.js';

/** Two triangles for each face of a box. The bits of a corner's number are its x, y and z. */
const BOX = [
  0, 4, 6, 0, 6, 2, 1, 3, 7, 1, 7, 5, 0, 1, 5, 0, 5, 4, 2, 6, 7, 2, 7, 3, 0, 2, 3, 0, 3, 1, 4, 5, 7, 4, 7, 6,
];

/** The union of the boxes, between these levels along each axis, that `filled` accepts. */
function boxes(xs: number[], ys: number[], zs: number[], filled: (i: number, j: number, l: number) => boolean): Mesh {
  const positions: number[] = [];
  const triangles: number[] = [];
  for (let i = 0; i + 1 < xs.length; i++) {
    for (let j = 0; j + 1 < ys.length; j++) {
      for (let l = 0; l + 1 < zs.length; l++) {
        if (!filled(i, j, l)) continue;
        triangles.push(...BOX.map((corner) => positions.length / 3 + corner));
        for (let c = 0; c < 8; c++) positions.push(xs[i + (c & 1)], ys[j + ((c >> 1) & 1)], zs[l + (c >> 2)]);
      }
    }
  }
  return { positions, triangles };
}

function solveCase(name: string, options: Record<string, unknown> = {}, domain: string | Mesh = name): AblationCase {
  return { problem: options.k ? 'cheeger-cluster' : 'cheeger-set', name, options: { domain, effort: 0, ...options } };
}

const HALVES = [0, 0.5, 1];
const THIN = [0, 0.495, 0.505, 1];
const NARROW = [0, 0.4, 0.6, 1];
const ACROSS = [0, 0.3, 0.7, 1];

const cube = solveCase('cube');
const pair = solveCase('box(2 1 1)', { k: 2, alpha: 10 });
const prism = solveCase(
  'L-shaped prism',
  {},
  boxes(HALVES, HALVES, [0, 1], (i, j) => !(i && j)),
);
const drilled = solveCase(
  'drilled cube',
  {},
  boxes(THIN, THIN, [0, 1], (i, j) => i !== 1 || j !== 1),
);
const dumbbell = solveCase(
  'dumbbell',
  {},
  boxes([0, 1, 1.5, 2.4], ACROSS, ACROSS, (i, j, l) => i !== 1 || (j === 1 && l === 1)),
);

const narrowDumbbell = solveCase(
  'narrow dumbbell',
  { alpha: 1.2 },
  boxes([0, 1, 1.3, 2.3], NARROW, NARROW, (i, j, l) => i !== 1 || (j === 1 && l === 1)),
);
const cylinder = solveCase('cylinder(1 3)');
const triple = solveCase('cube', { k: 3, alpha: 10 });
const halves = solveCase('box(2 1 1)', { k: 2, alpha: 20 });
const notched = solveCase(
  'cube with a wide slit',
  { alpha: 2 },
  boxes(NARROW, [0, 0.3, 1], [0, 1], (i, j) => i !== 1 || j !== 1),
);

const CASES: Record<keyof typeof heuristics, AblationCase[]> = {
  edgeContacts: [pair],
  edgeAlignment: [cube, cylinder],
  longSteps: [cube, cylinder, triple, prism],
  raisedTension: [halves, triple],
  creases: [prism, notched],
  neckCutting: [dumbbell, narrowDumbbell],
  pieceRemoval: [dumbbell],
  wallSafeguard: [drilled],
  recontouring: [drilled, dumbbell],
  randomShrinkage: [solveCase('cube', { k: 8, effort: 1 })],
};

export const ablations: Ablation[] = Object.entries(CASES).map(([key, cases]) => ({
  name: `surfaces ${key}`,
  heuristics,
  key,
  cases,
  tolerance: 5e-5,
}));
