// The tuning of the plane refinement. r is the radius of a cell's free arcs, θ the angle that one edge of such an arc
// spans, and the discretisation error is θ² / 24. Each comment ends with the effect of a larger value.

/** Switches for the ablation study in bench/ablations/curves.ts. */
export const heuristics = {
  /** Contour the field at low levels too. */
  lowContours: true,
  /** Extend the densities to the walls before contouring. */
  extendToWalls: true,
  /** Where no contour is feasible, try one further from the walls before falling back on discs. */
  safeContours: true,
  /** In a thin domain, start one set from the whole domain. */
  wholeDomainStart: true,
  /** Reach a large α by doubling. */
  alphaContinuation: true,
  /** Simplify the walls for all stages but the last. */
  coarseWalls: true,
  /** Put vertices on the reflex corners that a cell touches. */
  pinCorners: true,
  /** Slide the ends of slender cells. */
  slideEnds: true,
  /** Scale a cell about the apex of a narrow wedge. */
  scaleInWedges: true,
  /** On a torus, shrink the cells that another surrounds. */
  shrinkInclusions: true,
  /** Let a cell surround an obstacle that blocks it. */
  passObstacles: true,
  /** Split a cell at a narrow neck. */
  cutNecks: true,
  /** Merge two parts of a cell that nearly meet. */
  bridgeGaps: true,
  /** For α > 1, start new pieces in empty places. */
  nucleatePieces: true,
  /** For α > 1, give the worst cell a piece of another. */
  transferPieces: true,
};

// Start

/** The densities that are contoured. They fade toward a wall. Higher: smoother contours, further from the walls. */
export const CONTOUR_LEVELS = [0.2, 0.02, 0.001];
/** A contour's distance from the walls, in grid steps: more often feasible, but a worse start. */
export const CONTOUR_MARGIN = 0.01;
/** A contour's shortest edge, in grid steps: less noisy normals, but less detail. */
export const MIN_CONTOUR_EDGE = 0.4;
/** More contours than this for each cell and ring of walls are noise: keeps more fields, but wastes time on noise. */
export const MAX_CONTOURS_PER_CELL = 6;
/**
 * Pieces below this fraction of their cell's perimeter may be removed at the start: faster, but may lose a useful one.
 */
export const NOISE_PERIMETER = 0.2;
/** Candidate centres for cells with no contour, in all and for each cell: larger discs, but slower. */
export const SEED_SAMPLES = 400;
export const SEED_SAMPLES_PER_CELL = 4;
/** Such a disc's radius, as a fraction of the empty ball's: less to grow, but less space for the next disc. */
export const SEED_FILL = 0.4;

/** The inscribed disc that is the first answer under a deadline: a better value, but less safe and more vertices. */
export const SIMPLE_DISC = { fill: 0.999, vertices: 96 };

// Continuation

/** Projected vertices lie within this fraction of the deepest one's depth from the walls: fewer crossings, a worse start. */
export const PROJECTION_MARGIN = 0.2;
/** Grid steps across a rasterised cell, and the most across the domain: keeps more detail, but slower. */
export const RASTER_STEPS_PER_CELL = 14;
export const MAX_RASTER_RESOLUTION = 768;
/** A cell with fewer grid points in the domain is placed anew: less to grow, but more cells change place. */
export const MIN_RASTER_POINTS = 6;
/** The least empty ball that takes a new cell, in radii of the largest cell: more splits, but leaves larger gaps. */
export const MIN_FILLED_RADIUS = 0.45;
/** `WORK_BUDGET` for one frame of a drag: follows larger changes, but fewer frames. */
export const PREVIEW_WORK_BUDGET = 1e4;

// Schedule

/** θ of the coarsest stage, and of the stage on which fields are ranked: faster, but less accurate. */
export const COARSE_ANGLE = 0.3;
export const RANKING_ANGLE = 0.12;
/** θ of the last two stages: faster, but less accurate. */
export const CLUSTER_ANGLES = [0.05, 0.02];
export const SET_ANGLES = [0.03, 0.006];
/** Beyond this many cells θ grows as √k: more accurate, but slower. */
export const MANY_CELLS = 24;
/** The limit of that growth: faster, but less accurate. */
export const MAX_MANY_CELLS_FACTOR = 1.8;
/** The relative error from taking curved walls as polygons: fewer corners, but less accurate. */
export const WALL_ERROR = { ranking: 2e-4, finerRanking: 2e-5, set: 1e-6, cluster: 8e-6 };
/** The most vertices that curved walls may take for that: more accurate among many holes, but slower. */
export const MAX_WALL_VERTICES = { ranking: 30_000, final: 250_000, simple: 100_000 };
/** The time to prepare one such vertex. Larger: a deadline is kept more surely, but the last stages are skipped sooner. */
export const MS_PER_WALL_VERTEX = 4e-3;
/**
 * Up to this α one set is ranked at a finer θ. Above it, a set takes all near-equal pieces. Surer ranking, but slower.
 */
