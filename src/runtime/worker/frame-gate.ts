import type { Progress } from '../../solver/core/types.js';

/** Lets one frame through at a time, so that a busy page finds the newest one waiting, and not a queue. */
export class FrameGate {
  private readonly send: (progress: Progress) => void;
  private held?: Progress;
  private shut = false;

  constructor(send: (progress: Progress) => void) {
    this.send = send;
  }

  offer(progress: Progress): void {
    // The solver sends a field only when it changes, so a dropped frame hands its field on.
    const field = progress.field ?? this.held?.field;
    this.held = field ? { ...progress, field } : progress;
    if (!this.shut) this.open();
  }

  /** Sends the frame that is held, if any. Otherwise the next one goes straight through. */
  open(): void {
    this.shut = this.held !== undefined;
    if (this.held) this.send(this.held);
    this.held = undefined;
  }
}
