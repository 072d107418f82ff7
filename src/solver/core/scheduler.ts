// Cooperative scheduling: long computations run in time slices, and poll for their deadline.

/** Well under the 50 ms at which a browser calls a task long. */
const SLICE_MS = 10;
/** Iterations of a chunked loop between two yields: a few milliseconds of work on vertices or triangles. */
const CHUNK_SIZE = 256;

export interface Scheduler {
  /** Lets the thread's other tasks run once the time slice is used up, and throws if cancelled. Await it every few ms. */
  yield(): Promise<void>;
  /**
   * The one signal of a deadline: whether it has passed, or is less than `reserveMs` away. On `true` the caller returns
   * its best feasible answer at once, and the run is reported as stopped early. `stopSignal` moves it to the present.
   */
  shouldStop(reserveMs?: number): boolean;
  /** `Infinity` without a deadline. */
  timeLeftMs(): number;
}

export interface TimeSlicerOptions {
  signal?: AbortSignal;
  stopSignal?: AbortSignal;
  /** The clock of the deadlines, in milliseconds. Tests inject their own. */
  now?: () => number;
}

/** The time slices of one computation, shared by the schedulers of its stages. */
export class TimeSlicer {
  /** Whether a stage was told to stop. */
  interrupted = false;
  readonly now: () => number;

  private sliceEnd = performance.now() + SLICE_MS;

  constructor(private readonly options: TimeSlicerOptions) {
    this.now = options.now ?? (() => performance.now());
  }

  /** A scheduler for a stage that must end at this time. */
  until(deadline: number): Scheduler {
    const timeLeftMs = (): number => {
      if (this.options.stopSignal?.aborted) return 0;
      return deadline < Infinity ? Math.max(0, deadline - this.now()) : Infinity;
    };
    return {
      yield: () => this.yield(),
      timeLeftMs,
      shouldStop: (reserveMs = 0) => {
        const stop = timeLeftMs() <= Math.max(0, reserveMs);
        this.interrupted ||= stop;
        return stop;
      },
    };
  }

  private async yield(): Promise<void> {
    if (performance.now() >= this.sliceEnd) {
      await nextTask();
      this.sliceEnd = performance.now() + SLICE_MS;
    }
    this.options.signal?.throwIfAborted();
  }
}

/** Visits 0 to count − 1, and yields after each chunk. */
export async function chunkedLoop(
  scheduler: Scheduler,
  count: number,
  visit: (index: number) => void,
  chunkSize = CHUNK_SIZE,
): Promise<void> {
  for (let from = 0; from < count; from += chunkSize) {
    visitRange(from, Math.min(count, from + chunkSize), visit);
    await scheduler.yield();
  }
}

/** Runs work that has no use unless it completes. It is abandoned at its first yield past the deadline. */
export async function untilDeadline<Output>(
  scheduler: Scheduler,
  work: (scheduler: Scheduler) => Promise<Output>,
): Promise<Output | undefined> {
  const abandoned = Symbol();
  const yieldOrAbandon = async (): Promise<void> => {
    await scheduler.yield();
    if (scheduler.shouldStop()) throw abandoned;
  };
  try {
    await yieldOrAbandon();
    return await work({ ...scheduler, yield: yieldOrAbandon });
  } catch (error) {
    if (error !== abandoned) throw error;
    return undefined;
  }
}

/** A computation that some callers need synchronously, and others in time slices. */
export type Coroutine<Output> = Generator<void, Output>;

export function runSynchronously<Output>(coroutine: Coroutine<Output>): Output {
  for (;;) {
    const step = coroutine.next();
    if (step.done) return step.value;
  }
}

/** Returns to the event loop only between slices, so a short coroutine is done before this call returns. */
export async function runInSlices<Output>(coroutine: Coroutine<Output>): Promise<Output> {
  for (;;) {
    const sliceEnd = performance.now() + SLICE_MS;
    do {
      const step = coroutine.next();
      if (step.done) return step.value;
    } while (performance.now() < sliceEnd);
    await nextTask();
  }
}

/**
 * Resolves in a new task, by a message or a timer, whichever comes first. A timer is clamped to 4 ms, and to a second in a
 * hidden tab. In WebKit a worker's message passes through the page's main thread, which may be busy.
 */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => void };
    if (setImmediate) return setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    const resume = (): void => {
      clearTimeout(timer);
      port1.close();
      resolve();
    };
    const timer = setTimeout(resume);
    port1.onmessage = resume;
    port2.postMessage(0);
  });
}

/** Kept out of the async function, where engines optimise loops less well. */
function visitRange(from: number, to: number, visit: (index: number) => void): void {
  for (let index = from; index < to; index++) visit(index);
}
