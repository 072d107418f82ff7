import { define } from '../base/define.js';
import { CirclePacking } from './circle-packing.js';

export { CirclePacking };

define('circle-packing', CirclePacking);

declare global {
  interface HTMLElementTagNameMap {
    'circle-packing': CirclePacking;
  }
}
