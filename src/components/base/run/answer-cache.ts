import { sameData } from '../plain-data.js';
import type { Settings } from '../settings.js';
import type { Answer } from './connection.js';

const MAX_ENTRIES = 32;
/** In coordinates of the results: a few megabytes. */
const MAX_SIZE = 500_000;

/** An element's recent answers by their settings. The least recently used is evicted first. */
export class AnswerCache {
  private entries: { settings: Settings; answer: Answer; size: number }[] = [];

  get(settings: Settings): Answer | undefined {
    return this.entries.find((entry) => sameData(entry.settings, settings))?.answer;
  }

  set(settings: Settings, answer: Answer): void {
    const others = this.entries.filter((entry) => entry.answer !== answer);
    let total = 0;
    this.entries = [{ settings, answer, size: sizeOf(answer) }, ...others].filter(
      ({ size }, index) => (total += size) <= MAX_SIZE && index < MAX_ENTRIES,
    );
  }
}

function sizeOf({ result: { cells }, field, loaded }: Answer): number {
  const { geometry } = loaded.renderer;
  const domainSize = geometry.dimension === 2 ? geometry.path.length / 8 : geometry.surface.triangles.length;
  return cells.reduce(
    (total, { outline, mesh }) => total + 8 + (mesh?.triangles.length ?? 2 * (outline?.flat(2).length ?? 0)),
    domainSize + (field?.owner.length ?? 0) / 4,
  );
}
