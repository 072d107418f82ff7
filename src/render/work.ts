/** A long computation, which yields wherever it can be paused. */
export type Work<Output> = Generator<void, Output>;

const SLICE_MS = 8;

export function finishAtOnce<Output>(work: Work<Output>): Output {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Lets the page's other tasks in between slices. */
export async function finishInSlices<Output>(work: Work<Output>): Promise<Output> {
  let sliceEnd = performance.now() + SLICE_MS;
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() < sliceEnd) continue;
    await nextTask();
    sliceEnd = performance.now() + SLICE_MS;
  }
}

export function nextTask(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}
