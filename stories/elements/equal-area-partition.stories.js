import { elementMeta } from '../lib/element.js';

export default { ...elementMeta('equal-area-partition'), title: 'Elements/equal-area-partition', tags: ['autodocs'] };

export const Walled = { args: { domain: 'disk', k: 7, controls: true } };
export const Periodic = { args: { domain: 'periodic', k: 12 } };
