import { elementMeta } from '../lib/element.js';

export default { ...elementMeta('cheeger-cluster'), title: 'Elements/cheeger-cluster', tags: ['autodocs'] };

export const Plane = { args: { domain: 'square', k: 5, controls: true } };
export const Solid = { args: { domain: 'cube', k: 4, effort: 0, explode: 0.3, controls: true } };
export const FiniteElements = { args: { domain: 'disk', k: 7, discretization: 'mesh', view: 'density' } };
