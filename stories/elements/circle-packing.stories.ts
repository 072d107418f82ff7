import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { elementMeta } from '../lib/element.js';

export default {
  ...elementMeta('circle-packing'),
  title: 'Elements/circle-packing',
  tags: ['autodocs'],
} satisfies Meta;

export const ByNumber: StoryObj = { args: { domain: 'disk', k: 19, controls: true } };
export const ByRadius: StoryObj = { args: { domain: 'l-shape', radius: 0.06, gap: 0.01, controls: true } };
export const Contacts: StoryObj = { args: { domain: 'square', k: 19, contacts: true } };
