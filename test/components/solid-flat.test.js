import { expect } from 'chai';
import { fieldMeshes } from '../../src/render/solid/field-meshes.ts';
import { thinnedIfNoisy } from '../../src/render/solid/noise.ts';
import { silhouetteOf } from '../../src/render/solid/silhouette.ts';
import { skinOf } from '../../src/render/solid/skin.ts';
import { runSynchronously } from '../../src/solver/core/scheduler.ts';
import { closeAll, coverOf, differenceOf, drawn, open, pixelsOf, pixelsOfSvg, svgOf } from './solid-helpers.js';
import { ballScene, fieldScene, meshScene } from './solid-scenes.js';

const { getContext } = HTMLCanvasElement.prototype;
HTMLCanvasElement.prototype.getContext = function (kind, options) {
  return kind === '2d' ? getContext.call(this, kind, options) : null;
};

/** The share of the canvas that the cube's inscribed ball covers, when its circumscribed one spans 98% of the side. */
const BALL_COVER = Math.PI * (0.98 / 2 / Math.sqrt(3)) ** 2;

const solidSvg = (scene) => svgOf({ scene });
const withoutEdges = (scene) => ({ ...scene, geometry: { ...scene.geometry, edges: [] } });

describe('the 3D view without WebGL', () => {
  afterEach(closeAll);

  it('draws a ball and its mesh alike, at the size that fits the cube in every pose', async () => {
    const [ball, mesh] = [ballScene(1), meshScene(1)].map((scene) => open(withoutEdges(scene)));
    await drawn(ball.view, mesh.view);
    expect(coverOf(pixelsOf(ball.canvas))).to.be.closeTo(BALL_COVER, 0.005);
    expect(differenceOf(pixelsOf(ball.canvas), pixelsOf(mesh.canvas))).to.be.below(0.5);
  });

  it('shows the section of a cut mesh as one flat face', async () => {
    const { view, canvas } = open(withoutEdges(meshScene(1)), { cut: 1 });
    await drawn(view);
    const pixels = pixelsOf(canvas);
    const opaque = new Uint32Array(pixels.buffer).filter((_, i) => pixels[4 * i + 3] === 255);
    const alike = opaque.filter((pixel) => pixel === opaque[opaque.length >> 1]);
    expect(alike.length / opaque.length).to.be.above(0.99);
    expect(coverOf(pixels)).to.be.closeTo(BALL_COVER, 0.005);
  });

  it('draws what its SVG shows', async () => {
    const { view, canvas } = open(meshScene(2, { norm: 6 }), { explode: 0.3, cut: 0.5 });
    await drawn(view);
    expect(differenceOf(pixelsOf(canvas), await pixelsOfSvg(svgOf(view), canvas.width))).to.be.below(2);
  });

  it('draws the container alone when no ball fits', async () => {
    const { view, canvas } = open({ ...ballScene(1), centres: [], radii: [], colours: [] });
    await drawn(view);
    expect(coverOf(pixelsOf(canvas))).to.be.within(0.001, 0.08);
  });
});

describe('the SVG of a 3D scene', () => {
  it('stays small for 100,000 triangles and for 2,000 balls', () => {
    expect(solidSvg(meshScene(1, { bands: 160, norm: 8 })).length).to.be.within(2_000, 40_000);
    expect(solidSvg(ballScene(13)).length).to.be.within(2_000, 120_000);
  });

  it('is the same for a domain that is tiny and far from the origin', async () => {
    const scene = ballScene(2);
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
    expect(differenceOf(await pixelsOfSvg(solidSvg(moved), 100), await pixelsOfSvg(solidSvg(scene), 100))).to.be.below(
      0.1,
    );
  });

  it('has no stick for a contact across the seam of a periodic box', () => {
    const scene = ballScene(3);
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

describe('the skin of a mesh', () => {
  const near = [0.48, 0.6, 0.64];

  it('keeps the faces of a cube flat, and finds no silhouette inside them', () => {
    const skin = runSynchronously(skinOf(ballScene(1).geometry.surface));
    expect(skin.normals).to.have.length(3 * 24);
    expect([...new Set(skin.normals.map(Math.abs))]).to.have.members([0, 1]);
    expect(silhouetteOf(skin, near)).to.eql([]);
  });

  it('has a great circle as the silhouette of a sphere', () => {
    const ends = silhouetteOf(runSynchronously(skinOf(meshScene(1).cells[0].mesh)), near);
    let length = 0;
    for (let i = 0; i < ends.length; i += 6) {
      length += Math.hypot(...near.map((_, axis) => ends[i + axis] - ends[i + 3 + axis]));
      expect(near.reduce((height, part, axis) => height + part * ends[i + axis], 0)).to.be.closeTo(0, 0.01);
    }
    expect(length).to.be.closeTo(2 * Math.PI, 0.02);
  });
});

describe('the surfaces of a field', () => {
  it('face outward and hold the volume in which the density is over a half', () => {
    const meshes = runSynchronously(fieldMeshes(fieldScene(2, 60).field));
    expect([...meshes.keys()]).to.have.members([0, 1, 2, 3, 4, 5, 6, 7]);
    const ball = (4 / 3) * Math.PI * (0.9 * 0.25) ** 3;
    for (const mesh of meshes.values()) expect(volumeOf(mesh) / ball).to.be.closeTo(1, 0.02);
  });

  it('are made from a sample of noise, and from all of a field that has formed', () => {
    const { field } = fieldScene(4, 30);
    expect(thinnedIfNoisy(field)).to.equal(field);
    const owner = field.owner.map((_, point) => point % 7);
    const thinned = thinnedIfNoisy({ ...field, owner });
    expect(thinned).to.deep.include({ shape: [15, 15, 15], min: field.min, max: field.max });
    expect([thinned.owner.length, thinned.owner.at(-1)]).to.deep.equal([15 ** 3, owner.at(-1)]);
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
