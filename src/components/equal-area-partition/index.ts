import { define } from '../base/define.js';
import { EqualAreaPartition } from './equal-area-partition.js';

export { EqualAreaPartition };

define('equal-area-partition', EqualAreaPartition);

declare global {
  interface HTMLElementTagNameMap {
    'equal-area-partition': EqualAreaPartition;
  }
}
