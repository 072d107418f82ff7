import { MAX_CORNERS } from '../../domain/limits.js';

/** Enough for empty rows after every corner. */
export const MAX_LINES = 3 * MAX_CORNERS;

export const MAX_LINE_LENGTH = 20_000;

/** A longer cell is not a number. */
export const MAX_NUMBER_LENGTH = 400;

/** The header is searched for in this many rows. */
export const MAX_PREAMBLE_ROWS = 200;
