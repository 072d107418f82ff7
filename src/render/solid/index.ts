// The 3D renderer, which is downloaded only for a 3D domain. The projection is orthographic.
//
//   SolidScene ── model.ts ──▶ SolidModel ── draw-list.ts ──▶ DrawList ┬ webgl/     the canvas
//   domain coordinates         in the unit ball    + Camera   view space └ software/  the fallback, hit tests and SVG
//
// A model is built once for each scene, and a draw list once for each frame. view.ts runs the pipeline for a canvas.
export { SolidRenderer } from './renderer.js';
