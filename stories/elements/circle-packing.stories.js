import { elementMeta } from '../lib/element.js';

export default { ...elementMeta('circle-packing'), title: 'Elements/circle-packing', tags: ['autodocs'] };

export const ByNumber = { args: { domain: 'disk', k: 19, controls: true } };
export const ByRadius = { args: { domain: 'l-shape', radius: 0.06, gap: 0.01, controls: true } };
export const Contacts = { args: { domain: 'square', k: 19, contacts: true } };
