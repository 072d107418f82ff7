export { solidGeometry } from './wireframe.js';
export { boxSolid } from './box.js';
export { meshSolid } from './mesh.js';
export { ballSolid, cylinderSolid } from './round.js';
