import { addons } from 'storybook/manager-api';
import { create } from 'storybook/theming';

addons.setConfig({
  theme: create({ base: 'light', brandTitle: 'cheeger-elements' }),
  panelPosition: 'right',
  // Only the tags' own stories have controls.
  layoutCustomisations: { showPanel: ({ storyId }, isShown) => isShown && Boolean(storyId?.startsWith('elements-')) },
  // Roots would be listed after everything else, whatever the order.
  sidebar: { showRoots: false },
});
