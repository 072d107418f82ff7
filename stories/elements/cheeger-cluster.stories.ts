import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { elementMeta } from '../lib/element.js';

export default {
  ...elementMeta('cheeger-cluster'),
  title: 'Elements/cheeger-cluster',
  tags: ['autodocs'],
} satisfies Meta;

export const Plane: StoryObj = { args: { domain: 'square', k: 5, controls: true } };
export const Solid: StoryObj = { args: { domain: 'cube', k: 4, effort: 0, explode: 0.3, controls: true } };
export const FiniteElements: StoryObj = { args: { domain: 'disk', k: 7, discretization: 'mesh', view: 'density' } };
