// Fills each region of the docs between `<!-- api NAME -->` and `<!-- /api -->` with a table made from the source.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readDocs, withApiTables } from './lib/docs.mjs';
import { root } from './lib/paths.mjs';

for (const { file, text } of readDocs()) {
  const filled = await withApiTables(text);
  if (filled !== text) writeFileSync(join(root, file), filled);
}
