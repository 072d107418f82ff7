import { elementMeta } from '../lib/element.js';

export default { ...elementMeta('sphere-packing'), title: 'Elements/sphere-packing', tags: ['autodocs'] };

export const ByNumber = { args: { domain: 'cube', k: 14, controls: true } };
export const CutAway = { args: { domain: 'cube', k: 32, effort: 0, cut: 0.7, controls: true } };
