import type { Meta } from '@storybook/web-components-vite';
import { example } from './lib/example.js';

export default { title: 'Theming', id: 'theming' } satisfies Meta;

export const LightAndDark = example({
  title: 'It follows the page',
  about: 'Lines and text take the colour of the text around them, and the background is transparent.',
  css: `.paper, .night { box-sizing: border-box; padding: 1rem; border-radius: 1rem; }
.paper { background: #faf4e6; color: #4a3b22; }
.night { background: #141b2d; color: #dfe6f5; }`,
  tags: [
    '<cheeger-cluster class="paper" domain="hexagon" k="7"></cheeger-cluster>',
    '<cheeger-cluster class="night" domain="hexagon" k="7"></cheeger-cluster>',
    '<sphere-packing class="night" domain="cube" k="14"></sphere-packing>',
  ],
});

export const CustomProperties = example({
  title: 'Your own colours',
  about: 'Eight custom properties make the palette, in the plane and in space. They may be set on any ancestor.',
  css: `.sea {
  --cheeger-color-1: #1098ad; --cheeger-color-2: #66d9e8; --cheeger-color-3: #1c7ed6;
  --cheeger-color-4: #a5d8ff; --cheeger-color-5: #20c997; --cheeger-color-6: #96f2d7;
  --cheeger-color-7: #4dabf7; --cheeger-color-8: #ffd43b;
  --cheeger-ink: #1098ad; --cheeger-line-width: 2px; --cheeger-domain-fill: #66d9e822;
}`,
  tags: [
    '<circle-packing class="sea" domain="annulus(0.3 1)" k="30"></circle-packing>',
    '<sphere-packing class="sea" domain="ball" k="13"></sphere-packing>',
  ],
});

export const Parts = example({
  title: 'Styling through CSS parts',
  about: 'Each piece of the picture and of the caption is a CSS part.',
  css: `.plate::part(domain) { fill: none; }
.plate::part(cell) { fill-opacity: 0.12; }
.plate::part(edge) { stroke-width: 3px; }
.plate::part(wall) { stroke-dasharray: 2 5; }
.plate::part(caption) { font: italic 1rem Georgia, serif; }`,
  tags: ['<cheeger-cluster class="plate" domain="disk" k="7"></cheeger-cluster>'],
});
