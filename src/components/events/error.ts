import type { CheegerError } from '../../solver/core/errors.js';

/** A run has failed, or a saved result is invalid. The element shows the message too. */
export class CheegerErrorEvent extends CustomEvent<CheegerError> {
  constructor(detail: CheegerError) {
    super('cheeger-error', { detail, bubbles: true, composed: true });
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'cheeger-error': CheegerErrorEvent;
  }
}
