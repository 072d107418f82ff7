// The tuning of the multistart search. A pair of values is indexed by the dimension.

/** Switches for the ablation study (bench/ablations/search.ts). */
export const heuristics = {
  /** Start from the points of a lattice. */
  latticeStarts: true,
  /** In a periodic box, start once from a single row of centres, which gives strips. */
  stripStart: true,
  /** Start from the lowest field, with the centres of one neighbourhood displaced. */
  perturbationStarts: true,
  /** Start from the lowest field, with a small cell moved beside a large one. */
  insertionStarts: true,
  /** Start from further centres by best-candidate sampling. */
  randomStarts: true,
  /** In a non-convex domain, start from the lowest field, with a small cell moved to a vacant inscribed ball. */
  relocationStarts: true,
  /** In a non-convex domain, start a single set in each large inscribed ball. */
  inscribedBallStarts: true,
  /** Skip those balls that the best set covers. */
  skipCoveredBalls: true,
  /** In a non-convex domain, refine the whole domain as a candidate for a single set. */
  wholeDomainCandidate: true,
  /** Refine only one of several fields with matching fingerprints. */
  fingerprints: true,
  /** End the search once many starts have reached the best value. */
  repetitionStop: true,
  /** Modify the incumbent's field too, where another has a lower energy. */
  incumbentParent: true,
  /** In a non-convex domain, start the cells in large inscribed balls in place of every other lattice. */
  ballStarts: true,
};

// The schedule

/** More: better layouts at a given effort, in proportionally more time. */
export const ROUNDS_PER_EFFORT = 4;
/** More: longer chains of improvement in the field's energy, but fewer comparisons of refined values. */
export const GENERATIONS_PER_ROUND = 2;
/** Fields that a round refines coarsely. More: the energy's misranking matters less, but a round takes longer. */
export const CANDIDATES_PER_ROUND = 3;
/** Starts within `tolerance` of the best value that end the search at effort 1. More: fewer misses, slower easy cases. */
export const REPETITIONS = { base: 1.5, perCell: 1 / 3, tolerance: { 2: 1e-4, 3: 5e-4 } };
/** The least starts at effort 1 by dimension. More: a common layout hides a rarer and better one less often; more time. */
export const MIN_SEARCH_STARTS = { 2: 15, 3: 8 };
/** The candidates' work at effort 1, in vertices × steps. More: a fuller search in a thin domain, in more time. */
export const REFINEMENT_WORK = { base: 3e5, perCell: 5e4 };
/** Multiplies the rounds and candidates in a non-convex domain; its square, the repetitions. Larger: the same trade-off. */
export const NON_CONVEX_FACTOR = 2;
/** How much the fine refinement may change two layouts' difference, at α = 1. Larger: fewer wrong orders, more refinements. */
export const COARSE_ERROR = { 2: 1e-3, 3: 5e-3 };
/** The relative gain that counts as one. Larger: fewer fine refinements of noise, but close layouts are confused. */
export const MIN_IMPROVEMENT = { 2: 2e-5, 3: 5e-4 };
/** Fractions of the time left. Larger: better fields under a time limit, but less time to refine them. */
export const TIME_FRACTION = { firstGrid: 0.3, finerGrids: 0.1, generations: 0.5 };

// Ranking

/**
 * How far above the lowest energy a field may lie and still be refined. Larger: fewer good layouts are missed, but more
 * are refined. The field's error is nearly the same for all layouts in a convex domain. It differs between the parts of
 * a non-convex one, and between strips and round cells in a periodic box.
 */
