import type { Settings } from '../base/settings.js';

/** A run has begun. The detail is its options, with the defaults filled in. */
export class CheegerStartEvent extends CustomEvent<Settings> {
  constructor(detail: Settings) {
    super('cheeger-start', { detail, bubbles: true, composed: true });
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'cheeger-start': CheegerStartEvent;
  }
}
