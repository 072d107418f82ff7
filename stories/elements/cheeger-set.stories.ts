import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { elementMeta } from '../lib/element.js';

export default { ...elementMeta('cheeger-set'), title: 'Elements/cheeger-set', tags: ['autodocs'] } satisfies Meta;

export const Plane: StoryObj = { args: { domain: 'l-shape', alpha: 0.75, controls: true } };
export const Solid: StoryObj = { args: { domain: 'cylinder(1 2)', controls: true } };
