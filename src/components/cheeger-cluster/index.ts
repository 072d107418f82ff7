import { define } from '../base/define.js';
import { CheegerCluster } from './cheeger-cluster.js';

export { CheegerCluster };

define('cheeger-cluster', CheegerCluster);

declare global {
  interface HTMLElementTagNameMap {
    'cheeger-cluster': CheegerCluster;
  }
}
