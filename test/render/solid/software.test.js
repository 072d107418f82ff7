import { expect } from 'chai';
import { downsampleIfNoisy } from '../../../src/render/solid/downsample.ts';
import { isosurfaces } from '../../../src/render/solid/isosurfaces.ts';
import { withNormals } from '../../../src/render/solid/shaded-mesh.ts';
import { silhouetteOf } from '../../../src/render/solid/silhouette.ts';
import { runSynchronously } from '../../../src/solver/core/scheduler.ts';
import { coverage, drawn, meanDifference, mountView, pixelsOf, pixelsOfSvg, removeViews, svgOf } from './helpers.js';
import { fieldScene, meshScene, sphereScene } from './scenes.js';

const { getContext } = HTMLCanvasElement.prototype;
HTMLCanvasElement.prototype.getContext = function (kind, options) {
  return kind === '2d' ? getContext.call(this, kind, options) : null;
};

/** The fraction of the canvas that the cube's inscribed ball covers, when its circumscribed one spans 98% of the side. */
const BALL_COVERAGE = Math.PI * (0.98 / 2 / Math.sqrt(3)) ** 2;

const solidSvg = (scene) => svgOf({ scene });
const withoutEdges = (scene) => ({ ...scene, geometry: { ...scene.geometry, edges: [] } });

describe('the 3D view without WebGL', () => {
  afterEach(removeViews);

  it('draws a ball and its mesh alike, at the size that fits the cube from every direction', async () => {
    const [ball, mesh] = [sphereScene(1), meshScene(1)].map((scene) => mountView(withoutEdges(scene)));
    await drawn(ball.view, mesh.view);
    expect(coverage(pixelsOf(ball.canvas))).to.be.closeTo(BALL_COVERAGE, 0.005);
    expect(meanDifference(pixelsOf(ball.canvas), pixelsOf(mesh.canvas))).to.be.below(0.5);
  });

  it('shows the cap of a clipped mesh in one colour', async () => {
    const { view, canvas } = mountView(withoutEdges(meshScene(1)), { cut: 1 });
    await drawn(view);
    const pixels = pixelsOf(canvas);
    const opaque = new Uint32Array(pixels.buffer).filter((_, i) => pixels[4 * i + 3] === 255);
    const alike = opaque.filter((pixel) => pixel === opaque[opaque.length >> 1]);
    expect(alike.length / opaque.length).to.be.above(0.99);
    expect(coverage(pixels)).to.be.closeTo(BALL_COVERAGE, 0.005);
  });

  it('draws what its SVG shows', async () => {
    const { view, canvas } = mountView(meshScene(2, { norm: 6 }), { explode: 0.3, cut: 0.5 });
    await drawn(view);
    expect(meanDifference(pixelsOf(canvas), await pixelsOfSvg(svgOf(view), canvas.width))).to.be.below(2);
  });

  it('draws the wall alone when no ball fits', async () => {
    const { view, canvas } = mountView({ ...sphereScene(1), centres: [], radii: [], colourIndices: [] });
    await drawn(view);
    expect(coverage(pixelsOf(canvas))).to.be.within(0.001, 0.08);
  });
});

describe('the SVG of a 3D scene', () => {
  it('stays small for 100,000 triangles and for 2,000 balls', () => {
    expect(solidSvg(meshScene(1, { bands: 160, norm: 8 })).length).to.be.within(2_000, 40_000);
    expect(solidSvg(sphereScene(13)).length).to.be.within(2_000, 120_000);
  });

  it('is the same for a domain that is tiny and far from the origin', async () => {
    const scene = sphereScene(2);
    const move = (values) => values.map((value) => 1e3 + 1e-6 * value);
    const { min, max, edges, surface } = scene.geometry;
    const moved = {
      ...scene,
      geometry: {
        ...scene.geometry,
        min: move(min),
        max: move(max),
        edges: move(edges),
        surface: { ...surface, positions: move(surface.positions) },
      },
      centres: scene.centres.map(move),
      radii: scene.radii.map((radius) => 1e-6 * radius),
    };
    expect(
      meanDifference(await pixelsOfSvg(solidSvg(moved), 100), await pixelsOfSvg(solidSvg(scene), 100)),
    ).to.be.below(0.1);
  });

  it('draws no contact across the boundary of a periodic box', () => {
    const scene = sphereScene(3);
    const periodic = (contacts) => solidSvg({ ...scene, geometry: { ...scene.geometry, periodic: true }, contacts });
    expect(
      periodic([
        [0, 1],
        [0, 2],
      ]),
    ).to.equal(periodic([[0, 1]]));
    expect(
      periodic([
        [0, 1],
        [1, 2],
      ]),
    ).not.to.equal(periodic([[0, 1]]));
  });
});

describe('vertex normals', () => {
  const toViewer = [0.48, 0.6, 0.64];

  it('keep the faces of a cube flat, with no silhouette inside them', () => {
    const mesh = runSynchronously(withNormals(sphereScene(1).geometry.surface));
    expect(mesh.normals).to.have.length(3 * 24);
    expect([...new Set(mesh.normals.map(Math.abs))]).to.have.members([0, 1]);
    expect(silhouetteOf(mesh, toViewer)).to.eql([]);
  });

  it('give a great circle as the silhouette of a sphere', () => {
    const segments = silhouetteOf(runSynchronously(withNormals(meshScene(1).cells[0].mesh)), toViewer);
    let length = 0;
    for (let i = 0; i < segments.length; i += 6) {
      length += Math.hypot(...toViewer.map((_, axis) => segments[i + axis] - segments[i + 3 + axis]));
      expect(toViewer.reduce((height, component, axis) => height + component * segments[i + axis], 0)).to.be.closeTo(
        0,
        0.01,
      );
    }
    expect(length).to.be.closeTo(2 * Math.PI, 0.02);
  });
});

describe('the isosurfaces of a field', () => {
  it('face outward and enclose the volume in which the density is over a half', () => {
    const meshes = runSynchronously(isosurfaces(fieldScene(2, 60).field));
    expect([...meshes.keys()]).to.have.members([0, 1, 2, 3, 4, 5, 6, 7]);
    const ball = (4 / 3) * Math.PI * (0.9 * 0.25) ** 3;
    for (const mesh of meshes.values()) expect(volumeOf(mesh) / ball).to.be.closeTo(1, 0.02);
  });

  it('come from a downsampled field only while it is noise', () => {
    const { field } = fieldScene(4, 30);
    expect(downsampleIfNoisy(field)).to.equal(field);
    const owner = field.owner.map((_, point) => point % 7);
    const downsampled = downsampleIfNoisy({ ...field, owner });
    expect(downsampled).to.deep.include({ shape: [15, 15, 15], min: field.min, max: field.max });
    expect([downsampled.owner.length, downsampled.owner.at(-1)]).to.deep.equal([15 ** 3, owner.at(-1)]);
  });
});

function volumeOf({ positions, triangles }) {
  let volume = 0;
  for (let t = 0; t < triangles.length; t += 3) {
    const [a, b, c] = triangles.slice(t, t + 3).map((corner) => positions.slice(3 * corner, 3 * corner + 3));
    for (let i = 0; i < 3; i++)
      volume += (a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3])) / 6;
  }
  return volume;
}
