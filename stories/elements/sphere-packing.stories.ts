import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { elementMeta } from '../lib/element.js';

export default {
  ...elementMeta('sphere-packing'),
  title: 'Elements/sphere-packing',
  tags: ['autodocs'],
} satisfies Meta;

export const ByNumber: StoryObj = { args: { domain: 'cube', k: 14, controls: true } };
export const CutAway: StoryObj = { args: { domain: 'cube', k: 32, effort: 0, cut: 0.7, controls: true } };
