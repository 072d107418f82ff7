import { heuristics } from '../../src/solver/refine/curves/parameters.js';
import type { Ablation, AblationCase } from '../ablation.js';
import { DOMAINS } from './domains.js';

/** One start, so that the search does not make up for the refinement. */
function solveOnce(
  name: string,
  domain: AblationCase['options']['domain'],
  options: { k?: number; alpha?: number; seed?: number } = {},
): AblationCase {
  return { problem: options.k ? 'cheeger-cluster' : 'cheeger-set', name, options: { domain, effort: 0, ...options } };
}

const named = (name: keyof typeof DOMAINS, options = {}): AblationCase => solveOnce(name, DOMAINS[name], options);
const shape = (domain: string, options = {}): AblationCase => solveOnce(domain, domain, options);

const COASTLINE = Array.from({ length: 50_000 }, (_, i) => {
  const angle = (2 * Math.PI * i) / 50_000;
  let radius = 1;
  for (let waves = 3; waves < 20_000; waves = 2 * waves + 1)
    radius += (0.2 * Math.sin(waves * (angle + 1))) / waves ** 0.6;
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
});
const WIDE_NECK = 'polygon(0 0, 2 0, 2 0.7, 2.3 0.7, 2.3 0, 4.3 0, 4.3 2, 2.3 2, 2.3 1.3, 2 1.3, 2 2, 0 2)';
const SHORT_NECK = 'polygon(0 0, 2 0, 2 0.96, 2.02 0.96, 2.02 0, 4 0, 4 2, 2.02 2, 2.02 1.04, 2 1.04, 2 2, 0 2)';
const LONG_NECK = 'polygon(0 0, 2 0, 2 0.9, 4 0.9, 4 0, 6.1 0, 6.1 2.1, 4 2.1, 4 1.1, 2 1.1, 2 2, 0 2)';
const FOUR_SQUARES = 'path("M0 0h1v1h-1Z M2 0h1v1h-1Z M4 0h1v1h-1Z M6 0h1v1h-1Z")';
const SMALL_PIECES = 'path("M0 0H1V1H0Z M1.1 0h0.3v0.3h-0.3Z M1.1 0.5h0.04v0.04h-0.04Z")';

const general = [
  named('dumbbell'),
  named('star'),
  named('notched plate'),
  named('three holes'),
  named('three holes', { k: 3 }),
  named('comb', { k: 2 }),
];
const thin = [
  shape('rectangle(100 1)'),
  shape('polygon(0 0, 300 0, 0 1)'),
  shape('annulus(0.98 1)'),
  shape('annulus(0.9 1)', { k: 2 }),
  shape('rectangle(60 1)', { k: 3 }),
];
const largeAlpha = [
  shape('square', { alpha: 50 }),
  named('comb', { alpha: 20 }),
  named('islands', { alpha: 3, k: 2 }),
  solveOnce('small pieces', SMALL_PIECES, { alpha: 50 }),
  ...[1, 2, 3].map((seed) => solveOnce('four squares', FOUR_SQUARES, { alpha: 2, k: 2, seed })),
];
const necks = [
  solveOnce('wide neck', WIDE_NECK),
  solveOnce('short neck', SHORT_NECK, { alpha: 2 }),
  ...[1, 1.5, 3].map((alpha) => solveOnce('long neck', LONG_NECK, { alpha })),
  named('dumbbell', { alpha: 2 }),
  named('corridor', { alpha: 1.5 }),
];
const obstacles = [0.03, 0.08].map((y) =>
  solveOnce(`small hole at ${y}`, `path("M0 0H1V1H0Z M0.5 ${y}h0.02v0.02h-0.02Z")`),
);
const coastline = solveOnce('coastline', COASTLINE);
const wedges = [1, 2].map((seed) => shape('polygon(0 0, 200 0, 0 1)', { alpha: 0.51, seed }));
const tori = [0.5001, 0.55, 0.6].flatMap((alpha) => [1, 2].map((seed) => shape('periodic', { k: 2, alpha, seed })));

// The field seldom gives the starts from which most of the moves are needed; test/solver/refine/curves constructs them.
// `lowContours` and `extendToWalls` improve `contourValue`, and `safeContours` a run that is out of time.
const CASES: Record<keyof typeof heuristics, AblationCase[]> = {
  lowContours: [...general, ...necks],
  extendToWalls: [...general, ...necks],
  safeContours: [...general, ...obstacles, coastline],
  wholeDomainStart: [...thin, shape('annulus(0.995 1)')],
  alphaContinuation: largeAlpha,
  coarseWalls: [coastline],
  pinCorners: general,
  slideEnds: thin,
  scaleInWedges: wedges,
  shrinkInclusions: tori,
  passObstacles: [...general, ...obstacles],
  cutNecks: necks,
  bridgeGaps: necks,
  nucleatePieces: largeAlpha,
  transferPieces: largeAlpha,
};

export const ablations: Ablation[] = Object.entries(CASES).map(([key, cases]) => ({
  name: `curves: ${key}`,
  heuristics,
  key,
  cases,
  tolerance: 1e-5,
}));
