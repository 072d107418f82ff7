import type { Progress } from '../../solver/core/types.js';

/** Backpressure: one frame is in flight at a time, so a busy page gets the newest frame and not a queue. */
export class FrameSender {
  private readonly send: (progress: Progress) => void;
  private pending?: Progress;
  private inFlight = false;

  constructor(send: (progress: Progress) => void) {
    this.send = send;
  }

  push(progress: Progress): void {
    // The solver sends a field only when it changes, so the next frame inherits a dropped frame's field.
    const field = progress.field ?? this.pending?.field;
    this.pending = field ? { ...progress, field } : progress;
    if (!this.inFlight) this.flush();
  }

  /** Sends the pending frame, if any. Otherwise the next one is sent at once. */
  flush(): void {
    this.inFlight = this.pending !== undefined;
    if (this.pending) this.send(this.pending);
    this.pending = undefined;
  }
}
