import { define } from '../base/define.js';
import { SpherePacking } from './sphere-packing.js';

export { SpherePacking };

define('sphere-packing', SpherePacking);

declare global {
  interface HTMLElementTagNameMap {
    'sphere-packing': SpherePacking;
  }
}
