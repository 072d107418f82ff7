import { checkResult } from '../solver/core/check-result.js';
import type { Result } from '../solver/core/types.js';
import { formatOf, type FileType } from './file-type.js';
import { parseExportOptions, type ExportOptions } from './options.js';
import { writeResult } from './write.js';

export type { ExportOptions, FileType };

/** A result, or its JSON text, as a file. Only `png` needs a page. Rejects with a `CheegerError`. */
export async function exportResult(result: Result | string, type: FileType, options?: ExportOptions): Promise<Blob> {
  return writeResult(checkResult(result, undefined, 'result'), formatOf(type), parseExportOptions(options ?? {}));
}
