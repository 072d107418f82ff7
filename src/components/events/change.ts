import type { Settings } from '../base/settings.js';

/** What the reader can change: the options, and how the picture is shown. An option that was unset is `undefined`. */
export interface ChangedSettings extends Settings {
  view?: 'shapes' | 'density';
  explode?: number;
  cut?: number;
}

/** The reader has changed a setting through `controls` or `editable`. A script's changes send none. */
export class CheegerChangeEvent extends CustomEvent<ChangedSettings> {
  constructor(detail: ChangedSettings) {
    super('cheeger-change', { detail, bubbles: true, composed: true });
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'cheeger-change': CheegerChangeEvent;
  }
}
