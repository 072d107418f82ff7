import type { Result } from '../solver/core/types.js';
import type { ExportOptions } from './options.js';

/** What a writer is given. */
export interface Figure {
  result: Result;
  options: ExportOptions;
  /** One for each of the result's cells. */
  labels?: string[];
}
