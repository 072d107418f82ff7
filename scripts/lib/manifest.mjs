import { readJson, root } from './paths.mjs';

/** The tags' declarations, as the last build wrote them to custom-elements.json. */
export function readTags() {
  return readJson(root, 'custom-elements.json').modules.flatMap((module) => module.declarations);
}
