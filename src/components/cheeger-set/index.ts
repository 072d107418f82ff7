import { define } from '../base/define.js';
import { CheegerSet } from './cheeger-set.js';

export { CheegerSet };

define('cheeger-set', CheegerSet);

declare global {
  interface HTMLElementTagNameMap {
    'cheeger-set': CheegerSet;
  }
}
