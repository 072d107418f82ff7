import { elementMeta } from '../lib/element.js';

export default { ...elementMeta('sphere-packing'), title: 'Elements/sphere-packing', tags: ['autodocs'] };

export const ByNumber = { args: { domain: 'cube', k: 14, controls: true } };
export const CutAway = { args: { domain: 'ball', k: 55, cut: 0.8 } };
