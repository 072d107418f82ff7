// The tuning of the phase field. A pair of values is indexed by the dimension.

/** Switches for the ablation study (bench/ablations/search.ts). */
export const heuristics = {
  /** Minimise the sum before the p-mean, since at a large p only the worst cell moves. */
  sumFirst: true,
  /** Spread random centres by best-candidate sampling. */
  bestCandidate: true,
  /** Restrict the noise about each given centre to its Voronoi cell. */
  voronoiRestriction: true,
};

// The energy

/** The interface width ε, in grid steps. Larger: less pinning to the grid, but more points for each cell. */
export const DEFAULT_EPSILON = 2.5;
/** The penalty on overlap, and on Σu² ≠ 1 in a partition. Larger: less violation, but worse conditioning. */
export const COUPLING_WEIGHT = 20;
/** The penalty on the variance of a partition's log measures. Larger: more equal cells, but worse conditioning. */
export const EQUAL_MEASURE_WEIGHT = 10;

// Grids

/** Points across a cell on the first grid, at the default ε. More: densities come nearer to 1, but starts cost more. */
export const POINTS_ACROSS_CELL = { 2: 13, 3: 11 };
/** Larger: a few cells see the walls better, but starts cost more. */
export const MIN_FIRST_RESOLUTION = { 2: 32, 3: 20 };
/** Larger: a sharper picture and better contours, but more time. */
export const MIN_LAST_RESOLUTION = { 2: 128, 3: 40 };
/** The last resolution over the first, with the same trade-off. */
export const MIN_RESOLUTION_RATIO = { 2: 1.5, 3: 2 };
/** Points of a default grid, besides those that the cells need. More: thinner domains are resolved, in more time. */
export const MAX_DEFAULT_POINTS = 150_000;
/** Samples that estimate the domain's thickness. More: a steadier choice of grid, but a later first frame. */
export const THICKNESS_SAMPLES = 400;
/** Points of a progress picture. More: a sharper picture, but larger messages. */
export const MAX_PICTURE_POINTS = 200_000;

// Initial densities

/** The half-width of the noise about a random centre, in cell widths. Larger: freer cells, but larger windows. */
export const RANDOM_CENTRE_RADIUS = 0.7;
/** The same about a given centre. */
export const GIVEN_CENTRE_RADIUS = 0.9;
/** The amplitude of that noise. Larger: symmetries break sooner, but the cells take longer to form. */
export const GIVEN_CENTRE_NOISE = 1;
/** Candidates for each random centre. More: a more even spread, but less variety between starts. */
export const CANDIDATES_PER_CENTRE = 12;
/** The weight of the distance to a wall against that to other centres. Larger: more cells start near the walls. */
export const WALL_DISTANCE_WEIGHT = 6;

// Minimisation

export interface FieldStoppingRule {
  /** Stop below this mean decrease a step. The energy is a logarithm, so the decrease is relative. */
  minDecrease: number;
  maxSteps: number;
}

/** Stricter: energies rank the starts better, but each start costs more. */
export const FIRST_GRID_STOPPING: FieldStoppingRule = { minDecrease: 1e-5, maxSteps: 400 };
/** For the sum, before a p-mean. Stricter: the cells settle before they are made equal, but each start costs more. */
export const SUM_FIRST_STOPPING: FieldStoppingRule = { minDecrease: 1e-5, maxSteps: 400 };
/** Stricter: sharper interfaces, but more time. */
export const FINER_GRID_STOPPING: FieldStoppingRule = { minDecrease: 3e-6, maxSteps: 60 };
/** Where the user has chosen the resolution, and so wants the field itself. */
export const CHOSEN_GRID_STOPPING: FieldStoppingRule = { minDecrease: 3e-6, maxSteps: 100 };
/** Between two tests of convergence and of the windows. More: less copying and waiting, but more wasted steps. */
export const STEPS_PER_READ = { cpu: 20, gpu: 50 };
/** The step times the bound on the curvature. The method is stable up to 4/3. */
export const STEP_SIZE = 1.3;
/** The factors on the step after it proved too long, and after each decrease. Nearer to 1: a slower response. */
export const STEP_CONTRACTION = 0.7;
export const STEP_EXPANSION = 1.02;
/** Larger: cells travel faster, but their shapes oscillate for longer. */
export const MOMENTUM = 0.97;
/** The relative rise of the energy that restarts the method: above the rounding error of float32 sums. */
export const RESTART_TOLERANCE = 3e-7;
/** Steps × entries that are done even past the deadline. More: noise becomes shapes, but the deadline slips. */
export const MIN_FIELD_WORK = 1e5;

// Windows

/** A cell's support is where it exceeds this fraction of its peak. Larger: smaller windows, but truncated tails. */
export const SUPPORT_LEVEL = 0.03;
/** The margin about the support, in interface widths. Larger: fewer restarts, but more entries. */
export const WINDOW_MARGIN = 1.5;
/** Its lower limit in grid steps, with the same trade-off. */
export const MIN_WINDOW_MARGIN = 3;
/** Windows shrink once that saves this fraction of the entries. Larger: fewer restarts, but more entries. */
export const MIN_WINDOW_SAVING = 0.3;

// Back ends

/** Entries that `auto` expects in all the fields of a run before it tries the GPU: about a third of a second's work. */
export const MIN_GPU_RUN_ENTRIES = 400_000;
/** Entries in a batch that `auto` gives to the GPU. Fewer: more batches run there, but draw calls dominate their steps. */
export const MIN_GPU_BATCH_ENTRIES = 50_000;
/** How many times as fast as one CPU thread the GPU must be in its trial, since the CPU could use several workers. */
export const MIN_GPU_SPEEDUP = 2;
