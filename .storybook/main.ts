import { join } from 'node:path';
import type { StorybookConfig } from '@storybook/web-components-vite';
import { mergeConfig } from 'vite';
import { dist } from '../scripts/lib/paths.mjs';

// The stories use the built package, since the build is what inlines the worker.
const alias = { 'cheeger-elements/solver': join(dist, 'solver.js'), 'cheeger-elements': join(dist, 'index.js') };

export default {
  framework: '@storybook/web-components-vite',
  stories: ['../stories/**/*.mdx', '../stories/**/*.stories.ts'],
  staticDirs: ['../stories/files'],
  addons: ['@storybook/addon-docs'],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
  features: { actions: false, backgrounds: false, interactions: false, sidebarOnboardingChecklist: false },
  viteFinal: (config) => mergeConfig(config, { resolve: { alias } }),
} satisfies StorybookConfig;