export const MAX_FINER_RANKING_ALPHA = 2;
/** Continuation in α starts here at the least: fewer stages, but a smaller first trust radius. */
export const MIN_CONTINUATION_ALPHA = 2;
/** Past the deadline, a last iterate with up to this many vertices is verified: a better value, but later. */
export const MAX_VERTICES_PAST_DEADLINE = 2500;

// Convergence

/** The relative step at which a stage ends, and the last of a schedule: fewer steps, but further from the minimum. */
export const STEP_TOLERANCE = 0.3;
export const FINAL_STEP_TOLERANCE = 0.12;
/** The least decrease that counts, in discretisation errors: fewer steps, but slow progress is cut short. */
export const MIN_GAIN = 0.02;
/** The least for slender cells, which converge slowly: fewer steps, but they stop further from the minimum. */
export const MIN_SLENDER_GAIN = 4e-3;
/** Above this relative step the trust region counts as active: stops sooner, but may stop short. */
export const ACTIVE_BOUND_STEP = 0.9;
/** Steps without a decrease that are allowed while it is active: rides out resampling noise, but slower. */
export const MAX_STALLED_STEPS = 3;
/** A stage's budget of steps × vertices / θ: cells can move further, but hard cases take longer. */
export const WORK_BUDGET = 3e5;
/** The work that a step counts for a vertex of the walls, beside 1 for one of its own: fewer candidates among many walls. */
export const WORK_PER_WALL_VERTEX = 0.3;

// The largest ratio

/** τ of the smooth maximum, in units of θ (α − ½): better conditioned, but the multipliers converge more slowly. */
export const TEMPERATURE = 0.3;
/** The least multiplier, in units of θ / k: an inactive cell can become active sooner, but biases the maximum. */
export const MIN_MULTIPLIER = 0.3;
/** The complementarity gap at convergence, in discretisation errors: fewer steps, but less equal ratios. */
export const COMPLEMENTARITY_TOLERANCE = 0.1;

// Trust region and feasibility

/**
 * The trust radius is the lesser of these, in r and in edges rθ: fewer steps, but more contacts, less well linearised.
 */
export const TRUST_RADIUS = 0.6;
export const TRUST_RADIUS_IN_EDGES = 4;
/** A step uses this multiple of the expected step, and at least this fraction of the trust radius: the same trade. */
export const TRUST_MARGIN = 1.5;
export const MIN_ADAPTIVE_SCALE = 0.1;
/** A stage gives up below this fraction of the trust radius: less wasted work, but fewer recoveries. */
export const MIN_TRUST_SCALE = 1 / 8;
/** The fraction by which an edge may shrink in a step: longer steps at corners, but edges may collapse. */
export const MAX_EDGE_SHRINKAGE = 0.6;
/** The slope of the step bounds along a loop: longer steps beside a kink, but it may be drawn into a spike. */
export const BOUND_GRADATION = 0.5;
/** Steps between verifications of feasibility: less checking, but more work lost on a failure. */
export const STEPS_PER_VERIFICATION = 8;
/** Passes that pull loops back from overlaps: more recoveries, but slower failures. */
export const MAX_RESTORATION_PASSES = 8;
/** A pass moves this multiple of the linearised overlap: fewer passes, but more area lost. */
export const OVER_RELAXATION = 1.02;
/** Pieces shorter than so many r may be removed at any step: faster, but may lose one that would grow. */
export const SMALL_PIECE_PERIMETER = 5;

// Contacts

/**
 * An edge is constrained by the nearest wall corner over each of so many parts: fewer overlaps, but more constraints.
 */
export const CONTACTS_PER_EDGE = 4;
/** Two normals face each other if their cosine is below minus this: fewer constraints, but misses oblique contacts. */
export const MIN_FACING_COSINE = 0.05;
/** The deepest overlap, in edge lengths: repairs more, but takes the far side of a small obstacle for an overlap. */
export const MAX_OVERLAP_IN_EDGES = 2;

// Interior-point method

/** How much the last barrier may raise the energy, in discretisation errors: fewer iterations, but wider gaps. */
export const BARRIER_TOLERANCE = 0.05;
/** The first slack and the first μ, as a fraction of the step bound: a better centred start, but more iterations. */
export const FIRST_SLACK = 0.03;
/** An iteration keeps this fraction of each slack and multiplier: better centred, but shorter steps. */
export const MIN_KEPT_FRACTION = 0.01;
/** A full step multiplies μ by this: safer, but more iterations. */
export const BARRIER_REDUCTION = 0.1;
/** A step of this length at the last μ ends the method: more accurate, but more iterations. */
export const FULL_STEP_LENGTH = 0.9;
/** The first regularisation, and its growth factor: fewer factorisations, but shorter steps. */
export const FIRST_REGULARISATION = 1e-3;
export const REGULARISATION_FACTOR = 5;
/** The limits at which the method stops: solves more hard subproblems, but spends longer on hopeless ones. */
export const MAX_REGULARISATION = 1e6;
export const MAX_NEWTON_ITERATIONS = 40;
export const MAX_BACKTRACKS = 12;

