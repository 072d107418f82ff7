/** Iterations between two yields where each may meet thousands of a fine wall's triangles. */
export const WALL_CHUNK = 16;