export const ENERGY_TOLERANCE = { convex: 0.12, periodic: 0.25, nonConvex: 0.25 };
/** Fingerprints match within this difference of energy. Larger: fewer repeats, but distinct layouts are skipped. */
export const FINGERPRINT_ENERGY_TOLERANCE = 2.5e-3;
/** The same for the perimeters and for a single set's centre, relative to a perimeter. */
export const FINGERPRINT_LENGTH_TOLERANCE = 0.04;
export const FINGERPRINT_CENTRE_TOLERANCE = 0.01;
/** A cluster's field uses at most this α. Larger: nearer to the true objective, but cells overlap and misrank layouts. */
export const MAX_FIELD_ALPHA = 1.25;
/** Clusters are ranked this far above the critical α, at least. Larger: clearer differences, but of another problem. */
export const MIN_ALPHA_EXCESS = 0.01;
/** The p-mean that stands for the maximum. Larger: nearer to it, but worse conditioning. */
export const P_FOR_MAXIMUM = 50;

// Starts for several cells

/** Cells in all the starts of a generation. More: a broader search, in more time. */
export const CELLS_PER_GENERATION = { 2: 120, 3: 20 };
/** The limits on the resulting number of starts, with the same trade-off. */
export const MIN_STARTS = 2;
export const MAX_STARTS = 8;
/** The kinds of start, in turn. More `modified`: faster descent from a good layout, but less variety. */
export const START_CYCLE = [
  'lattice',
  'modified',
  'random',
  'modified',
  'lattice',
  'modified',
  'modified',
  'modified',
] as const;
/** The fraction of modified starts that are perturbations. Larger: more local rearrangements, but fewer insertions. */
export const PERTURBATION_FRACTION = 0.75;
/** The radius of a perturbed neighbourhood, in cell widths. Larger: further jumps, but less of the layout is kept. */
export const PERTURBATION_RADIUS = 1.8;

// Lattice starts

/** Random lattices compared for a periodic start, in turn. More: a denser lattice, but less variety. */
export const PERIODIC_LATTICE_TRIALS = [400, 10];
/** Strips are tried if at least this wide, in cell widths. Larger: fewer wasted starts, but thin strips are missed. */
export const MIN_STRIP_WIDTH = 1 / 3;
/** The fraction of lattices that are aligned with an axis. Larger: better for boxes, worse for slanted walls. */
export const ALIGNED_FRACTION = 0.7;
/** The first spacing, in cell widths. Larger: no sparse lattice is missed, but more are tried. */
export const INITIAL_SPACING = 1.3;
/** The factor from one spacing to the next. Larger: fewer surplus points, but more lattices are tried. */
export const SPACING_FACTOR = 0.98;
/** The least distance from a point to the wall, in spacings. Larger: fewer thin cells, but a more crowded interior. */
export const MIN_LATTICE_CLEARANCE = 0.2;
/** Points that one lattice start may visit. More: lattices for thinner domains, but longer pauses. */
export const MAX_LATTICE_POINTS = 200_000;

// Inscribed balls

/** More: a single set visits the parts of the domain sooner, in more time. */
export const BALL_STARTS_PER_GENERATION = 2;
/** Points about which balls are inscribed. More: smaller parts of a large domain are found, in more time. */
export const MAX_BALL_SAMPLES = 10_000;
/** The least distance to the next centre, in radii. Larger: fewer starts in one part, but near parts are merged. */
export const BALL_SEPARATION = 2;
/** The least radius, as a fraction of the largest. Larger: fewer starts in corners, but small parts are ignored. */
export const MIN_RADIUS_FRACTION = 0.4;
export const BALL_START = {
  /** Relative noise on the radii, in a cluster's start from inscribed balls. Larger: more variety, but smaller balls. */
  noise: 0.4,
  /** The limit on those radii, in cell widths. Larger: fewer cells start in each wide part of the domain. */
  maxRadius: 0.45,
};
/** A set with this fraction of the domain has nothing to gain from the whole. Larger: surer, but more refinements. */
export const WHOLE_DOMAIN_FRACTION = 0.85;
/** A set with this fraction of the domain leaves no ball worth a start. Larger: surer, but more samples are drawn. */
export const COVERED_FRACTION = 0.99;
