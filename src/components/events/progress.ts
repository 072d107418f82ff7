import type { Progress } from '../../solver/core/types.js';

/** A run has a new frame. */
export class CheegerProgressEvent extends CustomEvent<Progress> {
  constructor(detail: Progress) {
    super('cheeger-progress', { detail, bubbles: true, composed: true });
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'cheeger-progress': CheegerProgressEvent;
  }
}
