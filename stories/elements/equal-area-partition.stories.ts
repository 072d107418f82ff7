import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { elementMeta } from '../lib/element.js';

export default {
  ...elementMeta('equal-area-partition'),
  title: 'Elements/equal-area-partition',
  tags: ['autodocs'],
} satisfies Meta;

export const Bounded: StoryObj = { args: { domain: 'disk', k: 7, controls: true } };
export const Periodic: StoryObj = { args: { domain: 'periodic', k: 12 } };
