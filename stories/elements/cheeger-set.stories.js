import { elementMeta } from '../lib/element.js';

export default { ...elementMeta('cheeger-set'), title: 'Elements/cheeger-set', tags: ['autodocs'] };

export const Plane = { args: { domain: 'l-shape', alpha: 0.75, controls: true } };
export const Solid = { args: { domain: 'cylinder(1 2)', controls: true } };
