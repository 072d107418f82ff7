import type { Meta } from '@storybook/web-components-vite';
import { example } from './lib/example.js';

export default { title: 'Given sizes and shares', id: 'sizes' } satisfies Meta;

/** AlphaEvolve's sum for 26 circles (Novikov and others, arXiv:2506.13131). */
const PUBLISHED_SUM = 2.6358628;

export const WireBundle = example({
  title: 'A wire bundle',
  about: 'What is the narrowest sleeve for 12 signal wires, four power wires and a coaxial cable?',
  tags: [
    '<circle-packing domain="disk" unit="mm" diameters="12x2.5 4x6 10" objective="container" controls controls-list="seed search download"></circle-packing>',
  ],
  figures: ({ value, density }) => [
    ['Inner diameter', `${(Math.ceil(200 * value) / 100).toFixed(2)} mm`],
    ['Fill', `${(100 * density).toFixed(1)}%`],
  ],
});

export const CutList = example({
  title: 'A cut list on an offcut',
  about: `The list is more than this piece can hold, with 3 mm for the saw and 5 mm at each edge. As much of its area as
    possible is placed, and the caption says what is left over.`,
  tags: [
    '<circle-packing src="sheet.svg" diameters="4x160mm 8x100mm 20x60mm 30x36mm" objective="area" gap="3" margin="5" controls controls-list="seed search download"></circle-packing>',
  ],
  figures: ({ centres, input, density }) => [
    ['Placed', `${centres.length} of ${input.radii!.length}`],
    ['Waste', `${(100 * (1 - density)).toFixed(1)}%`],
  ],
});

export const BubbleChart = example({
  title: 'A bubble chart in an outline',
  about: `The largest moons, by their radii in kilometres, scaled to fill a speech bubble. For areas in proportion to
    some values, give the values' square roots.`,
  css: 'circle-packing { --cheeger-aspect-ratio: auto; }',
  tags: [
    `<circle-packing domain='path("M 30 120 H 170 A 30 30 0 0 0 200 90 V 30 A 30 30 0 0 0 170 0 H 90 L 40 -30 L 50 0 H 30 A 30 30 0 0 0 0 30 V 90 A 30 30 0 0 0 30 120 Z")' radii="2634 2575 2410 1822 1737 1561 1353 789 764 761" labels="Ganymede, Titan, Callisto, Io, Moon, Europa, Triton, Titania, Rhea, Oberon" gap="1" margin="2"></circle-packing>`,
  ],
});

export const LargestSum = example({
  title: '26 circles with the largest sum of radii',
  about: 'The radii are free. This problem became well known when AlphaEvolve improved its record in 2025.',
  tags: [
    '<circle-packing domain="square" k="26" objective="sum" controls controls-list="k seed search"></circle-packing>',
  ],
  figures: ({ value, centres }) => [
    ['Sum of radii', value.toFixed(7), centres.length === 26 ? `AlphaEvolve: ${PUBLISHED_SUM}` : ''],
  ],
});

export const Heirs = example({
  title: 'A field divided among heirs',
  about:
    'An invented field with a pond, in shares of 3 : 2 : 2 : 1. Each share is one piece, and the fence is as short as possible.',
  tags: [
    '<equal-area-partition src="plot.geojson" weights="3 2 2 1" labels="Eldest, Second, Third, Youngest" objective="sum" connected></equal-area-partition>',
  ],
  figures: ({ cells }) => cells.map((cell, i) => [`Share ${i + 1}`, `${cell.groundArea!.toFixed(0)} m²`]),
});

export const Seedlings = example({
  title: 'The most plants at a given spacing',
  about: 'With a radius of 0 the balls are points, and the gap is their least distance.',
  css: 'circle-packing { --cheeger-aspect-ratio: auto; }',
  tags: ['<circle-packing domain="ellipse(2m 1.2m)" radius="0" gap="35cm" margin="10cm"></circle-packing>'],
});