// Resampling

/** The slope of the spacing along a loop: fewer vertices, but a noisier curvature. */
export const SPACING_GRADATION = 0.35;
/** A loop has at least this many edges, divided by √θ: finds more of the walls' detail, but more vertices. */
export const MIN_EDGES_PER_LOOP = 6;
/** The shortest edge is the lesser of these, in rθ and in rθ²: kinks move more freely, but tight bends are coarser. */
export const MIN_SPACING = 0.7;
export const MIN_SPACING_IN_ANGLES = 3;
/** A cell with few bends may multiply θ by this: fewer vertices, but coarser arcs. */
export const MAX_ANGLE_FACTOR = 3;
/** Vertices keep the lesser of these from a pin, in edges and in θ × edges: no tiny edges, but fewer corners pinned. */
export const PIN_SPACING = 0.3;
export const PIN_SPACING_IN_ANGLES = 16;
/** A corner within this fraction of that spacing is touched: misses fewer, but pins some that are not. */
export const MIN_PIN_TOLERANCE = 0.018;
/**
 * A pinned corner turns by this fraction of the loop's own turn: fewer pins on smooth walls, but misses slight corners.
 */
export const MIN_PIN_SHARPNESS = 0.6;
/** Two close corners that turn by this many radians are both pinned: fewer tiny edges, but misses blunt wall ends. */
export const MIN_TIP_TURN = 2.5;

// Walls

/** Coarse walls close concavities up to this many edges wide: fewer corners, but more left to the last stage. */
export const MAX_CLOSED_OPENING = 0.5;
/** They deviate by this fraction of an edge's sagitta, and merge corners up to this tangent: the same trade. */
export const COARSE_WALL_TOLERANCE = 0.1;
export const MAX_MERGED_TURN = 0.2;
/** An inward offset has vertices this fraction of its ring from each corner: freer corners, but rounder ones. */
export const OFFSET_CORNER_INSET = 1 / 32;
/** Its distance from the wall, in shortest edges: more surely feasible, but a worse start. */
export const OFFSET_GAP = 1e-3;

// Moves

/** The steps after which a move is judged: fewer good moves rejected, but fewer tried within the budget. */
export const TRIAL_STEPS = { obstacle: 4, channel: 8, piece: 12 };
/** A cell's ends slide if it is so many widths long: fewer trials, but shorter cells converge slowly. */
export const MIN_SLENDER_ASPECT = 8;
/** The shortest slide, in widths: fewer trials, but more left to the steps. */
export const MIN_SLIDE = 0.25;
/** The length that moves rigidly with a tip, in widths: keeps long caps intact, but needs a longer cell. */
export const CAP_LENGTH = 2.5;
/** The cosine between the two sides of a cap: fewer false caps, but misses tapered ones. */
export const MIN_PARALLEL_COSINE = 0.9;
/** The logarithm of the first scale factor: fewer trials over a long way, but more over a short one. */
export const FIRST_LOG_SCALE = 0.5;
/** The logarithm of the last: fewer trials, but less accurate. */
export const MIN_LOG_SCALE = { wedge: 1e-4, inclusion: 0.1 };
/**
 * Two walls make a wedge if their normals' cosine is below minus this: fewer trials, but wider wedges converge slowly.
 */
export const MIN_WEDGE_COSINE = 0.99;
/** Both lie within so many times 2A / P of the cell's centre: finds more wedges, but more trials fail. */
export const WEDGE_WALL_DISTANCE = 1.2;
/** Obstacles with a perimeter below so many r are passed all at once: fewer trials, but each is likelier to fail. */
export const SMALL_OBSTACLE_PERIMETER = 1;
/** Up to this perimeter they are passed one by one, if within this distance, both in r: finds more, but more trials. */
export const MAX_OBSTACLE_PERIMETER = 8;
export const OBSTACLE_CONTACT_DISTANCE = 0.05;
/** The widest neck or gap that is closed, in r. A neck above 2 cannot gain. Finds more, but more trials. */
export const MAX_CHANNEL_WIDTH = 1.9;
/** One side is pushed by this multiple of the width: crosses more surely, but distorts more. */
export const CHANNEL_OVERSHOOT = 1.1;
/**
 * The least empty ball that gets a new piece, in r. A disc below 1 shrinks. Fewer failures, but misses small pieces.
 */
export const MIN_NUCLEUS_RADIUS = 1.1;
/** The new disc's radius, as a fraction of the empty ball's: likelier to grow, but may overlap. */
export const NUCLEUS_FILL = 0.98;
/** Candidate centres, at random and along each ring of walls: finds smaller places, but slower. */
export const NUCLEUS_SAMPLES = 100;
/** The distances of the latter from the walls, in r: larger discs, but misses narrow places. */
export const NUCLEUS_WALL_DISTANCES = [1.3, 2.5];
