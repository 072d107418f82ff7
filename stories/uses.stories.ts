import type { Meta } from '@storybook/web-components-vite';
import { example } from './lib/example.js';

export default { title: 'Uses', id: 'uses' } satisfies Meta;

export const Sheet = example({
  title: 'Discs from an offcut',
  about: `How many 70 mm blanks can be cut from this piece, with 3 mm for the saw and 5 mm at each edge? The drawing is
    an SVG in millimetres, with a slot and a hole. The SVG that you download is at true size.`,
  tags: ['<circle-packing src="sheet.svg" radius="35" gap="3" margin="5" controls></circle-packing>'],
  figures: ({ centres, density }) => [
    ['Blanks', centres.length],
    ['Waste', `${(100 * (1 - density)).toFixed(1)}%`],
  ],
});

export const Plot = example({
  title: 'Trees on a plot, and parts of equal area',
  about: `An invented field with a pond, as GeoJSON in longitude and latitude. It is solved in metres, and the centres
    come back on the globe too. First, 40 trees with the widest crowns; then five parts of equal area with the least fence.`,
  tags: [
    '<circle-packing src="plot.geojson" k="40"></circle-packing>',
    '<equal-area-partition src="plot.geojson" k="5" objective="sum"></equal-area-partition>',
  ],
  labels: ['An orchard', 'Allotments'],
  figures: (orchard, allotments) => [
    ['Between trunks', `${(2 * orchard.value).toFixed(1)} m`, 'at least'],
    ['The first tree', orchard.lonLat![0].map((degrees) => degrees.toFixed(6)).join(', '), 'longitude, latitude'],
    ['Each allotment', `${allotments.cells[0].measure.toFixed(0)} m²`],
  ],
});

export const Logo = example({
  title: 'A logo as a packing and as a cluster',
  about: 'Any filled shapes of an SVG will do, with curves and holes, and in several pieces.',
  tags: [
    '<circle-packing src="logo.svg" k="120" gap="1"></circle-packing>',
    '<cheeger-cluster src="logo.svg" k="16"></cheeger-cluster>',
  ],
});
