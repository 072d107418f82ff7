import { setCustomElementsManifest, type Preview } from '@storybook/web-components-vite';
import 'cheeger-elements';
import { declarations } from '../stories/lib/api.js';
import '../stories/lib/example.css';
import { GalleryIndex } from '../stories/lib/gallery-index.js';

customElements.define('gallery-index', GalleryIndex);
setCustomElementsManifest({ modules: [{ declarations }] });

export default {
  globalTypes: {
    scheme: { toolbar: { title: 'Light or dark', icon: 'contrast', items: ['light', 'dark'], dynamicTitle: true } },
  },
  initialGlobals: { scheme: 'light' },
  decorators: [
    (story, { globals, viewMode }) => {
      // A docs page is always light.
      document.documentElement.style.colorScheme = viewMode === 'story' ? globals.scheme : 'light';
      return story();
    },
  ],
  parameters: {
    options: { storySort: { order: ['Gallery', 'Live', 'Uses', 'Paper', 'Limits in α', 'Elements', 'Theming'] } },
  },
} satisfies Preview;
