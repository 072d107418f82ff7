import type { Result } from '../../solver/core/types.js';

/** A run has ended with an answer. A cancelled run sends none. */
export class CheegerResultEvent extends CustomEvent<Result> {
  constructor(detail: Result) {
    super('cheeger-result', { detail, bubbles: true, composed: true });
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'cheeger-result': CheegerResultEvent;
  }
}
