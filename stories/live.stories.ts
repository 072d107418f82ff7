import type { Meta } from '@storybook/web-components-vite';
import { example } from './lib/example.js';

export default { title: 'Live', id: 'live' } satisfies Meta;

export const OneSlider = example({
  title: 'Drag α',
  about: `The set deforms as you drag, from the largest disc to the whole domain. Each frame is a valid set, continued
    from the one before. controls-list leaves out the other inputs.`,
  tags: ['<cheeger-set domain="l-shape" controls controls-list="alpha"></cheeger-set>'],
});

export const Discs = example({
  title: 'Add a disc',
  about: `A new disc fills the biggest hole, and the others make room. When you let go, a search looks for a better
    layout. Going back to an earlier number is immediate.`,
  tags: ['<circle-packing domain="disk" k="12" controls controls-list="k"></circle-packing>'],
});

export const Corners = example({
  title: 'Pull a corner',
  about: `Drag a corner, or focus it and use the arrow keys. The middle of a side adds a corner, and a double click
    removes one.`,
  tags: [
    '<cheeger-cluster domain="polygon(0 0, 4 0, 5 3, 0 4)" k="5" editable controls controls-list="k editable"></cheeger-cluster>',
  ],
  figures: ({ input }) => [['Domain', String(input.domain)]],
});

export const InSpace = example({
  title: 'Drag α in space',
  about: 'The surface follows the slider too. Drag the picture to turn it.',
  tags: ['<cheeger-set domain="cube" controls controls-list="alpha"></cheeger-set>'],
});

export const Stop = example({
  title: 'Stop a long search',
  about: 'Each press of “Search longer” asks for four times the work. “Stop” keeps the best packing so far.',
  tags: ['<circle-packing domain="square" k="90" effort="50" controls controls-list="search"></circle-packing>'],
});
