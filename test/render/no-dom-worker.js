// Writes files in a worker, where any use of the DOM or import of lit throws.
import { writeCsv } from '../../src/export/csv.ts';
import { PALETTE } from '../../src/render/palette.ts';
import { planeSvg } from '../../src/render/plane/svg.ts';
import { DEFAULT_CAMERA } from '../../src/render/solid/camera.ts';
import { solidSvg } from '../../src/render/solid/software/svg.ts';
import { sphereScene } from './solid/scenes.js';

const SQUARE = { dimension: 2, min: [0, 0], max: [1, 1], measure: 1, unit: null, path: 'M0 0L1 0L1 1L0 1Z' };

onmessage = ({ data: result }) => {
  const scene = { ...result, colourIndices: result.centres.map((_, i) => i) };
  postMessage({
    plane: planeSvg(scene, SQUARE, PALETTE, ''),
    solid: solidSvg(sphereScene(1), DEFAULT_CAMERA, ''),
    csv: writeCsv({ result }),
  });
};
