import type { Ring } from '../../curves/curve.js';
import { countCurves } from '../../curves/ring.js';
import { overlap, unite } from '../../fill/boolean.js';
import { type Figure, placedSubpaths, regionOf } from './figure.js';
import { MAX_CLIP_CURVES, tooComplex } from './limits.js';

export type Clip = (region: Ring[], figure: Figure) => Ring[];

/** Cuts a region to a figure's clips. The outline of a clip is found once, however many figures it cuts. */
export function clipper(): Clip {
  const known = new Map<Figure[], Ring[]>();
  let curves = 0;
  const windowOf = (figures: Figure[]): Ring[] => {
    const window =
      known.get(figures) ??
      unite(figures.map((own) => clip(regionOf(placedSubpaths(own), own.paint['clip-rule']), own)));
    known.set(figures, window);
    if ((curves += countCurves(window)) > MAX_CLIP_CURVES) throw tooComplex('clips too many shapes by too many curves');
    return window;
  };
  const clip: Clip = (region, { clips }) => clips.reduce((rest, figures) => overlap(rest, windowOf(figures)), region);
  return clip;
}
