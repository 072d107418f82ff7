/** Lets other work in, and throws if the work is to stop. Long loops await it every few milliseconds. */
export type Breathe = () => Promise<void>;

const SLICE = 256;

/** Visits 0 to count − 1, with a breath between slices. */
export async function inSlices(count: number, breathe: Breathe, visit: (index: number) => void): Promise<void> {
  for (let first = 0; first < count; first += SLICE) {
    await breathe();
    visitRange(first, Math.min(count, first + SLICE), visit);
  }
}

function visitRange(first: number, end: number, visit: (index: number) => void): void {
  for (let index = first; index < end; index++) visit(index);
}
