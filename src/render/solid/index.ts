// The 3D view. A scene becomes a model, and a model in some pose a picture, which gl/ draws or flat/ projects.
export { SolidRenderer as SolidPainter } from './renderer.js';
