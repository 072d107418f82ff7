// Past these a run is rejected at once.

export const MAX_BALLS = 5000;

/** Cells of a cluster or a partition, by dimension. */
export const MAX_CELLS = { 2: 512, 3: 128 } as const;

/** Points of a grid that the user asks for: 2048², or about 160³. */
export const MAX_GRID_POINTS = 2048 ** 2;

/** Of a partition's least weight to its largest. Below it, rounding hides the error in the smallest area. */
export const MIN_WEIGHT_RATIO = 1e-6;
