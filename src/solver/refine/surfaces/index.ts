// Refinement in 3D: from a phase field to closed triangle meshes that lie in the domain and do not overlap.
//
// contour/ extracts the field's level sets by marching tetrahedra. refinement.ts then minimises the true objective on
// a sequence of levels with more and more triangles: the first in coarse.ts, and the others in fine.ts.
export { refineCoarse } from './coarse.js';
export { refineFine } from './fine.js';
export { simpleSet } from './simple-set.js';
